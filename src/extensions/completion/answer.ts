/**
 * The program's side of dynamic completion. Installed scripts outlive releases, so this protocol only grows:
 *
 *     app __complete <flag|argument|fallback> <command> <name> <word> [words...]
 *     app __complete line [<word> [words...]]
 *
 * `command` is the names below the root, joined by spaces. `fallback` asks for the names that its fallback answers to,
 * with an empty `name`. `line` asks for every whole word that may follow `words` and starts with `word`.
 * Each line of the answer is `candidate`, a value and a description, with tabs between them.
 * Scripts skip any other line, so a stray log line does no harm.
 */
import * as Effect from "#seam/Effect"
import type * as Command from "../../Command.js"
import * as Env from "../../Env.js"
import * as Help from "../../Help.js"
import * as Prompt from "../../Prompt.js"
import * as Stdio from "../../Stdio.js"
import { isOfferable, lineVariable, oneLine } from "./text.js"

const refuse = (): Effect.Effect<never> => Effect.die(new Error("a completion cannot prompt"))

type Kind = Help.CandidateRequest["kind"] | "fallback" | "line"
type Candidates = Effect.Effect<ReadonlyArray<Help.CandidateInfo>, never, Command.Invocation | Env.Env>

/** The words in a JSON array; none for any other text. */
const wordsIn = (json = "[]"): ReadonlyArray<string> => {
  try {
    const words: unknown = JSON.parse(json)
    return Array.isArray(words) ? words.map(String) : []
  } catch {
    return []
  }
}

const forLine = (request: ReadonlyArray<string>): Candidates =>
  Effect.flatMap(Env.Env, (env) => {
    const [word = "", ...words] = request.length > 0 ? request : wordsIn(env.get(lineVariable))
    return Help.candidates({ word, words })
  })

const forName = (
  kind: Exclude<Kind, "line">,
  [command = "", name = "", word = "", ...words]: ReadonlyArray<string>
): Candidates =>
  Help.candidates({
    ...(kind === "fallback" ? { kind: "argument", fallback: true } : { kind }),
    path: command === "" ? [] : command.split(" "),
    name,
    word,
    words
  })

/** Prints the candidates for a line or for one parameter, or the names of one fallback. */
export const answer = (
  kind: Kind,
  request: ReadonlyArray<string>
): Effect.Effect<void, never, Command.Invocation | Env.Env | Stdio.Stdio> =>
  (kind === "line" ? forLine(request) : forName(kind, request)).pipe(
    Effect.provideService(Prompt.Prompt, {
      interactive: Effect.succeed(false),
      text: refuse,
      confirm: refuse,
      select: refuse,
      multiSelect: refuse
    }),
    Effect.flatMap((candidates) => {
      const lines = candidates
        .filter(({ value }) => isOfferable(value))
        .map(({ value, description }) => `candidate\t${value}\t${oneLine(description)}\n`)
      // The first line end closes whatever the completion itself left unfinished on stdout.
      return Stdio.print(`\n${lines.join("")}`)
    })
  )
