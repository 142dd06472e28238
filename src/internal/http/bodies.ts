/** Makes the payloads that hold files. */
import * as Effect from "#seam/Effect"
import type { Ast } from "#seam/SchemaTree"
import * as Stream from "#seam/Stream"
import { usage } from "../../CliError.js"
import type { Run, Work } from "../chain/found.js"
import { fieldsOf } from "../derive/fields.js"
import { coreViewOf } from "../derive/params.js"
import { scalarValueOf } from "../derive/values.js"
import { describeFileError } from "../io/fileErrors.js"
import { concat } from "../io/read.js"
import type { Body } from "../seam/apiView.js"

function* bytesAt({ io, fs }: Run, path: string): Work<Uint8Array> {
  if (path !== "-")
    return yield* Effect.mapError(fs.readFile(path), (error) =>
      usage(`cannot read ${path}: ${describeFileError(error)}`)
    )
  const chunks: Array<Uint8Array> = []
  for (let chunk = yield* io.stdin.read; chunk !== undefined; chunk = yield* io.stdin.read) chunks.push(chunk)
  return concat(chunks)
}

/** A server may judge a file by its type, so the usual endings get theirs. */
const types: Readonly<Record<string, string>> = {
  gif: "image/gif",
  jpg: "image/jpeg",
  jpeg: "image/jpeg",
  png: "image/png",
  svg: "image/svg+xml",
  webp: "image/webp",
  txt: "text/plain",
  csv: "text/csv",
  htm: "text/html",
  html: "text/html",
  pdf: "application/pdf",
  xml: "application/xml",
  json: "application/json"
}

const holdsFiles = (ast: Ast): boolean => {
  const view = coreViewOf(ast)
  const item = view._tag === "List" ? view.items[0] : ast
  return item !== undefined && scalarValueOf(item)?.path !== undefined
}

function* formOf(run: Run, ast: Ast, encoded: object): Work<FormData> {
  const form = new FormData()
  const files = (fieldsOf(ast) ?? []).filter((field) => holdsFiles(field.ast)).map(({ name }) => name)
  for (const [name, value] of Object.entries(encoded)) {
    for (const item of [value].flat().filter((one) => one !== undefined)) {
      if (!files.includes(name)) form.append(name, typeof item === "object" ? JSON.stringify(item) : String(item))
      else {
        const file = item === "-" ? "stdin" : String(item.split(run.io.path.sep).at(-1))
        const type = types[/\.(\w{3,4})$/.exec(file.toLowerCase())?.[1] ?? ""] ?? "application/octet-stream"
        const bytes = (yield* bytesAt(run, item)) as Uint8Array<ArrayBuffer> // no file is read into shared memory
        form.append(name, new Blob([bytes], { type }), file)
      }
    }
  }
  return form
}

/** What the client takes as the payload, given what the command line gave. */
export function* payloadOf(run: Run, body: Body<Ast> | undefined, given: unknown): Work<unknown> {
  if (body?.content === "multipart") return yield* formOf(run, body.ast, Object(given))
  if (body?.content === "records") return Stream.fromIterable(given as ReadonlyArray<unknown>) // its schema is a list
  if (body?.content === "bytes") return yield* bytesAt(run, String(given))
  return body?.content === "byteStream" ? Stream.make(yield* bytesAt(run, String(given))) : given
}
