// Files as `config set` has written them in a release. Add to these, and never change one.
import { Config } from "effect-halyard"
import { expect, it } from "vitest"
import { run } from "../run.js"
import { appWith, read } from "./app.js"

const region = `D:\\new\\x "a": b # 'c'\n$d`
const values = { region, port: 80, debug: true, tags: ["a,b", "true"], labels: { "app.io/x": "1" }, replicas: 2 }

it.each([
  [
    "c.yaml",
    'region: "D:\\\\new\\\\x \\"a\\": b # \'c\'\\n$d"\nport: 80\ndebug: true\ntags: ["a,b", "true"]\nlabels:\n  app.io/x: "1"\ndeploy:\n  replicas: 2\n',
    values
  ],
  [
    "c.json",
    '{\n  "region": "D:\\\\new\\\\x \\"a\\": b # \'c\'\\n$d",\n  "port": 80,\n  "debug": true,\n  "tags": ["a,b", "true"],\n  "labels": {\n    "app.io/x": "1"\n  },\n  "deploy": {\n    "replicas": 2\n  }\n}\n',
    values
  ],
  [
    "c.toml",
    'region = "D:\\\\new\\\\x \\"a\\": b # \'c\'\\n$d"\nport = 80\ndebug = true\ntags = ["a,b", "true"]\n\n[labels]\n"app.io/x" = "1"\n\n[deploy]\nreplicas = 2\n',
    values
  ],
  [
    "c.env",
    "APP_REGION=\"D:\\\\new\\\\x \\\"a\\\": b # 'c'\\n\\$d\"\nAPP_PORT=80\nAPP_DEBUG=true\nAPP_TAGS='a\\,b,true'\nAPP_LABELS=app.io/x=1\nAPP_DEPLOY_REPLICAS=2\n",
    values
  ],
  [
    "c.conf",
    "region D:\\new\\x\nport 80\ndebug true\ntags a,b\ntags true\nlabels.app.io/x 1\ndeploy.replicas 2\n",
    { ...values, region: "D:\\new\\x" }
  ]
])("opens %s whole", async (name, text, expected) => {
  const result = await read(name, text, { line: "deploy", unknownKeys: "error" })
  expect([result.stderr, result.values]).toEqual(["", expected])
})

// The first release had no INI: it wrote these names as plain, and read them as whatever their text looked like.
it.each([
  ["c.ini", 'region "a" ; b\nport 80\ntags x=1\ntags =  = 2\n', { region: '"a" ; b', port: 80, tags: ["x=1", "= 2"] }],
  ["c.ini", "region =\ndebug true\n", { region: "", debug: true }],
  [
    "c.ini",
    'region = "a\\tb"\ntags = ["a", "b"]\n[deploy]\nreplicas = 0x10\n',
    { region: "a\tb", tags: ["a", "b"], replicas: 16 }
  ],
  ["c.ini", "port = 1_000\n[deploy]\nreplicas = 2\n", { port: 1000, replicas: 2 }],
  ["c.ini", "region: a ; b\n", { region: "a ; b" }],
  [".npmrc", '//r.example/:always-auth=true\n{\n  "region": "a"\n}\n', { region: "a" }],
  ["c.json", '{\n  "labels": {\n    "//": "a"\n  }\n}\n', { labels: { "//": "a" } }],
  ["c.env", "APP_REGION='#fff'\nAPP_LISTEN_ADDR=\"it's \\$5\"\n", { region: "#fff", addr: "it's $5" }]
])("opens %s as the first release did: %j", async (name, text, expected) => {
  const result = await read(name, text, { line: "deploy", unknownKeys: "error" })
  expect([result.stderr, result.values]).toEqual(["", expected])
})

const sets = [
  ["region", "it's $5 ; a"],
  ["listen-addr", "a\nb"],
  ["tags", "a,b", "true"],
  ["deploy.replicas", "2"]
]
const second = { region: "it's $5 ; a", addr: "a\nb", tags: ["a,b", "true"], replicas: 2 }
const inProfile = [...sets, ["deploy.replicas", "3", "--profile", "dev"], ["profile", "dev"]]

it.each([
  [
    "c.ini",
    '; INI\nregion = "it\'s $5 ; a"\nlisten-addr = a\n    b\ntags = a,b\ntags = true\nprofile = dev\n\n[deploy]\nreplicas = 2\n\n[profiles.dev.deploy]\nreplicas = 3\n',
    inProfile
  ],
  [
    "c.yaml",
    'region: "it\'s $5 ; a"\nlisten-addr: "a\\nb"\ntags: ["a,b", "true"]\ndeploy:\n  replicas: 2\nprofiles:\n  dev:\n    deploy:\n      replicas: 3\nprofile: dev\n',
    inProfile
  ],
  [
    "c.toml",
    'region = "it\'s $5 ; a"\nlisten-addr = "a\\nb"\ntags = ["a,b", "true"]\nprofile = "dev"\n\n[deploy]\nreplicas = 2\n\n[profiles.dev.deploy]\nreplicas = 3\n',
    inProfile
  ],
  [
    "c.env",
    'APP_REGION="it\'s $5 ; a"\nAPP_LISTEN_ADDR="a\\nb"\nAPP_TAGS=\'a\\,b,true\'\nAPP_DEPLOY_REPLICAS=2\n',
    sets
  ]
])("writes %s as pinned here, and opens it whole", async (name, text, commands) => {
  const app = appWith(Config.file(name, { unknownKeys: "error" }), Config.profile("profile"))
  const opened = await run(app, "deploy", { files: { [name]: text } })
  expect([opened.stderr, JSON.parse(opened.stdout)]).toEqual(["", { ...second, replicas: commands === sets ? 2 : 3 }])
  let files = {}
  for (const words of commands) ({ files } = await run(app, ["config", "set", ...words], { files }))
  expect(files).toEqual({ [`/${name}`]: text })
})

it.each([
  ["c.toml", '"" = 1\nport = 80\n'],
  ["c.json", '{ "": 1, "port": 80 }'],
  ["c.yaml", '"": [1]\n"-": 2\nport: 80\n']
])("opens %s with an empty key, with profiles or without", async (name, text) => {
  for (const parts of [[], [Config.profile("profile")]]) {
    const result = await run(appWith(Config.file(name), ...parts), "", { files: { [name]: text } })
    expect(result.output).toBe('{"port":80}')
  }
})
