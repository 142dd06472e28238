// What a write must keep of a real file, beside its text.
import { execFileSync, spawnSync } from "node:child_process"
import * as fs from "node:fs"
import { userInfo } from "node:os"
import { dirname, join } from "node:path"
import { describe, expect, it } from "vitest"
import { bash, compile, root, scratch, start } from "../process.js"

const probe = await compile("test/fixtures/probe.ts")
fs.chmodSync(dirname(probe), 0o755)
const set = (file, options, key = "port") => start(probe, ["config", "set", key, "2", "--file", file], options).ended

const fileWith = (mode, folderMode = 0o777) => {
  const file = join(scratch(), "c.yaml")
  fs.writeFileSync(file, "port: 1000\n")
  fs.chmodSync(file, mode)
  fs.chmodSync(dirname(file), folderMode)
  return file
}
const stateOf = (file) => [fs.readdirSync(dirname(file)), fs.readFileSync(file, "utf8")]
const written = [["c.yaml"], "port: 2\n"]

it("keeps a hard link", async () => {
  const [file, link] = [fileWith(0o600), join(scratch(), "link")]
  fs.linkSync(file, link)
  await set(file)
  expect([stateOf(file), fs.readFileSync(link, "utf8")]).toEqual([written, "port: 2\n"])
})

it("keeps all keys that processes set at once in place", async () => {
  const file = fileWith(0o644)
  const keys = Array.from({ length: 8 }, (_, n) => `key${n}`)
  const results = await Promise.all(keys.map((key) => set(file, {}, key)))
  expect(results.map(({ stderr }) => stderr).join("")).toBe("")
  expect(
    fs
      .readFileSync(file, "utf8")
      .match(/^key\d/gm)
      .sort()
  ).toEqual(keys)
})

const hasAcls = spawnSync("setfacl", ["-m", "u:5002:r", fileWith(0o600)]).status === 0

it.runIf(hasAcls)("keeps an ACL", async () => {
  const file = fileWith(0o600)
  execFileSync("setfacl", ["-m", "u:5002:rw", file])
  const acl = () => execFileSync("getfacl", ["-p", file], { encoding: "utf8" })
  const before = acl()
  await set(file)
  expect([stateOf(file), acl()]).toEqual([written, before])
})

const member = { uid: 5002, gid: 5000, cwd: "/" }
const canSwitchUser = process.getuid() === 0 && spawnSync(process.execPath, [probe, "--help"], member).status === 0

describe.runIf(canSwitchUser)("as another user", () => {
  it.each([
    ["a member of the group", member, 0o660, 0o777],
    ["a member, in a sticky folder", member, 0o660, 0o1777],
    ["a member, in a read-only folder", member, 0o660, 0o555],
    ["the owner, who is not in its group", { ...member, uid: 5001, gid: 5009 }, 0o600, 0o777],
    ["root", {}, 0o600, 0o777]
  ])("%s keeps owner, group and mode", async (_, user, mode, folderMode) => {
    const file = fileWith(mode, folderMode)
    fs.chownSync(file, 5001, 5000)
    expect((await set(file, user)).stderr).toBe("")
    expect([stateOf(file), fs.statSync(file)]).toMatchObject([written, { uid: 5001, gid: 5000, mode: 0o100000 | mode }])
  })

  it("blames the folder where there is no place for a copy, or for a new file", async () => {
    const file = fileWith(0o666, 0o555)
    const folder = dirname(file)
    const blame = `the folder ${folder} cannot be written (permission denied)`
    expect((await set(file, { ...member, env: { TMPDIR: folder } })).stderr).toContain(
      `${blame}, nor can a temporary one`
    )
    expect((await set(join(folder, "new.yaml"), member)).stderr).toContain(`${blame}\n`)
    expect(stateOf(file)).toEqual([["c.yaml"], "port: 1000\n"])
  })
})

it.runIf(bash(`unshare -m mount --bind '${scratch()}' '${scratch()}'`).status === 0)(
  "writes a bind-mounted file",
  () => {
    const [real, mounted] = [fileWith(0o600), fileWith(0o600)]
    const line = `mount --bind ${real} ${mounted} && ${process.execPath} ${probe} config set port 2 --file ${mounted}`
    expect(bash(`unshare -m sh -c '${line}'`).stderr).toBe("")
    expect([stateOf(real), fs.readdirSync(dirname(mounted))]).toEqual([written, ["c.yaml"]])
  }
)

describe.runIf(canSwitchUser)("a project's file of another user", () => {
  const planted = (folderMode, owner = 5001) => {
    const folder = scratch()
    fs.mkdirSync(join(folder, "project"), { mode: 0o755 })
    fs.chownSync(join(folder, "project"), member.uid, member.gid)
    fs.writeFileSync(join(folder, ".probe.yaml"), "region: theirs\n")
    fs.chownSync(join(folder, ".probe.yaml"), owner, 5000)
    fs.chmodSync(join(folder, ".probe.yaml"), 0o666)
    fs.chmodSync(folder, folderMode)
    return folder
  }
  const within = (cwd, line) => start(probe, line.split(" "), { ...member, cwd }).ended
  const warning = /^warning: \S+ is passed over: it belongs to another user, and everyone can write to its folder\n$/

  it("is passed over in a folder that everyone can write, and gets no secret", async () => {
    const folder = planted(0o1777)
    const project = join(folder, "project")
    const said = { code: 0, stderr: expect.stringMatching(warning) }
    expect(await within(project, "show")).toMatchObject({ ...said, stdout: expect.stringContaining('"eu"') })
    expect(await within(project, "config set token x --project")).toMatchObject(said)
    expect((await within(folder, "config set token x --project")).code).toBe(78)
    expect([folder, project].map((path) => fs.readFileSync(join(path, ".probe.yaml"), "utf8"))).toEqual([
      "region: theirs\n",
      "token: x\n"
    ])
  })

  it("is not followed as a link that leads nowhere yet", async () => {
    const folder = scratch()
    fs.chmodSync(folder, 0o777)
    fs.symlinkSync("loot", join(folder, ".probe.yaml"))
    fs.lchownSync(join(folder, ".probe.yaml"), 5001, 5000)
    expect([(await within(folder, "config set token x --project")).code, fs.readdirSync(folder)]).toEqual([
      78,
      [".probe.yaml"]
    ])
  })

  it.each([
    ["in a checkout that is mounted under their id", 0o755, 5001],
    ["where that is root", 0o1777, 0],
    ["and so does the user's own", 0o1777, member.uid]
  ])("counts %s", async (_, mode, owner) => {
    expect(await within(join(planted(mode, owner), "project"), "show")).toMatchObject({
      stderr: "",
      stdout: expect.stringContaining("theirs")
    })
  })
})

it.runIf(canSwitchUser)("gives what root creates in another's home to that user", async () => {
  const HOME = scratch()
  fs.chownSync(HOME, 5001, 5000)
  await start(probe, ["config", "set", "port", "2"], { env: { HOME } }).ended
  const owners = [".config", ".config/probe", ".config/probe/config.yaml"].map((path) => fs.statSync(join(HOME, path)))
  expect(owners).toMatchObject(Array(3).fill({ uid: 5001, gid: 5000 }))
})

it.each([process.execPath, join(root, "node_modules/.bin/bun")])(
  "takes the account's home without HOME: %#",
  (engine) => {
    const { stdout } = bash(`'${engine}' '${probe}' config path; '${engine}' '${probe}' config path --file '~/x'`)
    expect(stdout).toBe(`${join(userInfo().homedir, ".config/probe/config.yaml")}\n${join(userInfo().homedir, "x")}\n`)
  }
)
