/**
 * The program's side of dynamic completion. Installed scripts outlive releases, so this protocol only grows:
 *
 *     app __complete <flag|argument|fallback> <command> <name> <word> [words...]
 *
 * `command` is the names below the root, joined by spaces. `fallback` asks for the names that its fallback answers to,
 * with an empty `name`. Each line of the answer is `candidate`, a value and a description, with tabs between them.
 * Scripts skip any other line, so a stray log line does no harm.
 */
import * as Effect from "#seam/Effect"
import type * as Command from "../../Command.js"
import * as Help from "../../Help.js"
import * as Prompt from "../../Prompt.js"
import * as Stdio from "../../Stdio.js"
import { isOfferable, oneLine } from "./text.js"

const refuse = (): Effect.Effect<never> => Effect.die(new Error("a completion cannot prompt"))

/** Prints the candidates for one parameter, or the names of one fallback. */
export const answer = (
  kind: Help.CandidateRequest["kind"] | "fallback",
  [command = "", name = "", word = "", ...words]: ReadonlyArray<string>
): Effect.Effect<void, never, Command.Invocation | Stdio.Stdio> =>
  Help.candidates({
    ...(kind === "fallback" ? { kind: "argument", fallback: true } : { kind }),
    path: command === "" ? [] : command.split(" "),
    name,
    word,
    words
  }).pipe(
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
