/** Makes the command of one endpoint. */
import * as Effect from "#seam/Effect"
import { type Api, unionOf } from "#seam/HttpApi"
import { encoderOf } from "#seam/SchemaCodec"
import type { Ast } from "#seam/SchemaTree"
import * as Arg from "../../Arg.js"
import * as Command from "../../Command.js"
import * as Flag from "../../Flag.js"
import type { LoadProblem, Work } from "../chain/found.js"
import { leafProblem } from "../derive/assemble.js"
import { derivedCommand, type Part } from "../derive/command.js"
import { fieldsOf, layOut, leavesOf } from "../derive/fields.js"
import { type CommandSpec, commandOf, commandSpec, commandWith, erase, withInputReplaced } from "../describe/command.js"
import { broken, specOf, specWith } from "../describe/param.js"
import { onDemand } from "../io/onDemand.js"
import type { Loaded } from "../load/load.js"
import { applyGlobals } from "../run/globals.js"
import { resultFlag, resultOf } from "../run/result.js"
import type { Body, Call, Endpoint, Schemas } from "../seam/apiView.js"
import { filled, gapIn, isSegment, parametersOf } from "./path.js"
import { RequestFailed } from "./RequestFailed.js"
import { fitsHeader, headerRule, type RootFlags } from "./settings.js"

const callModule = onDemand("http/call", () => import("./call.js"))

/** What all the commands of one API share. */
export interface Shared extends RootFlags {
  readonly api: Api
  /** The root command keeps this list through every change, and is found by it. */
  readonly keys: ReadonlyArray<string>
}

/** The input of an endpoint's command. */
export interface Input extends Call {
  readonly root: Loaded
}

export interface Target {
  readonly shared: Shared
  readonly endpoint: Endpoint<Ast>
  readonly schemas: Schemas<Ast>
  readonly payload: Body<Ast> | undefined
  /** The names of the header fields that are secrets. */
  readonly secretHeaders: ReadonlyArray<string>
}

const sections = ["params", "query", "headers", "payload"] as const
type Section = (typeof sections)[number]

const isBytes = (body: Body<Ast> | undefined): boolean => body?.content === "bytes" || body?.content === "byteStream"

const partsOf = ({ shared, endpoint, schemas, payload }: Omit<Target, "secretHeaders">): Map<Section, Part> => {
  const taken = new Set(shared.taken)
  const order = parametersOf(endpoint.path)
  const inPath = (schemas.params && fieldsOf(schemas.params)) ?? []
  const args = inPath.toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name)).map(({ key }) => key)
  const asts = { ...schemas, payload: isBytes(payload) ? undefined : payload?.ast }
  const prefixes = {
    params: "path",
    query: "query",
    headers: "header",
    payload: /^(GET|HEAD|OPTIONS)$/.test(endpoint.method) ? "query" : "body"
  }
  const partOf = (section: Section, ast: Ast): Part => {
    const own = section === "params" ? args : []
    const root = layOut({ ast, args: own, prefix: prefixes[section], section }, taken)
    if (section !== "payload") return { root, args: own }
    return {
      root,
      args: own,
      input: payload?.content === "text" ? "text" : "data",
      staysEncoded: payload?.content === "multipart"
    }
  }
  return new Map(
    sections.flatMap((section) => (asts[section] ? [[section, partOf(section, asts[section])] as const] : []))
  )
}

/** A part's texts as they will be sent, by their names. One that breaks the rule is a problem. */
function* textsSent(
  part: Part | undefined,
  value: unknown,
  [isSound, rule]: readonly [(text: string) => boolean, string],
  loaded: Loaded,
  problems: Array<LoadProblem>
): Work<Map<string, string | undefined>> {
  const texts = new Map<string, string | undefined>()
  if (part === undefined || value === undefined) return texts
  // The client's own encoding reports a failure.
  const encoded = Object(yield* Effect.orElseSucceed(encoderOf(part.root.field.ast)(value), () => ({})))
  for (const leaf of leavesOf(part.root)) {
    const own: unknown = encoded[leaf.field.name]
    texts.set(leaf.field.name, own === undefined ? undefined : String(own))
    if (own !== undefined && !isSound(String(own))) problems.push(leafProblem(loaded, leaf, rule))
  }
  return texts
}

const segmentRule = 'a part of a path cannot be ".", ".." or empty'

