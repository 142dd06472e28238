/** The select and multi-select prompts: a list that scrolls and filters. */

import type { Look } from "../output/look.js"
import { countComplaint, disabledComplaint, isNumbered, labelOf, valuesAt } from "../prompt/answers.js"
import type { Choice, MultiSelectQuestion, SelectQuestion } from "../prompt/service.js"
import { escapeControls } from "../text/escape.js"
import { truncate, width } from "../text/width.js"
import type { Room } from "./area.js"
import { caret } from "./drawing.js"
import type { Key } from "./keys.js"
import { edit, lineOf, textOf } from "./line.js"
import type { Model } from "./model.js"

interface List {
  readonly filter: string
  /** The indexes of the choices that pass the filter. */
  readonly matches: ReadonlyArray<number>
  /** An index into `matches`. */
  readonly cursor: number
  readonly ticked: ReadonlySet<number>
}

const pageSize = 10

/** Says where the cursor is if the list is too long to be shown whole, and says so if nothing passes the filter. */
const positionOf = ({ matches, cursor }: List, visible: number): string => {
  if (matches.length === 0) return "no match"
  return matches.length > visible ? `${cursor + 1} of ${matches.length}` : ""
}

/** What both prompts share. */
const listOf = (choices: ReadonlyArray<Choice<unknown>>, start: number | undefined, ticked: ReadonlyArray<number>) => {
  const labels = choices.map(({ label }) => label.toLowerCase())
  const all = choices.map((_, index) => index)
  const hasNumbers = choices.length <= 9 && isNumbered(choices)

  /** The cursor goes to a label that is the filter itself, so that typing a whole label and Enter picks it. */
  const withText = (list: List, filter: string): List => {
    const needle = filter.toLowerCase()
    const matches = all.filter((index) => labels[index]?.includes(needle))
    const kept =
      filter === "" ? (list.matches[list.cursor] ?? 0) : matches.findIndex((index) => labels[index] === needle)
    return { ...list, filter, matches, cursor: Math.max(0, kept) }
  }
  const numberOf = (list: List, { name }: Key): number | undefined =>
    hasNumbers && list.filter === "" && /^[1-9]$/.test(name) && Number(name) <= choices.length
      ? Number(name) - 1
      : undefined

  const move = (list: List, key: Key): List => {
    const count = Math.max(1, list.matches.length)
    const targets: Readonly<Record<string, number>> = {
      up: (list.cursor + count - 1) % count,
      "ctrl+p": (list.cursor + count - 1) % count,
      down: (list.cursor + 1) % count,
      "ctrl+n": (list.cursor + 1) % count,
      pageup: Math.max(0, list.cursor - pageSize),
      pagedown: Math.min(count - 1, list.cursor + pageSize),
      home: 0,
      end: count - 1
    }
    const target = targets[key.name] ?? numberOf(list, key)
    if (target !== undefined) return { ...list, cursor: target }
    const edited = edit(lineOf(list.filter), key)
    const filter = key.name === "escape" ? "" : textOf(edited)
    return filter === list.filter ? list : withText(list, filter)
  }

  const body = (
    list: List,
    { columns, rows }: Room,
    look: Look,
    mark: (index: number, active: boolean) => string
  ): Array<string> => {
    const { filter, matches } = list
    const visible = Math.max(1, Math.min(pageSize, rows - 1))
    const first = Math.max(0, Math.min(list.cursor - Math.floor(visible / 2), matches.length - visible))
    const lines = matches.slice(first, first + visible).map((index, row) => {
      const active = first + row === list.cursor
      const number = hasNumbers ? `${index + 1} ` : ""
      const head = `${mark(index, active)} ${look.muted(number)}`
      const choice = choices[index] as Choice<unknown>
      const label = truncate(escapeControls(labelOf(choice)), columns - width(head), look.marks.cut)
      const left = columns - width(head) - width(label)
      const hint = active && left > 4 ? choice.hint : undefined
      return (
        head +
        (active && !choice.disabled ? label : look.muted(label)) +
        (hint ? look.muted(truncate(`  ${escapeControls(hint)}`, left, look.marks.cut)) : "")
      )
    })
    const position = positionOf(list, visible)
    const typed = filter && `${truncate(`filter: ${escapeControls(filter)}`, columns, look.marks.cut)}${caret}`
    const status = [typed, position].filter(Boolean).join(` ${look.marks.dot} `)
    return status === ""
      ? lines
      : [...lines, look.muted(width(status) <= columns ? status : typed || truncate(position, columns, look.marks.cut))]
  }

  const firstEnabled = choices.findIndex(({ disabled }) => !disabled)
  const cursor = start ?? Math.max(0, firstEnabled)
  const initial: List = { filter: "", matches: all, cursor, ticked: new Set(ticked) }
  return { shared: { initial, withText, isBlank: (list: List): boolean => list.filter === "" }, move, numberOf, body }
}

