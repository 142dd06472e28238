/** The flags of an API's root command. */
import * as Duration from "effect/Duration"
import * as Redacted from "effect/Redacted"
import * as Flag from "../../Flag.js"
import { claim, kebab, steeringNames } from "../derive/names.js"
import { broken, type ParamSpec, specOf } from "../describe/param.js"
import type { Scheme } from "../seam/apiView.js"

/** The values of the root's flags. A secret is there if the API has such a scheme and a source gave it. */
export interface Settings {
  readonly baseUrl: URL
  readonly timeout: Duration.Duration
  readonly dryRun: boolean
  readonly token?: Redacted.Redacted<string> | undefined
  readonly apiKey?: Redacted.Redacted<string> | undefined
  readonly basicAuth?: Redacted.Redacted<string> | undefined
}

const baseUrlRule = "expected an http or https URL, without a user, a query or a fragment"

const isBase = ({ protocol, username, password, search, hash }: URL): boolean =>
  /^https?:$/.test(protocol) && username + password + search + hash === ""

const baseUrlFlag = (usual: string | URL | undefined): Flag.Flag<URL> => {
  const flag = Flag.url("base-url").pipe(Flag.filter(isBase, baseUrlRule), Flag.withDescription("Where the API is"))
  if (usual === undefined) return flag
  if (!URL.canParse(String(usual)) || !isBase(new URL(usual))) broken(`baseUrl is wrong: ${baseUrlRule}`)
  return flag.pipe(Flag.withDefault(new URL(usual)))
}

/** What a header can hold. */
export const fitsHeader = (text: string): boolean => !/[^\t\x20-\x7e\x80-\xff]/.test(text)

export const headerRule = "a header cannot hold a line break, another control or a character beyond Latin-1"

const secretFlag = (name: string, scheme: Scheme): Flag.Flag<unknown> => {
  const holds = (check: (text: string) => boolean) => (secret: Redacted.Redacted<string>) =>
    check(Redacted.value(secret))
  const flag = Flag.redacted(name)
  if (scheme._tag === "Basic")
    return flag.pipe(
      Flag.filter(
        holds((text) => text.includes(":")),
        "expected user:password"
      ),
      Flag.withPlaceholder("user:password"),
      Flag.withDescription("The user and the password")
    )
  const described = flag.pipe(
    Flag.withDescription(scheme._tag === "Key" ? `The API key ${scheme.key}` : "The access token")
  )
  return scheme._tag === "Key" && scheme.in !== "header"
    ? described
    : described.pipe(Flag.filter(holds(fitsHeader), headerRule))
}

/** Schemes that put a secret into the same place share a flag. */
const placeOf = (scheme: Scheme): string =>
  scheme._tag === "Key" ? `${scheme.in} ${scheme.key.toLowerCase()}` : scheme._tag === "Token" ? scheme.word : "Basic"

const usualNames: Readonly<Record<Scheme["_tag"], string>> = { Token: "token", Key: "api-key", Basic: "basic-auth" }

export interface RootFlags {
  readonly params: ReadonlyMap<string, ParamSpec>
  /** The key of a scheme's secret. */
  readonly keyOf: (scheme: Scheme) => string
  /** The names that no field may take. */
  readonly taken: ReadonlySet<string>
}

export const rootFlags = (schemes: ReadonlyArray<Scheme>, baseUrl: string | URL | undefined): RootFlags => {
  const flags = new Map<string, Flag.Flag<unknown>>([
    ["baseUrl", baseUrlFlag(baseUrl)],
    [
      "timeout",
      Flag.duration("timeout").pipe(
        Flag.withDefault(Duration.seconds(30)),
        Flag.withDescription("How long to wait for a reply; 0 for no limit")
      )
    ],
    ["dryRun", Flag.boolean("dry-run").pipe(Flag.withDescription("Print the request, and send nothing"))]
  ])
  const taken = new Set([...steeringNames, ...[...flags.values()].map(({ name }) => name)])
  const keys = new Map<string, string>()
  for (const scheme of schemes) {
    if (keys.has(placeOf(scheme))) continue
    const name = claim(taken, usualNames[scheme._tag], kebab(scheme.label))
    const key = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())
    keys.set(placeOf(scheme), key)
    flags.set(key, secretFlag(name, scheme).pipe(Flag.withDefault(undefined)))
  }
  const params = new Map([...flags].map(([key, flag]) => [key, specOf(flag)]))
  return { params, taken, keyOf: (scheme) => keys.get(placeOf(scheme)) ?? "" }
}