const requestCommand = (name: string, shared: Shared, template: string, parts: Map<Section, Part>): CommandSpec => {
  const spec = derivedCommand(name, [...parts.values()], (values, loaded, levels, problems) =>
    Effect.gen(function* () {
      const [params, query, headers, payload] = sections.map((section) => values[[...parts.keys()].indexOf(section)])
      const segments = yield* textsSent(parts.get("params"), params, [isSegment, segmentRule], loaded, problems)
      yield* textsSent(parts.get("headers"), headers, [fitsHeader, headerRule], loaded, problems)
      const root =
        levels.findLast(({ chain }) => chain.level.spec.keys === shared.keys) ??
        broken(`"${name}" needs the flags of its API's root command, so it cannot be standalone`)
      const path = problems.length > 0 ? template : filled(template, segments)
      return {
        params,
        query,
        headers,
        payload: payload === undefined ? loaded.input.bytes : payload,
        path,
        root
      } satisfies Input
    })
  )
  // A stray variable or key must never change a PATCH or aim a DELETE.
  return spec.inputs.reduce(
    (changed, param) => withInputReplaced(changed, param, specWith(param, { readsOnlyNamed: true })),
    spec
  )
}

const withBytes = (spec: CommandSpec): CommandSpec => {
  const flag = specOf(
    Flag.file("input").pipe(Flag.commandLineOnly, Flag.withDescription("Send this file; - for stdin"))
  )
  return commandWith(spec, {
    keys: [...spec.keys, "bytes"],
    inputs: [...spec.inputs, flag],
    flags: [...spec.flags, flag]
  })
}

const withResult = (spec: CommandSpec, { replies }: Schemas<Ast>): CommandSpec => {
  const printed = replies.filter(({ content }) => content === "data" || content === "records")
  if (printed.length === 0) return spec
  const ast = unionOf([...new Set(printed.map((reply) => reply.ast))])
  const result = resultOf(
    () => ({ ast }),
    printed.some(({ content }) => content === "records"),
    {}
  )
  return commandWith(spec, { result, builtIns: [resultFlag(result)], brought: { ...spec.brought, applyGlobals } })
}

const asksFirst = Command.withConfirmation(({ root, path }: Input) =>
  root.input.dryRun ? undefined : `Delete ${path}?`
)

/** It takes any words, so that the reason is what the user sees. */
const unmapped = (name: string, { method, path }: Endpoint<Ast>, reason: string): CommandSpec => {
  const message = `${method} ${path} cannot be called from the command line: ${reason}`
  return commandSpec(
    Command.make(name, { words: Arg.rest("words") }, () => new RequestFailed({ reason: "unsupported", message })).pipe(
      Command.withDetails(`${message}.`)
    )
  )
}

const mapped = (name: string, shared: Shared, endpoint: Endpoint<Ast>): CommandSpec => {
  const schemas = endpoint.schemas()
  const inPath = ((schemas.params && fieldsOf(schemas.params)) ?? []).map((field) => field.name)
  const obstacle = schemas.obstacle ?? gapIn(endpoint.path, inPath)
  if (obstacle !== undefined) return unmapped(name, endpoint, obstacle)
  const [payload] = schemas.payloads.filter(({ content }) => content !== "none")
  const parts = partsOf({ shared, endpoint, schemas, payload })
  const headers = [parts.get("headers") ?? []].flat().flatMap(({ root }) => leavesOf(root))
  const secretHeaders = headers.filter(({ param }) => param.value.secret).map(({ field }) => field.name.toLowerCase())
  const target = { shared, endpoint, schemas, payload, secretHeaders }
  const plain = requestCommand(name, shared, endpoint.path, parts)
  const handler = erase((input: Input) => Effect.flatMap(callModule, ({ call }) => call(target, input)))
  const guards = endpoint.guards.filter(({ isOptional }) => !isOptional)
  const facts = {
    readOnly: /^(GET|HEAD)$/.test(endpoint.method),
    needsOneOf: guards.map(({ schemes }) => schemes.map(shared.keyOf))
  }
  const spec = withResult(commandWith(isBytes(payload) ? withBytes(plain) : plain, { handler, ...facts }), schemas)
  return endpoint.method === "DELETE" ? commandSpec(asksFirst(commandOf<Command.Command<string, Input>>(spec))) : spec
}

/** An endpoint whose fields make no sound command must not take the others down with it. */
export const endpointCommand = (name: string, shared: Shared, endpoint: Endpoint<Ast>): CommandSpec => {
  try {
    return mapped(name, shared, endpoint)
  } catch (error) {
    const reason = /^Halyard: (.*)/s.exec(Object(error).message)?.[1]
    if (reason === undefined) throw error
    return unmapped(name, endpoint, reason)
  }
}
