/** Asks a form's fields in order, and goes back a step on request. */

import * as Exit from "effect/Exit"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import type { Task, Values } from "../describe/command.js"
import { inTurn } from "../io/turn.js"
import { CurrentForm, type FormState, GoBack } from "./formState.js"

export interface Field {
  readonly name: string
  readonly ask: (answers: Values) => Task
}

const askAll = (form: FormState, fields: ReadonlyArray<Field>): Task<Values> =>
  Effect.gen(function* () {
    /** For each field that is done: its value, and how many questions had been answered before it. */
    const done: Array<{ name: string; value: unknown; before: number }> = []
    const answers = (): Values => Object.fromEntries(done.map(({ name, value }) => [name, value]))
    for (let field = fields[0]; field !== undefined; field = fields[done.length]) {
      const before = form.answered.length
      const value = yield* Effect.catchDefect(Effect.asSome(field.ask(answers())), (defect) =>
        defect instanceof GoBack ? Effect.succeedNone : Effect.die(defect)
      )
      if (Option.isSome(value)) {
        done.push({ name: field.name, value: value.value, before })
        continue
      }
      // Back to the last field that asked something, which may be this one.
      let from = before
      while (from === form.answered.length && done.length > 0) from = done.pop()?.before ?? 0
      form.revisited = form.answered.splice(from)[0]
    }
    return answers()
  })

export const runForm = (message: string, fields: ReadonlyArray<Field>): Task<Values> =>
  Effect.suspend(() => {
    const form: FormState = { message, answered: [], revisited: undefined, view: undefined }
    return askAll(form, fields).pipe(
      Effect.provideService(CurrentForm, form),
      Effect.onExit((exit) => Effect.sync(() => form.view?.close(Exit.isSuccess(exit)))),
      inTurn
    )
  })
