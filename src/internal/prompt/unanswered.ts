import { EndOfInput } from "../../CliError.js"

/**
 * The input holds no answer, though it may not have ended. This is an `EndOfInput`, since a prompt has no other error.
 */
export class Unanswered extends EndOfInput {
  readonly #why: string
  constructor(prompt: string, why: string) {
    super({ prompt })
    this.#why = why
  }
  override get message(): string {
    return `no answer to "${this.prompt}": ${this.#why}`
  }
}
