import { Config } from "effect-halyard"
import * as fc from "fast-check"
import { describe, expect, it } from "vitest"
import { run } from "../run.js"
import { appWith, read } from "./app.js"

const edit = (name, text, argv) =>
  run(appWith(Config.file(name)), ["config", ...(Array.isArray(argv) ? argv : argv.split(" "))], {
    env: { APP_MODE: "fast" },
    files: text === undefined ? {} : { [name]: text }
  }).then((result) => ({ ...result, text: result.files[`/${name}`] }))

it.each([
  ["c.yaml", undefined, "set deploy.replicas 3", "deploy:\n  replicas: 3\n"],
  [
    "c.yaml",
    "# top\nlistenAddr:   'a' # why\n\nport: 1\n",
    "set listen-addr b",
    "# top\nlistenAddr:   b # why\n\nport: 1\n"
  ],
  ["c.yaml", "listen:\r\n    addr: a\r\n", "set listen_addr b", "listen:\r\n    addr: b\r\n"],
  ["c.yaml", "r: a", "set region true", 'r: "true"'],
  [
    "c.yaml",
    "deploy:\r\n    region: a # x\r\n# end",
    "set deploy.replicas 2",
    "deploy:\r\n    region: a # x\r\n    replicas: 2\r\n# end"
  ],
  ["c.yaml", "deploy: # later\nport: 1\n", "set deploy.replicas 2", "deploy: # later\n  replicas: 2\nport: 1\n"],
  ["c.yaml", "port: # none\n", "set port 2", "port: 2 # none\n"],
  ["c.yaml", "region: |\n  a\n  b\nport: 1\n", "set region c", "region: c\nport: 1\n"],
  ["c.yaml", "region: |\n  a\n", "set debug yes", "region: |\n  a\ndebug: true\n"],
  ["c.yaml", "tags:\n  - a\n  - b\nport: 1\n", "set tags c", "tags:\n  - c\nport: 1\n"],
  ["c.yaml", "free:\n- a\nport: 1\n", "set free c", "free:\n- c\nport: 1\n"],
  ["c.yaml", "deploy: { region: a }\n", "set deploy.replicas 2", "deploy: { region: a, replicas: 2 }\n"],
  [
    "c.yaml",
    "b: &b { region: a }\ndeploy:\n  <<: *b\n",
    "set deploy.region c",
    "b: &b { region: a }\ndeploy:\n  <<: *b\n  region: c\n"
  ],
  ["c.yaml", "labels:\n  team: a\n", "set labels.Team.io/x b", "labels:\n  team: a\n  Team.io/x: b\n"],
  ["c.yaml", "labels:\n  team: a\n", "set labels a=1 b=x", 'labels:\n  a: "1"\n  b: x\n'],
  ["c.yaml", "# keep\nregion: a # too\nport: 1\n", "unset region", "# keep\n# too\nport: 1\n"],
  ["c.yaml", "deploy:\n  replicas: 1\nport: 1\n", "unset deploy.replicas", "port: 1\n"],
  ["c.yaml", "deploy:\n  replicas: 1\n  region: a\nport: 1\n", "unset deploy", "port: 1\n"],
  ["c.yaml", "listenAddr: a\nlisten-addr: b\n", "set listen-addr c", "listenAddr: c\n"],
  ["c.yaml", "port: 1\n", "unset region", "port: 1\n"],
  ["c.yaml", undefined, "unset region", undefined],
  ["c.json", undefined, "set deploy.replicas 3", '{\n  "deploy": {\n    "replicas": 3\n  }\n}\n'],
  [
    "c.json",
    '{\n\t"big": 9223372036854775807 // why\n}',
    "set debug on",
    '{\n\t"big": 9223372036854775807, // why\n\t"debug": true\n}'
  ],
  ["c.json", '{\n  "port": 1,\n}', "set tags a b", '{\n  "port": 1,\n  "tags": ["a", "b"],\n}'],
  ["c.json", '{"port":1}', "set free 2", '{"port":1, "free": "2"}'],
  [
    "c.json",
    '{\n  "port": 1, // one\n  // two\n  "debug": true\n}',
    "unset debug",
    '{\n  "port": 1 // one\n  // two\n}'
  ],
  ["c.json", '{"port": 1, "debug": true}', "unset port", '{"debug": true}'],
  ["c.toml", undefined, "set deploy.replicas 3", "[deploy]\nreplicas = 3\n"],
  ["c.toml", "# db\n[deploy]\nreplicas = 1 # few\n", "set port 2", "port = 2\n# db\n[deploy]\nreplicas = 1 # few\n"],
  [
    "c.toml",
    "[deploy]\n  replicas = 1 # few\n\n[x]\n",
    "set deploy.region a",
    '[deploy]\n  replicas = 1 # few\n  region = "a"\n\n[x]\n'
  ],
  ["c.toml", "deploy.replicas = 1\n", "set deploy.region a", 'deploy.replicas = 1\ndeploy.region = "a"\n'],
  ["c.toml", "deploy = { replicas = 1 }\n", "set deploy.region a", 'deploy = { replicas = 1, region = "a" }\n'],
  ["c.toml", "big = 0x10 # hex\nport = 1\n", "unset port", "big = 0x10 # hex\n"],
  ["c.conf", "debug # on\ntags = a\ntags = b\n", "set tags c", "debug # on\ntags = c\n"],
  ["c.conf", "debug # on\n", "set debug no", "debug false # on\n"],
  ["c.conf", "tags a\nport 1\ntags b\n", "unset tags", "port 1\n"],
  [".env", "export APP_REGION=a # x\nOTHER=1\n", "set region $b", "export APP_REGION='$b' # x\nOTHER=1\n"],
  [".env", "OTHER=1", "set deploy.replicas 2", "OTHER=1\nAPP_DEPLOY_REPLICAS=2"],
  [".env", "", "set tags a,b c", "APP_TAGS='a\\,b,c'\n"],
  [
    "c.yaml",
    "hosts:\n  10.1.1.11: a\n",
    "set hosts.10.1.11.1 b",
    'hosts:\n  10.1.1.11: a\n  "10":\n    "1":\n      "11":\n        "1": b\n'
  ],
  ["c.yaml", "short:\n  co: a\n  CO: b\n", "set short.co x", "short:\n  co: x\n  CO: b\n"],
  ["c.yaml", "user_name: 1\nusername: 2\n", "unset username", "user_name: 1\n"],
  ["c.yaml", "ui:\n  pageSize: 1\n", "set ui.page-size 2", "ui:\n  pageSize: 2\n"],
  [
    "c.yaml",
    "labels:\n  # team\n  a: x\n  c: x\nport: 1",
    "set labels b=z a=y",
    'labels:\n  # team\n  a: "y"\n  b: z\nport: 1'
  ],
  ["c.json", '{ "labels": { "a": "1" }, "port": 1 }', "set labels b=2", '{ "labels": { "b": "2" }, "port": 1 }'],
  ["c.json", '{ "labels": { "a": "1", "b": "2" }, "port": 1 }', "unset labels", '{ "port": 1 }'],
  ["c.yaml", "labels: [a=1]\n", "set labels b=2", 'labels: ["b=2"]\n'],
  ["c.yaml", "region: | # why\n  us\n", "set region eu", "region: eu # why\n"],
  ["c.yaml", "region: # why\n  us\nport: 1\n", "unset region", "# why\nport: 1\n"],
  ["c.yaml", "port: 1\nregion: | # why\n  us", "unset region", "port: 1\n# why"],
  ["c.yaml", "region: !env FOO # why\n", "set region us", "region: us # why\n"],
  [
    "c.yaml",
    "b: &b { replicas: 1 }\ndeploy:\n  <<: *b\n  replicas: 2\n",
    "unset deploy.replicas",
    "b: &b { replicas: 1 }\ndeploy:\n  <<: *b\n"
  ],
  ["c.json", '{\n  "port": /* c */ 1,\n  "debug": true\n}', "unset port", '{\n  /* c */\n  "debug": true\n}'],
  ["c.json", '{\n  "port": 1 /* c */\n}', "set debug on", '{\n  "port": 1, /* c */\n  "debug": true\n}'],
  ["c.toml", "#:schema s.json\n[deploy]\n", "set port 1", "#:schema s.json\nport = 1\n[deploy]\n"],
  [".env", "APP_TOKEN=a\nAPPPORT=1\n", "set APP_TOKEN_FILE /x", "APP_TOKEN=a\nAPPPORT=1\nAPP_TOKEN_FILE=/x\n"],
  [".env", "APPPORT=1\n", "set port 2", "APPPORT=1\nAPP_PORT=2\n"],
  ["c.json", "{ broken", "reset", "{}\n"]
])("%s: %j, then %s", async (name, before, line, after) => {
  const result = await edit(name, before, line)
  expect(result).toMatchObject({ stderr: "", stdout: "", exitCode: 0, text: after })
  expect(Object.keys(result.files)).toHaveLength(after === undefined ? 0 : 1)
})

