/** The real world: the process's streams, environment and files. */
import * as path from "node:path"
import type { ConfigProvider } from "#seam/ConfigProvider"
import type { Console } from "#seam/Console"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import { envProvider } from "../io/env.js"
import { Env, type EnvService, FileSystem, Stdio, type StdioService } from "../io/services.js"
import { Prompt } from "../prompt/service.js"
import type { World } from "../run/requirements.js"
import { automatic } from "../terminal/layers.js"
import { makeConsole } from "./console.js"
import { fileSystem } from "./fileSystem.js"
import { makeReader, type NodeReader } from "./reader.js"
import { guardScreen } from "./screen.js"
import { makeWriter, type NodeWriter } from "./writer.js"

export interface NodeStdio extends StdioService {
  readonly stdin: NodeReader
  readonly stdout: NodeWriter
  readonly stderr: NodeWriter
}

const makeStdio = (): NodeStdio => {
  const stdout: NodeWriter = makeWriter("stdout", () => stderr.flush())
  const stderr: NodeWriter = makeWriter("stderr", stdout.flush)
  return {
    stdin: makeReader(),
    stdout,
    stderr,
    path,
    get runtime() {
      const name = ["bun", "deno"].find((other) => other in process.versions) ?? "node"
      return `${name} ${process.versions[name]} ${process.platform}-${process.arch}`
    },
    get cwd() {
      try {
        return process.cwd()
      } catch {
        // The directory was deleted. Help and absolute paths must still work.
        return process.env.PWD ?? path.sep
      }
    }
  }
}

// `process.env` ignores case on Windows by itself.
const env: EnvService = {
  get: (name) => (Object.hasOwn(process.env, name) ? process.env[name] : undefined),
  names: () => Object.keys(process.env)
}

/** Waits until all output has left the process. */
export const drained = (io: NodeStdio): Effect.Effect<void> => Effect.andThen(io.stderr.drained, io.stdout.drained)

export interface NodeWorld {
  readonly io: NodeStdio
  readonly context: Context.Context<World>
  readonly console: Console
  readonly configProvider: ConfigProvider
  /** Flushes, and lets go of the process. */
  readonly close: () => void
}

export const openWorld = (): NodeWorld => {
  const io = makeStdio()
  const restoreScreen = guardScreen(io.stderr)
  // `process.exit` and a second signal skip the finalizers, and must lose neither a batch nor the cursor.
  const onExit = (): void => {
    io.stdout.flush()
    restoreScreen()
  }
  process.on("exit", onExit)
  return {
    io,
    context: Context.make(Stdio, io).pipe(
      Context.add(Env, env),
      Context.add(FileSystem, fileSystem),
      Context.add(Prompt, automatic)
    ),
    console: makeConsole(io),
    configProvider: envProvider(env),
    close: () => {
      process.off("exit", onExit)
      io.stdout.release()
      io.stderr.release()
    }
  }
}
