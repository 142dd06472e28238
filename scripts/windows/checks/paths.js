// Paths, the places of config files, and variables.
import assert from "node:assert/strict"
import { test } from "node:test"
import { folderWith } from "../folder.js"

test("Path follows Windows' rules, from the working directory", async (t) => {
  const { at, json } = folderWith(t)
  assert.equal(await json(["path", "resolve", "a/b", "..\\c"]), at("a", "c"))
  assert.equal(await json(["path", "relative", "C:\\a", "D:\\b"]), "D:\\b")
})

test("a path may name another drive, with either slash and in either case", async (t) => {
  const { at, json, output } = folderWith(t, { "c.yaml": "region: us\r\n" })
  const cwd = import.meta.dirname
  assert.notEqual(cwd[0], at()[0])
  assert.equal((await json(["show", "--config", at("c.yaml")], { cwd })).region, "us")
  assert.equal(await output(["read", at("c.yaml").replaceAll("\\", "/").toLowerCase()], { cwd }), "region: us\r\n")
})

test("the project's file is found from a folder below it", async (t) => {
  const { at, json } = folderWith(t, { ".app.toml": "port = 8\r\n", "a/b/file": "" })
  assert.equal((await json(["show"], { cwd: at("a/b") })).port, 8)
})

test("the user's file is in %APPDATA%, or without it below %USERPROFILE%", async (t) => {
  const { json } = folderWith(t, {
    "roaming/app/config.yaml": "region: roaming",
    "home/.config/app/config.yaml": "region: home"
  })
  assert.equal((await json(["show"])).region, "roaming")
  assert.equal((await json(["show"], { env: { APPDATA: "" } })).region, "home")
})

test("the case of a variable's name does not count", async (t) => {
  const env = { app_region: "us", App_Port: "8" }
  assert.deepEqual(await folderWith(t).json(["show"], { env }), { region: "us", port: 8 })
})
