/** All that touches the SDK, which is an optional peer. Loaded only to serve. */
import {
  type CallToolResult,
  CLIENT_CAPABILITIES_META_KEY,
  inputRequired,
  inputResponse,
  McpServer,
  ReadBuffer,
  type ServerContext,
  type StandardSchemaWithJSON,
  serializeMessage,
  type Transport
} from "@modelcontextprotocol/server"
import { serveStdio } from "@modelcontextprotocol/server/stdio"
import type { JsonSchema } from "./jsonSchemas.js"
import type { Outcome, Round } from "./rounds.js"
import type { Tool } from "./tools.js"

export interface Service {
  readonly name: string
  readonly version: string
  readonly instructions: string | undefined
  readonly tools: ReadonlyArray<Tool>
  readonly enter: (tool: Tool, round: Round) => Promise<Outcome>
  readonly write: (text: string) => Promise<void>
  readonly onError: (error: Error) => void
}

type Given = Readonly<Record<string, unknown>>

/** The run checks the values itself, with better words and an exit code, and a result has passed its schema already. */
const listedOnly = (schema: JsonSchema): StandardSchemaWithJSON<Given, Given> => ({
  "~standard": {
    version: 1,
    vendor: "effect-halyard",
    validate: (value) => ({ value: Object(value) }),
    jsonSchema: { input: () => schema, output: () => schema }
  }
})

const roundOf = (server: McpServer, given: Given, { mcpReq }: ServerContext): Round => {
  const { elicitation } = Object(
    mcpReq.envelope ? Object(mcpReq.envelope)[CLIENT_CAPABILITIES_META_KEY] : server.server.getClientCapabilities()
  )
  const progressToken = mcpReq._meta?.progressToken
  const response = inputResponse(mcpReq.inputResponses, "confirm")
  return {
    given,
    signal: mcpReq.signal,
    notify:
      progressToken === undefined
        ? undefined
        : (notice) =>
            void mcpReq
              .notify({ method: "notifications/progress", params: { progressToken, ...notice } })
              .catch(() => {}),
    // A client that names no mode takes forms.
    canAsk: elicitation !== undefined && (elicitation.form !== undefined || elicitation.url === undefined),
    ticket: mcpReq.requestState<string>(),
    isAccepted: response.kind === "elicit" && response.action === "accept"
  }
}

const serverOf = ({ name, version, instructions, tools, enter }: Service): McpServer => {
  const server = new McpServer(
    { name, version },
    { capabilities: { tools: { listChanged: false } }, ...(instructions && { instructions }) }
  )
  for (const tool of tools) {
    const { description, annotations, inputSchema, output } = tool
    const config = {
      annotations,
      inputSchema: listedOnly(inputSchema),
      ...(description && { description }),
      ...(output && { outputSchema: listedOnly(output.schema) })
    }
    server.registerTool(tool.name, config, async (given, context) => {
      const outcome = await enter(tool, roundOf(server, given, context))
      if ("answer" in outcome) return { ...outcome.answer } satisfies CallToolResult
      const confirm = inputRequired.elicit({
        message: outcome.question,
        requestedSchema: { type: "object", properties: {} }
      })
      return inputRequired({ inputRequests: { confirm }, requestState: outcome.ticket })
    })
  }
  return server
}

export interface Connection {
  /** Takes what was read from the wire. */
  readonly receive: (bytes: Uint8Array) => void
  /** Whether every request has its answer, and that has been written. */
  readonly isIdle: () => boolean
  readonly close: () => Promise<void>
}

export const connect = (service: Service): Connection => {
  const buffer = new ReadBuffer()
  const open = new Set<unknown>()
  const transport: Transport = {
    start: async () => {},
    close: async () => transport.onclose?.(),
    send: async (message) => {
      await service.write(serializeMessage(message))
      if (!("method" in message)) open.delete(message.id)
    }
  }
  const handle = serveStdio(() => serverOf(service), { transport, onerror: service.onError })
  /** False when no whole message is left. */
  const deliverOne = (): boolean => {
    const message = buffer.readMessage()
    if (message === null) return false
    if ("method" in message && "id" in message) open.add(message.id)
    else if ("method" in message && message.method === "notifications/cancelled") open.delete(message.params?.requestId)
    transport.onmessage?.(message)
    return true
  }
  return {
    receive: (bytes) => {
      buffer.append(Buffer.from(bytes))
      for (let hasMore = true; hasMore; ) {
        try {
          hasMore = deliverOne()
        } catch {
          service.onError(new Error("a line on stdin is no message of the protocol"))
        }
      }
    },
    isIdle: () => open.size === 0,
    close: handle.close
  }
}