it.each([
  ["c.yaml", "port: [", "set region a", 78, "invalid config file"],
  ["c.yaml", "", "set port abc", 2, 'invalid value "abc" for --port: expected an integer'],
  ["c.yaml", "", "set port 70000", 2, "expected a port"],
  ["c.yaml", "", "set http.retries 10", 2, "expected at most 9"],
  ["c.yaml", "", "set region a b", 2, "takes one value"],
  ["c.yaml", "", "set region.name a", 2, 'it lies inside "region"'],
  ["c.yaml", "", "set a..b c", 2, "a key is a name"],
  ["c.yaml", "deploy:\n  replicas: 1\n", "set deploy x", 78, "it is a section"],
  ["c.yaml", "region: &r a\nother: *r\n", "set region b", 78, "anchor or alias"],
  ["c.yaml", "b: &b { region: a }\ndeploy: *b\n", "unset deploy.region", 78, "anchor or alias"],
  ["c.conf", "", ["set", "region", "a # b"], 78, "the plain format cannot hold"],
  [".env", "", ["set", "region", ""], 78, "an empty value there means unset"]
])("leaves %s: %j alone for %s", async (name, text, line, exitCode, message) => {
  expect(await edit(name, text, line)).toMatchObject({ exitCode, text, stderr: expect.stringContaining(message) })
})

