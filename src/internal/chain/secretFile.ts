/** Reads a secret from the file that `<VAR>_FILE` names. */
import * as Effect from "#seam/Effect"
import type { ParamSpec } from "../describe/param.js"
import { decodeBytes } from "../formats/encoding.js"
import { readBytes } from "../formats/read.js"
import { noHome, resolvePath } from "../io/paths.js"
import { type Found, type Run, split } from "./found.js"

const bytesAt = (run: Run, path: string | undefined): Effect.Effect<Uint8Array | undefined, string> =>
  path === undefined ? Effect.fail(noHome) : readBytes(run.fs, path)

/** The path is not shown in a refusal: the secret itself is sometimes put there by mistake. */
export const readSecret = (run: Run, param: ParamSpec, { origin, texts }: Found): Effect.Effect<Found> =>
  bytesAt(run, resolvePath(run, texts.at(-1) ?? "")).pipe(
    Effect.flatMap((bytes) =>
      bytes === undefined
        ? Effect.fail("it does not exist")
        : Effect.try({ try: () => decodeBytes(bytes), catch: () => "it is not UTF-8 text" })
    ),
    Effect.filterOrFail(
      ({ error }) => error === undefined,
      () => "it is not UTF-8 text"
    ),
    Effect.map(({ text }) => text.replace(/\r?\n$/, "")),
    Effect.filterOrFail(
      (text) => text !== "",
      () => "it is empty"
    ),
    Effect.match({
      onSuccess: (text) => ({ origin, texts: split(param, [text], ",") }),
      onFailure: (reason) => ({ origin, texts: [], refusal: `cannot read its file: ${reason}` })
    })
  )
