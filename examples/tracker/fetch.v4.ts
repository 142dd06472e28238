// fetch.ts, for Effect 4.
export { layer as fetchLayer } from "effect/http/FetchHttpClient"
