// The original that Halyard stands in for. platform.v4.ts has the same names.
export { layer } from "@effect/platform-node/NodeContext"
export { runMain } from "@effect/platform-node/NodeRuntime"
