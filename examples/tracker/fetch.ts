// A test's world reaches no server unless it is given a client.
export { layer as fetchLayer } from "@effect/platform/FetchHttpClient"
