/** Runs a prompt's model against the keyboard and the screen of a raw terminal. */

import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import type { Scope } from "#seam/Scope"
import { EndOfInput } from "../../CliError.js"
import { Host } from "../io/host.js"
import { Stdio, type StdioService } from "../io/services.js"
import { inTurn } from "../io/turn.js"
import { type Look, lookOf } from "../output/look.js"
import { CurrentForm, type FormState, GoBack } from "../prompt/formState.js"
import type { Asking, Binding } from "../prompt/service.js"
import { show, type Widget } from "./area.js"
import { activeLines, answeredLines, cancelledLines, type Frame, formLines } from "./frame.js"
import { type Keyboard, openKeyboard } from "./keyboard.js"
import type { Key } from "./keys.js"
import type { Model } from "./model.js"

interface Question<State, Current, A> {
  readonly message: string
  readonly keys: ReadonlyArray<Binding<Current, A>>
  readonly model: Model<State, Current>
  readonly accept: (current: Current) => Effect.Effect<A, string>
  readonly dropsTypedAhead?: boolean
}

/** A question while it is on the screen. */
interface Session<State, Current, A> extends Question<State, Current, A> {
  readonly keyboard: Keyboard
  readonly look: Look
  readonly form: FormState | undefined
  readonly redraw: () => void
  state: State
  notice?: Frame["notice"]
  /** `shown` stays on the screen. */
  answer?: { readonly value: A; readonly shown: string }
}

const canGoBack = (form: FormState | undefined): boolean => form !== undefined && form.answered.length > 0

/** The state that the question was left in, where a form has gone back to it. */
const firstState = <State, Current, A>(
  { message, model }: Question<State, Current, A>,
  form: FormState | undefined
): State => {
  const revisited = form?.revisited
  if (form !== undefined) form.revisited = undefined
  // A revisited question with the same message is this one, so its saved state has this model's type.
  return revisited?.message === message ? (revisited.state as State) : model.initial
}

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

const whileAsked = <State, Current, A>(session: Session<State, Current, A>): Widget => {
  const { message, model, keys, look, form } = session
  const hints = [
    ...model.hints(look),
    ...keys.map(({ key, hint }) => `${key} ${hint}`),
    ...(canGoBack(form) ? ["esc back"] : [])
  ]
  const body: Frame["body"] = (room) => model.body(session.state, room, look)
  return (room) => activeLines({ message, body, hints, notice: session.notice }, room, look)
}

/** A form shows its answers itself. */
const afterwards =
  <State, Current, A>({ message, answer, look, form }: Session<State, Current, A>): Widget =>
  (room) => {
    if (form !== undefined) return []
    if (answer === undefined) return cancelledLines(message, room, look)
    return answeredLines({ message, shown: answer.shown }, room, look)
  }

/** Keeps the question on the screen until the scope closes. */
const display = <State, Current, A>(
  session: Session<State, Current, A>,
  io: StdioService,
  host: Host
): Effect.Effect<{ readonly redraw: () => void }, never, Scope> =>
  Effect.acquireRelease(
    Effect.sync(() => {
      if (session.form !== undefined) showForm(io, host, session.form, session.look)
      return show(io, host, "prompt", whileAsked(session))
    }),
    (handle) =>
      Effect.sync(() => {
        const { message, answer, state, form } = session
        if (answer !== undefined) form?.answered.push({ message, shown: answer.shown, state })
        handle.close(afterwards(session))
      })
  )

/** Runs the author's effect, and shows `text` if it takes a while. */
const whileBusy = <State, Current, A, B>(
  session: Session<State, Current, A>,
  text: string,
  work: Effect.Effect<B>
): Effect.Effect<B> =>
  session.keyboard.during(work, () => {
    session.notice = { text, isComplaint: false }
    session.redraw()
  })

const pressBound = <State, Current, A>(
  session: Session<State, Current, A>,
  binding: Binding<Current, A>
): Effect.Effect<void> =>
  Effect.gen(function* () {
    const { model } = session
    const current = model.current(session.state)
    const result = current.length === 0 ? undefined : binding.run(current[0])
    const reaction = Effect.isEffect(result) ? yield* whileBusy(session, "working...", result) : result
    session.notice = undefined
    if (reaction === undefined) return
    if ("submit" in reaction) session.answer = { value: reaction.submit, shown: binding.hint }
    else if ("text" in reaction) session.state = model.withText(session.state, reaction.text)
    else session.notice = { text: reaction.note, isComplaint: false }
  })

const pressUsual = <State, Current, A>(session: Session<State, Current, A>, key: Key): Effect.Effect<void> =>
  Effect.gen(function* () {
    const { model, accept, look, form } = session
    const { state, submit, complaint } = model.press(session.state, key)
    // Esc goes back when the prompt has no use for it, such as clearing a filter.
    if (key.name === "escape" && canGoBack(form) && state === session.state) return yield* Effect.die(new GoBack())
    session.state = state
    const current = submit ? model.current(state) : ([] as const)
    if (current.length === 0) {
      if (complaint !== undefined) session.notice = { text: complaint, isComplaint: true }
      return
    }
    const result = yield* whileBusy(session, "checking...", Effect.result(accept(current[0])))
    if (Result.isSuccess(result))
      session.answer = { value: Result.successOf(result), shown: model.summary(state, look) }
    else session.notice = { text: Result.failureOf(result), isComplaint: true }
  })

/** Acts on a key, or on the end of the input. An author's binding beats every key but Ctrl-C. */
const press = <State, Current, A>(
  session: Session<State, Current, A>,
  key: Key | undefined,
  host: Host
): Effect.Effect<void, EndOfInput> => {
  if (key?.name === "ctrl+c") return Effect.interrupt
  const binding = session.keys.find((candidate) => candidate.key === key?.name)
  if (binding === undefined && key?.name === "ctrl+z") return Effect.sync(host.suspend)
  if (key === undefined || (binding === undefined && key.name === "ctrl+d" && session.model.isBlank(session.state)))
    return Effect.fail(new EndOfInput({ prompt: session.message }))
  session.notice = undefined
  return binding === undefined ? pressUsual(session, key) : pressBound(session, binding)
}

export const ask = <State, Current, A>(question: Question<State, Current, A>): Asking<A> =>
  Effect.gen(function* () {
    const io = yield* Stdio
    const host = yield* Host
    const look = yield* lookOf("stderr")
    const form = yield* CurrentForm
    const state = firstState(question, form)
    const keyboard = yield* openKeyboard(io.stdin)
    if (question.dropsTypedAhead) yield* keyboard.dropTypedAhead
    const session: Session<State, Current, A> = {
      ...question,
      keyboard,
      look,
      form,
      state,
      redraw: () => screen.redraw()
    }
    const screen = yield* display(session, io, host)
    while (session.answer === undefined) {
      if (!keyboard.hasMore()) screen.redraw()
      yield* press(session, yield* keyboard.next, host)
    }
    return session.answer.value
  }).pipe(Effect.scoped, inTurn)
