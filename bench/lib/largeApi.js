/** Writes an API of 300 endpoints for one major, a CLI of it, and a script that makes one call by hand. */
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { majors } from "../../scripts/majors.js"
import { workFolder } from "./places.js"

const importsOf = (major, ...names) =>
  names
    .map((name) => {
      const folder = major === 3 ? "@effect/platform" : name.startsWith("HttpApi") ? "effect/http-api" : "effect/http"
      return `import * as ${name} from "${folder}/${name}"`
    })
    .join("\n")

/** Every endpoint has schemas of its own, and every group an error. */
const endpointOf = (major, group, n) => {
  const method = n % 2 === 0 ? "get" : "post"
  const start = `HttpApiEndpoint.${method}("call${n}", "/g${group}/e${n}/:id"`
  const params = "Schema.Struct({ id: Schema.String })"
  const fields = `Schema.Struct({ name${n}: Schema.optional(Schema.String), tag${group}: Schema.optional(Schema.String) })`
  const success = `Schema.Struct({ id: Schema.String, count: Schema.Number, more${group}x${n}: Schema.optional(Schema.Boolean) })`
  return major === 3
    ? `${start}).setPath(${params}).${method === "get" ? "setUrlParams" : "setPayload"}(${fields}).addSuccess(${success}).addError(Failure${group})`
    : `${start}, { params: ${params}, ${method === "get" ? "query" : "payload"}: ${fields}, success: ${success}, error: Failure${group} })`
}

const upTo = (count) => Array.from({ length: count }, (_, n) => n)

const apiOf = (major) => `${importsOf(major, "HttpApi", "HttpApiEndpoint", "HttpApiGroup")}
import * as Schema from "effect/Schema"
${upTo(30)
  .map(
    (group) => `
const Failure${group} = Schema.TaggedStruct("Failure${group}", { message: Schema.String })
const group${group} = HttpApiGroup.make("group${group}")${upTo(10)
      .map((n) => `\n  .add(${endpointOf(major, group, n)})`)
      .join("")}`
  )
  .join("\n")}

export const api = HttpApi.make("large")${upTo(30)
  .map((group) => `.add(group${group})`)
  .join("")}
`

const cliOf = (major, baseUrl) => `import { Command } from "${majors[major].entry}"
import { withFormat } from "${majors[major].entry}/extensions"
import * as HttpApiCommand from "${majors[major].entry}/HttpApiCommand"
import * as Node from "${majors[major].entry}/Node"
import { api } from "./api.js"

HttpApiCommand.make("large", api, { baseUrl: "${baseUrl}" }).pipe(Command.withExitCodes({ Failure7: 4, _: 1 }), withFormat(), Node.runMain)
`

const scriptOf = (major, baseUrl) => `${importsOf(major, "FetchHttpClient", "HttpApiClient")}
import * as Effect from "effect/Effect"
import { api } from "./api.js"

HttpApiClient.make(api, { baseUrl: "${baseUrl}" }).pipe(
  Effect.flatMap((client) => client.group7.call4({ ${major === 3 ? "path" : "params"}: { id: "a" }, ${major === 3 ? "urlParams" : "query"}: {} })),
  Effect.map((reply) => console.log(JSON.stringify(reply, undefined, 2))),
  Effect.provide(FetchHttpClient.layer),
  Effect.runPromise
)
`

/** Each file is there as JavaScript and as TypeScript. Gives the folder. */
export const writeLargeApi = (major, baseUrl) => {
  const folder = workFolder("largeApi", major)
  const files = { api: apiOf(major), cli: cliOf(major, baseUrl), script: scriptOf(major, baseUrl) }
  for (const [name, text] of Object.entries(files))
    for (const ending of ["js", "ts"]) writeFileSync(join(folder, `${name}.${ending}`), text)
  return folder
}
