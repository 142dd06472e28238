/** The four kinds of question, in a raw terminal. */

import * as Effect from "#seam/Effect"
import type { Askers } from "../prompt/service.js"
import { ask } from "./ask.js"
import { confirmModel } from "./confirmModel.js"
import { multiSelectModel, selectModel } from "./listModel.js"
import { textModel } from "./textModel.js"

export const text: Askers["text"] = (question) => ask({ ...question, model: textModel(question) })

export const confirm: Askers["confirm"] = (question) =>
  ask({ ...question, model: confirmModel(question), accept: Effect.succeed, dropsTypedAhead: true })

export const select: Askers["select"] = (question) =>
  ask({ ...question, model: selectModel(question), accept: Effect.succeed })

export const multiSelect: Askers["multiSelect"] = (question) =>
  ask({ ...question, model: multiSelectModel(question), accept: Effect.succeed })
