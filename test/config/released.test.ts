// Files as `config set` has written them in a release. Add to these, and never change one.
import { expect, it } from "vitest"
import { read } from "./app.js"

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
