/**
 * Writes a program of real size, for Halyard or for a major's own CLI library: groups of five commands, a module for
 * each group, and a root layer. Every handler reads a file, decodes it with a Schema of its own and prepares a request.
 */
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { majors } from "../../scripts/majors.js"
import { workFolder } from "./places.js"

const times = (count, f) => Array.from({ length: count }, (_, index) => f(index))

const effectOf = {
  3: {
    http: "@effect/platform",
    fileSystem: "@effect/platform/FileSystem",
    service: 'Context.GenericTag("Api")',
    decode: (schema) => `Schema.decode(Schema.parseJson(${schema}))`
  },
  4: {
    http: "effect/http",
    fileSystem: "effect/FileSystem",
    service: 'Context.Service("Api")',
    decode: (schema) => `Schema.decodeEffect(Schema.fromJsonString(${schema}))`
  }
}

const apiModule = ({ http, service }) => `
import * as FetchHttpClient from "${http}/FetchHttpClient"
import * as HttpClient from "${http}/HttpClient"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"

export const Api = ${service}

export const layer = Layer.effect(
  Api,
  Effect.map(HttpClient.HttpClient, (client) => ({ client: HttpClient.filterStatusOk(client), base: "https://example.com" }))
).pipe(Layer.provide(FetchHttpClient.layer))
`

/** The same for every library. No request is sent. */
const handlerModule = ({ http, fileSystem, decode }, group, commands) => `
import * as HttpClientRequest from "${http}/HttpClientRequest"
import { FileSystem } from "${fileSystem}"
import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { Api } from "./api.js"
${times(
  commands,
  (n) => `
const Manifest${n} = Schema.Struct({
  name: Schema.String,
  replicas: Schema.NumberFromString,
  ports: Schema.Array(Schema.Number),
  note${group}x${n}: Schema.optional(Schema.String)
})

export const run${n} = ({ manifest, region }) =>
  Effect.gen(function* () {
    const { base } = yield* Api
    const text = yield* (yield* FileSystem).readFileString(manifest)
    const { name, replicas } = yield* ${decode(`Manifest${n}`)}(text)
    const request = HttpClientRequest.post(base + "/group${group}/command${n}/" + name)
    yield* Console.log(request.url + " x" + replicas + " in " + region)
  })
`
).join("")}`

const halyard = (major, isLazy) => ({
  imports: `import * as Effect from "effect/Effect"\nimport { Arg, Command, Flag } from "${majors[major].entry}"`,
  inputs: `manifest: Arg.string("manifest"),
    region: Flag.string("region").pipe(Flag.withDescription("Where"), Flag.withCompletion(Effect.succeed(["eu", "us"]))),
    limit: Flag.integer("limit").pipe(Flag.withDescription("How many"), Flag.withDefault(10)),
    force: Flag.boolean("force").pipe(Flag.withDescription("Do it anyway"))`,
  lazyHandler: isLazy,
  main: (groups) => `
import { withCompletion, withVersion } from "${majors[major].entry}/extensions"
import * as Node from "${majors[major].entry}/Node"
${isLazy ? "" : 'import { layer } from "./api.js"'}

const app = Command.make("app").pipe(Command.withSubcommands([${groups}]), withVersion({ version: "1.0.0" }), withCompletion())

Node.runMain(app, ${isLazy ? '{ lazyLayer: async () => (await import("./api.js")).layer }' : "{ layer }"})`
})

const peers = {
  3: {
    imports: ["Args", "Command", "Options"].map((name) => `import * as ${name} from "@effect/cli/${name}"`).join("\n"),
    inputs: `manifest: Args.text({ name: "manifest" }),
    region: Options.text("region").pipe(Options.withDescription("Where")),
    limit: Options.integer("limit").pipe(Options.withDescription("How many"), Options.withDefault(10)),
    force: Options.boolean("force").pipe(Options.withDescription("Do it anyway"))`,
    main: (groups) => `
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "effect/Effect"
import { services } from "#major/services.js"
import { layer } from "./api.js"

const run = Command.run(Command.make("app").pipe(Command.withSubcommands([${groups}])), { name: "app", version: "1.0.0" })

run(process.argv).pipe(Effect.provide([layer, services]), NodeRuntime.runMain)`
  },
  4: {
    imports: ["Argument", "Command", "Flag"].map((name) => `import * as ${name} from "effect/cli/${name}"`).join("\n"),
    inputs: `manifest: Argument.String("manifest"),
    region: Flag.String("region").pipe(Flag.withDescription("Where")),
    limit: Flag.Int("limit").pipe(Flag.withDescription("How many"), Flag.withDefault(10)),
    force: Flag.Boolean("force").pipe(Flag.withDescription("Do it anyway"), Flag.withDefault(false))`,
    main: (groups) => `
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as NodeServices from "@effect/platform-node/NodeServices"
import * as Effect from "effect/Effect"
import { layer } from "./api.js"

Command.make("app").pipe(
  Command.withSubcommands([${groups}]),
  Command.run({ version: "1.0.0" }),
  Effect.provide([layer, NodeServices.layer]),
  NodeRuntime.runMain
)`
  }
}

const commandOf = ({ inputs, lazyHandler }, group, n) => `
const command${n} = Command.make("command${n}", {
    ${inputs}
}).pipe(
  Command.withDescription("Command ${n} of group ${group}"),
  ${lazyHandler ? `Command.withLazyHandler(async () => (await import("./handlers${group}.js")).run${n})` : `Command.withHandler(run${n})`}
)
`

/** Without lazy handlers, a group's commands and their handlers share a module. */
const groupModule = (library, handlers, group, commands) => `
${library.lazyHandler ? library.imports : `${library.imports.replace(/^import \* as Effect .*\n/, "")}\n${handlers}`}
${times(commands, (n) => commandOf(library, group, n)).join("")}
export const group${group} = Command.make("group${group}").pipe(
  Command.withDescription("Group ${group}"),
  Command.withSubcommands([${times(commands, (n) => `command${n}`)}])
)
`

/** `style` is "lazy", "eager" or "peer". Gives the file to run. */
export const writeRealProgram = (major, style, { groups = 20, commands = 5 } = {}) => {
  const folder = workFolder(`real/${style}-${groups * commands}`, major)
  const write = (name, text) => writeFileSync(join(folder, name), text)
  const library = style === "peer" ? peers[major] : halyard(major, style === "lazy")
  write("api.js", apiModule(effectOf[major]))
  for (let group = 0; group < groups; group++) {
    const handlers = handlerModule(effectOf[major], group, commands)
    if (library.lazyHandler) write(`handlers${group}.js`, handlers)
    write(`group${group}.js`, groupModule(library, handlers, group, commands))
  }
  const imports = times(groups, (group) => `import { group${group} } from "./group${group}.js"`)
  write("bin.js", [library.imports, ...imports, library.main(times(groups, (group) => `group${group}`))].join("\n"))
  return join(folder, "bin.js")
}
