export { runMain } from "@effect/platform-node/NodeRuntime"
export { layer } from "@effect/platform-node/NodeServices"