export const selectModel = <A>({ choices, default: start }: SelectQuestion<A>): Model<List, A> => {
  const { shared, move, body } = listOf(choices, start, [])
  const under = (list: List): Choice<A> | undefined => choices[list.matches[list.cursor] ?? -1]
  return {
    ...shared,
    press: (list, key) =>
      key.name === "enter"
        ? { state: list, submit: true, complaint: disabledComplaint(under(list)) }
        : { state: move(list, key) },
    body: (list, room, look) =>
      body(list, room, look, (_, active) =>
        active ? look.selected(look.marks.chosen) : look.muted(look.marks.unchosen)
      ),
    hints: ({ marks }) => [`${marks.arrows} move`, "type to filter", "enter select"],
    current: (list) => {
      const choice = under(list)
      return choice === undefined || choice.disabled ? [] : [choice.value]
    },
    summary: (list) => under(list)?.label ?? ""
  }
}

export const multiSelectModel = <A>(question: MultiSelectQuestion<A>): Model<List, ReadonlyArray<A>> => {
  const { choices, max } = question
  const { shared, move, numberOf, body } = listOf(choices, undefined, question.default)
  return {
    ...shared,
    press: (list, key) => {
      if (key.name === "enter") {
        const complaint = countComplaint(question, list.ticked.size)
        return { state: list, complaint, submit: complaint === undefined }
      }
      const isNumber = numberOf(list, key) !== undefined
      if (!isNumber && key.name !== "space" && key.name !== "tab" && key.name !== "ctrl+a")
        return { state: move(list, key) }
      const moved = isNumber ? move(list, key) : list
      const meant = key.name === "ctrl+a" ? list.matches : moved.matches.slice(moved.cursor, moved.cursor + 1)
      const indexes = meant.filter((index) => !choices[index]?.disabled)
      if (indexes.length === 0) return { state: moved, complaint: disabledComplaint(choices[meant[0] ?? -1]) }
      const ticked = new Set(list.ticked)
      const untick = indexes.every((index) => ticked.has(index))
      for (const index of indexes) {
        if (untick) ticked.delete(index)
        else ticked.add(index)
      }
      return !untick && ticked.size > max
        ? { state: moved, complaint: countComplaint(question, ticked.size) }
        : { state: { ...moved, ticked } }
    },
    body: (list, room, look) =>
      body(list, room, look, (index, active) => {
        const box = list.ticked.has(index) ? look.selected(look.marks.ticked) : look.muted(look.marks.unticked)
        return `${active ? look.promptMark(look.marks.pointer) : " "} ${box}`
      }),
    hints: ({ marks }) => [`${marks.arrows} move`, "space tick", "type to filter", `enter ${question.continueLabel}`],
    current: (list) => [valuesAt(choices, list.ticked)],
    summary: (list) =>
      choices
        .filter((_, index) => list.ticked.has(index))
        .map(({ label }) => label)
        .join(", ") || "none"
  }
}
