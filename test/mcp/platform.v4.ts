export { layer as platformLayer } from "@effect/platform-node/NodeServices"
