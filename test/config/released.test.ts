// Files as `config set` has written them in a release. Add to these, and never change one.
import { Config } from "effect-halyard"
import { expect, it } from "vitest"
import { run } from "../run.js"
import { appWith, editFree, read } from "./app.js"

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

const awkward = `D:\\new\\x "a": b # 'c' ; $d 東`
const third = { port: 80, debug: true, big: "9007199254740993", tags: ["a,b", "true"], labels: { "app.io/x": "1" } }
const thirdSets = [
  ["port", "80"],
  ["debug", "true"],
  ["big", third.big],
  ["tags", "a,b", "true"],
  ["labels", "app.io/x=1"],
  ["deploy.replicas", "2"]
]
const devProfile = [
  ["deploy.replicas", "3", "--profile", "dev"],
  ["profile", "dev"]
]

// INI and the plain format refuse the awkward text, and a .env file holds no profiles.
it.each([
  [
    "c.json",
    '{\n  "region": "D:\\\\new\\\\x \\"a\\": b # \'c\' ; $d 東",\n  "port": 80,\n  "debug": true,\n  "big": 9007199254740993,\n  "tags": ["a,b", "true"],\n  "labels": {\n    "app.io/x": "1"\n  },\n  "deploy": {\n    "replicas": 2\n  },\n  "profiles": {\n    "dev": {\n      "deploy": {\n        "replicas": 3\n      }\n    }\n  },\n  "profile": "dev"\n}\n',
    [["region", awkward], ...thirdSets, ...devProfile],
    { ...third, region: awkward, replicas: 3 }
  ],
  [
    "c.yaml",
    'region: "D:\\\\new\\\\x \\"a\\": b # \'c\' ; $d 東"\nport: 80\ndebug: true\nbig: 9007199254740993\ntags: ["a,b", "true"]\nlabels:\n  app.io/x: "1"\ndeploy:\n  replicas: 2\nprofiles:\n  dev:\n    deploy:\n      replicas: 3\nprofile: dev\n',
    [["region", awkward], ...thirdSets, ...devProfile],
    { ...third, region: awkward, replicas: 3 }
  ],
  [
    "c.toml",
    'region = "D:\\\\new\\\\x \\"a\\": b # \'c\' ; $d 東"\nport = 80\ndebug = true\nbig = 9007199254740993\ntags = ["a,b", "true"]\nprofile = "dev"\n\n[labels]\n"app.io/x" = "1"\n\n[deploy]\nreplicas = 2\n\n[profiles.dev.deploy]\nreplicas = 3\n',
    [["region", awkward], ...thirdSets, ...devProfile],
    { ...third, region: awkward, replicas: 3 }
  ],
  [
    "c.ini",
    "port = 80\ndebug = true\nbig = 9007199254740993\ntags = a,b\ntags = true\nprofile = dev\n\n[labels]\napp.io/x = 1\n\n[deploy]\nreplicas = 2\n\n[profiles.dev.deploy]\nreplicas = 3\n",
    [...thirdSets, ...devProfile],
    { ...third, replicas: 3 }
  ],
  [
    "c.conf",
    "port 80\ndebug true\nbig 9007199254740993\ntags a,b\ntags true\nlabels.app.io/x 1\ndeploy.replicas 2\nprofiles.dev.deploy.replicas 3\nprofile dev\n",
    [...thirdSets, ...devProfile],
    { ...third, replicas: 3 }
  ],
  [
    "c.env",
    "APP_REGION=`D:\\new\\x \"a\": b # 'c' ; $d 東`\nAPP_PORT=80\nAPP_DEBUG=true\nAPP_BIG=9007199254740993\nAPP_TAGS='a\\,b,true'\nAPP_LABELS=app.io/x=1\nAPP_DEPLOY_REPLICAS=2\n",
    [["region", awkward], ...thirdSets],
    { ...third, region: awkward, replicas: 2 }
  ]
])("writes %s as the third release does, and opens it whole", async (name, text, commands, expected) => {
  const app = appWith(Config.file(name, { unknownKeys: "error" }), Config.profile("profile"))
  const opened = await run(app, "deploy", { files: { [name]: text } })
  expect([opened.stderr, JSON.parse(opened.stdout)]).toEqual(["", expected])
  let files = {}
  for (const words of commands) ({ files } = await run(app, ["config", "set", ...words], { files }))
  expect(files).toEqual({ [`/${name}`]: text })
})

const core = { "core.editor": 'C:\\new "a" # b ; 100%', "core.note": "a\nb", "core.empty": "" }

// configparser has no lists: a key that nothing declares reads as its lines.
it.each([
  [
    "git",
    '[core]\n\teditor = "C:\\\\new \\"a\\" # b ; 100%"\n\tnote = a\\nb\n\tempty =\n[remote "Origin"]\n\tfetch = a\n\tfetch = b c\n',
    "remote.Origin.fetch",
    ["a", "b c"]
  ],
  [
    "python",
    '[core]\neditor = C:\\new "a" # b ; 100%\nnote = a\n    b\nempty =\n\n[options]\nrequires =\n    a\n    b c\n',
    "options.requires",
    "\na\nb c"
  ]
])("writes the %s dialect as the third release does, and opens it whole", async (dialect, text, listKey, list) => {
  const opened = await editFree("c", text, "list --format json", { dialect })
  expect([opened.stderr, JSON.parse(opened.stdout)]).toEqual(["", { ...core, [listKey]: list }])
  let written = ""
  for (const words of [...Object.entries(core), [listKey, "a", "b c"]])
    written = (await editFree("c", written || undefined, ["set", "--", ...words], { dialect })).text
  expect(written).toBe(text)
})
