import Ajv from "ajv"
import { Config } from "effect-halyard"
import { withCompletion } from "effect-halyard/extensions"
import { expect, it } from "vitest"
import { run } from "../run.js"
import { appWith } from "./app.js"

const strict = { unknownKeys: "error" }
const app = appWith(
  Config.profile("profile"),
  Config.flag("config", strict),
  Config.project(strict),
  Config.user(strict)
)
const user = "/h/.config/app/config.yaml"
const text =
  "region: base\ndeploy: { region: own }\nport: 1\nprofiles:\n  dev:\n    region: dev\n    token: hunter2\n  eu.prod: { port: 2 }\n  empty:\n"
const within = (line, files = {}, env = {}) =>
  run(app, line, { env: { HOME: "/h", ...env }, files: { [user]: text, ...files } })
const dev = { region: "dev", port: 1, token: "hunter2" }

it.each([
  ["", {}, {}, { region: "base", port: 1 }],
  ["--profile dev", {}, {}, dev],
  ["deploy --profile dev", {}, {}, dev],
  ["--profile eu.prod", {}, {}, { region: "base", port: 2 }],
  ["--profile empty", {}, {}, { region: "base", port: 1 }],
  ["", {}, { APP_PROFILE: "dev" }, dev],
  ["--profile=", {}, { APP_PROFILE: "dev" }, { region: "base", port: 1 }],
  ["", { "/.app.toml": 'profile = "dev"' }, {}, dev],
  ["--profile dev", { "/.app.toml": 'region = "higher"' }, {}, { ...dev, region: "higher" }],
  [
    "--profile x --config c.ini",
    { "/c.ini": '[profiles "x"]\nmode = fast' },
    {},
    { region: "base", port: 1, mode: "fast" }
  ],
  [
    "--profile x --config c.conf",
    { "/c.conf": "profiles.x.labels.a b" },
    {},
    { region: "base", port: 1, labels: { a: "b" } }
  ]
])("reads %j with %j and %j", async (line, files, env, values) => {
  const { stdout, stderr } = await within(line, files, env)
  expect([stderr, JSON.parse(stdout)]).toEqual(["", values])
})

it.each([
  [
    "--profile dve",
    {},
    2,
    'no config file has the profile "dve": the profiles are dev, eu.prod, empty\n  did you mean dev?'
  ],
  [
    "",
    { "/.app.yaml": "profile: x" },
    78,
    "no config file has this profile: the profiles are dev, eu.prod, empty\n  from /.app.yaml:1:10"
  ],
  ["--profile x", { [user]: "" }, 2, "there are no profiles"],
  ["config list --profile x", {}, 2, "the profiles are dev"],
  ["config reset --profile x", {}, 2, "the profiles are dev"],
  ["", { "/.app.yaml": "profile: {x}" }, 78, "invalid value for --profile"],
  ["", { "/.app.yaml": "profiles: { a: { regoin: x } }" }, 78, "did you mean region?"],
  ["", { "/.app.yaml": "profiles: [a]" }, 78, '"profiles" takes names'],
  ["config set port x --profile dev", {}, 2, "expected an integer"],
  ["config set profiles.dev.port x", {}, 2, "expected an integer"],
  ["config set profiles.dev x", {}, 2, "is a section"],
  ["config set port 1 --profile dev --file .env", {}, 2, "has no profiles"],
  ["config set profile x", {}, 0, 'warning: no config file has the profile "x"']
])("answers %j with %j", async (line, files, exitCode, message) => {
  expect(await within(line, files)).toMatchObject({ exitCode, stderr: expect.stringContaining(message) })
})

it.each([
  ["set region x --profile dev", text.replace("region: dev", "region: x")],
  ["set profiles.dev.r x", text.replace("region: dev", "region: x")],
  ["set profiles.eu.prod.port 3", text.replace("port: 2", "port: 3")],
  ["set port 3 --profile new", `${text}  new:\n    port: 3\n`],
  ["set port 3 --profile empty", `${text}    port: 3\n`],
  ["set port 3", text.replace("port: 1", "port: 3")],
  ["set profile dev --profile dev", `${text}profile: dev\n`],
  ["unset region --profile dev", text.replace("    region: dev\n", "")],
  ["unset profiles.dev", text.replace(/ {2}dev:.*hunter2\n/s, "")],
  ["reset --profile dev", text.replace(/ {2}dev:.*hunter2\n/s, "")]
])("writes by %s, whatever the variable chooses", async (line, after) => {
  const { stderr, files } = await within(`config ${line}`, {}, { APP_PROFILE: "empty" })
  const overruled = line.startsWith("set profile ") ? expect.stringContaining("the variable APP_PROFILE wins") : ""
  expect([stderr, files[user]]).toEqual([overruled, after])
})

it("lists, gets and explains a profile, with its secrets masked", async () => {
  expect((await within("config list --profile dev")).stdout).toBe(
    "profiles.dev.region = dev\nprofiles.dev.token = <redacted>\n"
  )
  expect((await within("config get region --profile dev")).stdout).toBe("dev\n")
  const { settings } = JSON.parse((await within("config explain --profile dev --format json")).stdout)
  expect(settings.filter(({ key }) => key === "region" || key === "profile")).toMatchObject([
    { value: "dev", origin: `${user}:6:13`, overridden: [{ value: "base" }] },
    { value: "dev", origin: "--profile" }
  ])
})

it("has a schema that holds for profiles too", async () => {
  const accepts = new Ajv({ allowUnionTypes: true }).compile(JSON.parse((await within("config schema")).stdout))
  const files = [{ port: 1 }, { port: "x" }, { free: 1 }].map((dev) => ({ profile: "dev", profiles: { dev } }))
  expect(files.map((file) => accepts(file))).toEqual([true, false, false])
})

it("completes the profiles of the files that the line names", async () => {
  const words = ["__complete", "flag", "", "profile", "", "--config", "c.toml", "--profile"]
  const world = { env: { HOME: "/h" }, files: { [user]: text, "/c.toml": "[profiles.ci]" } }
  const { stdout } = await run(app.pipe(withCompletion()), words, world)
  expect(stdout.match(/(?<=candidate\t)\S+/g)).toEqual(["ci", "dev", "eu.prod", "empty"])
})

it("leaves `profiles` a free key of a program that has none", async () => {
  const result = await run(appWith(Config.file("c.yaml")), "config set profiles.a.port x", { files: { "c.yaml": "" } })
  expect(result.files["/c.yaml"]).toBe("profiles:\n  a:\n    port: x\n")
})
