import { existsSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { Client } from "@modelcontextprotocol/client"
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio"
import { Client as OldClient } from "@modelcontextprotocol/sdk/client/index.js"
import { StdioClientTransport as OldTransport } from "@modelcontextprotocol/sdk/client/stdio.js"
import { ElicitRequestSchema } from "@modelcontextprotocol/sdk/types.js"
import { cleanEnv, scratch } from "../process.js"

export const kinds = ["2026-07-28", "2025-11-25", "SDK 1"]

/** Starts a server under one of the official clients. With `answer`, the client takes questions for the person. */
export const connect = async (kind, [command, ...args], { env, answer, cwd = scratch() } = {}) => {
  const file = join(cwd, "events")
  const isOld = kind === "SDK 1"
  const transport = new (isOld ? OldTransport : StdioClientTransport)({
    command,
    args,
    cwd,
    stderr: "pipe",
    env: cleanEnv({ HOME: cwd, EVENTS: file, ...env })
  })
  const client = new (isOld ? OldClient : Client)(
    { name: "test", version: "1" },
    {
      capabilities: answer ? { elicitation: {} } : {},
      ...(kind === "2026-07-28" && { versionNegotiation: { mode: { pin: kind } } })
    }
  )
  const seen = { stderr: "", errors: [] }
  transport.stderr.on("data", (chunk) => (seen.stderr += chunk))
  client.onerror = (error) => seen.errors.push(error)
  if (answer)
    client.setRequestHandler(isOld ? ElicitRequestSchema : "elicitation/create", ({ params }) => answer(params.message))
  await client.connect(transport)
  // A client checks a result against the schema that it has listed.
  const tools = Object.fromEntries((await client.listTools()).tools.map((tool) => [tool.name, tool]))
  const call = (name, given = {}, options) =>
    client.callTool({ name, arguments: given }, ...(isOld ? [undefined] : []), options)
  return {
    client,
    cwd,
    seen,
    tools,
    call,
    text: async (...all) => (await call(...all)).content[0].text,
    events: () => (existsSync(file) ? readFileSync(file, "utf8").trimEnd().split("\n") : [])
  }
}

export const failure = (text) => ({ isError: true, content: [{ type: "text", text }] })
