/** Asks in a raw terminal: runs a prompt's model against the keyboard and the screen. */

import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import { EndOfInput } from "../../CliError.js"
import { Host } from "../io/host.js"
import { Stdio, type StdioService } from "../io/services.js"
import { inTurn } from "../io/turn.js"
import { type Look, lookOf } from "../output/look.js"
import { CurrentForm, type FormState, GoBack } from "../prompt/formState.js"
import type { Askers, Asking, Binding } from "../prompt/service.js"
import { show, type Widget } from "./area.js"
import { confirmModel } from "./confirmModel.js"
import { activeLines, answeredLines, cancelledLines, type Frame, formLines } from "./frame.js"
import { openKeyboard } from "./keyboard.js"
import { multiSelectModel, selectModel } from "./listModel.js"
import type { Model } from "./model.js"
import { textModel } from "./textModel.js"

/** A form stays in the area until it ends, so that going back can take an answer off the screen. */
const showForm = (io: StdioService, host: Host, form: FormState, look: Look): void => {
  if (form.view !== undefined) return
  const lines: Widget = (room) => formLines(form.message, form.answered, room, look)
  const handle = show(io, host, "prompt", lines)
  form.view = {
    close: (finished) =>
      handle.close((room) =>
        finished
          ? [...lines(room).slice(0, -1), look.muted(look.marks.bottom)]
          : [...lines(room), ...cancelledLines("", room, look)]
      )
  }
}

const ask = <State, Current, A>(
  { message, keys }: { readonly message: string; readonly keys: ReadonlyArray<Binding<Current, A>> },
  model: Model<State, Current>,
  accept: (current: Current) => Effect.Effect<A, string>,
  typedAhead: "counts" | "is dropped" = "counts"
): Asking<A> =>
  Effect.gen(function* () {
    const io = yield* Stdio
    const host = yield* Host
    const look = yield* lookOf("stderr")
    const form = yield* CurrentForm
    const canGoBack = form !== undefined && form.answered.length > 0
    // A revisited question with the same message is this one, so its saved state has this model's type.
    let state = form?.revisited?.message === message ? (form.revisited.state as State) : model.initial
    let notice: Frame["notice"]
    let shown: string | undefined
    if (form !== undefined) form.revisited = undefined

    const hints = [
      ...model.hints(look),
      ...keys.map(({ key, hint }) => `${key} ${hint}`),
      ...(canGoBack ? ["esc back"] : [])
    ]
    const keyboard = yield* openKeyboard(io.stdin)
    if (typedAhead === "is dropped") yield* keyboard.dropTypedAhead
    const screen = yield* Effect.acquireRelease(
      Effect.sync(() => {
        if (form !== undefined) showForm(io, host, form, look)
        const body: Frame["body"] = (room) => model.body(state, room, look)
        return show(io, host, "prompt", (room) => activeLines({ message, body, hints, notice }, room, look))
      }),
      (handle) =>
        Effect.sync(() => {
          if (shown !== undefined) form?.answered.push({ message, shown, state })
          handle.close((room) => {
            if (form !== undefined) return []
            if (shown === undefined) return cancelledLines(message, room, look)
            return answeredLines({ message, shown }, room, look)
          })
        })
    )

    const busy = (text: string) => (): void => {
      notice = { text, isComplaint: false }
      screen.redraw()
    }

    for (;;) {
      if (!keyboard.hasMore()) screen.redraw()
      const key = yield* keyboard.next
      if (key?.name === "ctrl+c") return yield* Effect.interrupt
      const binding = keys.find((candidate) => candidate.key === key?.name)
      if (key?.name === "ctrl+z" && binding === undefined) {
        host.suspend()
        continue
      }
      if (key === undefined || (key.name === "ctrl+d" && binding === undefined && model.isBlank(state))) {
        return yield* new EndOfInput({ prompt: message })
      }
      notice = undefined
      if (binding !== undefined) {
        const current = model.current(state)
        const result = current.length === 0 ? undefined : binding.run(current[0])
        const reaction = Effect.isEffect(result) ? yield* keyboard.during(result, busy("working...")) : result
        notice = undefined
        if (reaction === undefined) continue
        if ("submit" in reaction) {
          shown = binding.hint
          return reaction.submit
        }
        if ("text" in reaction) state = model.withText(state, reaction.text)
        else notice = { text: reaction.note, isComplaint: false }
        continue
      }
      const outcome = model.press(state, key)
      // Esc goes back when the prompt has no use for it, such as clearing a filter.
      if (key.name === "escape" && canGoBack && outcome.state === state) return yield* Effect.die(new GoBack())
      state = outcome.state
      const current = outcome.submit ? model.current(state) : ([] as const)
      const result =
        current.length === 0
          ? undefined
          : yield* keyboard.during(Effect.result(accept(current[0])), busy("checking..."))
      if (result && Result.isSuccess(result)) {
        shown = model.summary(state, look)
        return Result.successOf(result)
      }
      const complaint = result ? Result.failureOf(result) : outcome.complaint
      notice = complaint === undefined ? undefined : { text: complaint, isComplaint: true }
    }
  }).pipe(Effect.scoped, inTurn)

export const text: Askers["text"] = (question) => ask(question, textModel(question), question.accept)

export const confirm: Askers["confirm"] = (question) =>
  ask(question, confirmModel(question), Effect.succeed, "is dropped")

export const select: Askers["select"] = (question) => ask(question, selectModel(question), Effect.succeed)

export const multiSelect: Askers["multiSelect"] = (question) =>
  ask(question, multiSelectModel(question), Effect.succeed)
