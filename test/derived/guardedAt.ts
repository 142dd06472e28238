// One endpoint, guarded at each level above it.
import { guard, HttpApi, HttpApiEndpoint, HttpApiGroup, HttpApiSecurity } from "./shelf.js"

const open = HttpApiGroup.make("books").add(HttpApiEndpoint.get("list", "/books"))
const bearer = guard("Wide", { bearer: HttpApiSecurity.bearer })

export const guardedAt = {
  group: HttpApi.make("shelf").add(open.middleware(bearer)),
  API: HttpApi.make("shelf").add(open).middleware(bearer),
  "added API": HttpApi.make("shelf").addHttpApi(HttpApi.make("inner").add(open).middleware(bearer))
}
