/** The yes-or-no prompt. */
import type { ConfirmQuestion } from "../prompt/service.js"
import type { Model } from "./model.js"

const togglingKeys = ["left", "right", "up", "down", "tab", "space"]

export const confirmModel = (question: ConfirmQuestion): Model<boolean, boolean> => ({
  initial: question.default,
  press: (yes, { name }) => {
    // A letter only chooses: the Enter that most people type after it would otherwise answer the next prompt.
    if (name === "y" || name === "Y") return { state: true }
    if (name === "n" || name === "N") return { state: false }
    return { state: togglingKeys.includes(name) ? !yes : yes, submit: name === "enter" }
  },
  body: (yes, { columns }, look) => {
    const option = (label: string, chosen: boolean): string =>
      chosen ? `${look.selected(look.marks.chosen)} ${label}` : look.muted(`${look.marks.unchosen} ${label}`)
    const options = [option("Yes", yes), option("No", !yes)]
    return columns < 16 ? options : [options.join(look.muted(" / "))]
  },
  hints: () => ["y/n choose", "enter confirm"],
  current: (yes) => [yes],
  withText: (yes) => yes,
  isBlank: () => true,
  summary: (yes) => (yes ? "Yes" : "No")
})
