/** The three services that `@effect/cli` asks for. `NodeContext` would load workers and child processes too. */
import * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
import * as NodePath from "@effect/platform-node/NodePath"
import * as NodeTerminal from "@effect/platform-node/NodeTerminal"
import * as Layer from "effect/Layer"

export const services = Layer.mergeAll(NodeFileSystem.layer, NodePath.layer, NodeTerminal.layer)