const samples = {
  "c.yaml": "# note\r\nport: 1 # one\r\ndeploy:\r\n  replicas: 2\r\n",
  "c.json": '{\n  // note\n  "port": 1,\n  "deploy": { "replicas": 2 }\n}\n',
  "c.toml": "port = 1 # one\n\n[deploy]\nreplicas = 2\n",
  ".env": "APP_PORT=1 # one\nAPP_DEPLOY_REPLICAS=2"
}
const awkward = [
  "D:\\new\\x",
  "a: b # c",
  "true",
  "null",
  "~",
  "a\nb",
  "a\r\n",
  " a ",
  "'",
  '"',
  "'\"$x",
  "- a",
  "1.0",
  "[a]",
  "*a",
  "\x7f\u0085\u2028",
  "\\"
]

describe.each(Object.entries(samples))("%s", (name, text) => {
  it("reads back any text, and is as before once the key is unset", () =>
    fc.assert(
      fc.asyncProperty(
        fc.oneof(fc.fullUnicodeString({ minLength: 1 }), fc.string({ minLength: 1 })),
        fc.constantFrom("region", "deploy.region"),
        async (value, key) => {
          const changed = await edit(name, text, ["set", "--", key, value])
          expect((await read(name, changed.text, { line: "deploy" })).values).toEqual({
            region: value,
            port: 1,
            replicas: 2
          })
          expect((await edit(name, changed.text, ["unset", key])).text).toBe(text)
        }
      ),
      { seed: 7, numRuns: 60, examples: awkward.map((value) => [value, "region"]) }
    ))
})
