// Halyard beside the tools that own the files: each reads what the other has written.
import { execFileSync, spawnSync } from "node:child_process"
import { existsSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { Config } from "effect-halyard"
import fc from "fast-check"
import { describe, expect, it } from "vitest"
import { bash, scratch } from "../process.js"
import { editFree, read } from "./app.js"

const file = join(scratch(), "file")
const has = (program) => spawnSync(program, ["--version"]).status === 0
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 20, numRuns })
const textOf = (pieces, maxLength = 6) => fc.array(fc.constantFrom(...pieces), { maxLength }).map((all) => all.join(""))
const awkward = textOf([..."ab=:#;\"'\\ \t\n[]%é東", "C:\\new", " # c"])

/** Each key with its value, or with the list of them where it is repeated. */
const ours = async (text, dialect) => {
  const { stdout, stderr } = await editFree("c", text, "list --format json", { dialect })
  return stderr === "" ? JSON.parse(stdout) : "refused"
}
const set = (text, dialect, key, values) => editFree("c", text, ["set", "--", key, ...values], { dialect })

describe.runIf(has("git"))("git", () => {
  /** One shell asks git about all the texts, since each start from here would copy this large process. */
  const theirs = (texts) => {
    const cwd = scratch()
    for (const [index, text] of texts.entries()) writeFileSync(join(cwd, `${index}`), text)
    const list = "git config --file $n --list --null > $n.out || rm $n.out"
    bash(`for n in $(seq 0 ${texts.length - 1}); do ${list}; done`, { cwd })
    return texts
      .map((_, index) => join(cwd, `${index}.out`))
      .map((out) => (existsSync(out) ? settingsIn(readFileSync(out, "utf8")) : "refused"))
  }
  const settingsIn = (stdout) => {
    const settings = {}
    for (const record of stdout.split("\0").slice(0, -1)) {
      const [key, ...lines] = record.split("\n")
      const value = lines.length === 0 ? "true" : lines.join("\n")
      settings[key] = key in settings ? [settings[key], value].flat() : value
    }
    return settings
  }
  const start =
    '# mine\n[Core]\n\tEditor = "vim" ; why\n\tbare\n\tnone =\n[remote "Origin"] url = a \\\n  b\n\tfetch = x\n\tfetch = y\n[alias]'
  const keys = fc.oneof(
    fc.constantFrom(
      "core.editor",
      "core.bare",
      "core.none",
      "core.autoCRLF",
      "remote.Origin.url",
      "remote.Origin.fetch"
    ),
    fc.constantFrom("remote.origin.url", "alias.st", "remote.name", "url.https://a.example/.insteadOf"),
    textOf([...'aB "\\]#'], 4).map((name) => `branch.x${name}.merge`)
  )
  const folded = (key) => key.replace(/[^.]*$/, (name) => name.toLowerCase())
  const edits = fc.array(fc.tuple(keys, fc.array(awkward, { minLength: 1, maxLength: 2 })), {
    minLength: 1,
    maxLength: 3
  })

  it("reads back each edit, and nothing else has changed", async () => {
    const [before] = theirs([start])
    const checks = []
    for (const steps of sample(edits, 60)) {
      let [text, expected] = [start, before]
      for (const [key, values] of steps) {
        const result = await set(text, "git", key, values)
        expect(result.stderr, text).toBe("")
        text = result.text
        expected = { ...expected, [folded(key)]: values.length === 1 ? values[0] : values }
        checks.push([text, expected])
      }
      const gone = folded(steps[0][0])
      const { [gone]: _, ...rest } = expected
      checks.push([(await editFree("c", text, ["unset", gone], { dialect: "git" })).text, rest])
    }
    const found = theirs(checks.map(([text]) => text))
    for (const [index, [text, expected]] of checks.entries()) expect(found[index], text).toEqual(expected)
  })

  const agreesOn = async (texts) => {
    for (const [index, expected] of theirs(texts).entries())
      expect(await ours(texts[index], "git"), texts[index]).toEqual(expected)
  }

  it("has what it writes read as it reads it", () =>
    agreesOn(
      sample(edits, 60).map((steps) => {
        writeFileSync(file, `${start}\n`)
        for (const [key, [value]] of steps) execFileSync("git", ["config", "--file", file, "--add", key, value])
        return readFileSync(file, "utf8")
      })
    ))

  // No tabs: git 2.45 stopped turning those within a value into spaces.
  it("agrees on any text, and on which it refuses", async () => {
    const pieces = [...'"\\ #;=\nnx', "\nkey", "\nkey = ", "\n[a]", '\n[A "b\\"C"]', "\n[a.B]", "\\\n"]
    await agreesOn(sample(textOf(pieces, 8), 400).map((tail) => `[s]\nk = ${tail}`))
  })
})

describe.runIf(has("python3"))("Python's configparser", () => {
  /** Gives each job's text, after its `set`, and what that text holds. */
  const python = (jobs) => {
    const script = `import configparser, io, json, sys
def run(text, changes):
    parser = configparser.ConfigParser(interpolation=None)
    try: parser.read_string(text)
    except (configparser.Error, AttributeError): return [text, "refused"]
    if changes:
        for key, value in changes:
            section, name = key.rsplit(".", 1)
            parser.read_dict({section: {name: value}})
        out = io.StringIO()
        parser.write(out)
        return run(out.getvalue(), [])
    return [text, {f"{section}.{name}": value for section in parser.sections() for name, value in parser.items(section)}]
print(json.dumps([run(*job) for job in json.load(sys.stdin.buffer)]))`
    return JSON.parse(execFileSync("python3", ["-c", script], { input: JSON.stringify(jobs), encoding: "utf8" }))
  }
  const theirs = (texts) => python(texts.map((text) => [text, []])).map(([, settings]) => settings)
  const start =
    '[metadata]\nName: "a" # no comment\nempty =\n\n[options]\n  packages = find:\n  requires =\n      a>=1\n      # why\n\n      b ; c\n[options.packages.find]\nwhere = src\n'
  const keys = fc.constantFrom(
    ...["metadata.name", "metadata.empty", "metadata.new", "options.packages", "options.requires", "options.new"],
    ...["options.packages.find.where", "options.extras.dev", "tool:pytest.addopts"]
  )
  const isWhole = (line) => line === line.trim()
  const isItem = (line) => isWhole(line) && /^[^#;\n][^\n]*$/.test(line)

  it("reads back each edit; only what it cannot hold is refused", async () => {
    const edits = sample(fc.tuple(keys, fc.array(awkward, { minLength: 1, maxLength: 2 })), 400)
    const results = await Promise.all(edits.map(([key, values]) => set(start, "python", key, values)))
    const [before, ...after] = theirs([start, ...results.map(({ text }) => text)])
    for (const [index, [key, values]] of edits.entries()) {
      const { exitCode, text } = results[index]
      const value = values.length === 1 ? values[0] : ["", ...values].join("\n")
      expect(after[index], text).toEqual(exitCode === 0 ? { ...before, [key]: value } : before)
      if (values.every(isItem)) expect(exitCode, JSON.stringify(values)).toBe(0)
    }
  })

  it("has what it writes read as it reads it", async () => {
    const jobs = sample(fc.array(fc.tuple(keys, awkward), { minLength: 1, maxLength: 3 }), 150).map((steps) => [
      start,
      steps
    ])
    for (const [text, settings] of python(jobs)) expect(await ours(text, "python"), text).toEqual(settings)
  })

  it("agrees on any text, and on which it refuses", async () => {
    const pieces = [...'"\\ #;=:\nx', "\n  ", "\nKey", "\nother = ", "\n[a]", "\n[s]", "\n [b] c"]
    const texts = sample(textOf(pieces, 8), 400).map((tail) => `[s]\nk = ${tail}`)
    const expected = theirs(texts)
    for (const [index, text] of texts.entries()) expect(await ours(text, "python"), text).toEqual(expected[index])
  })
})

describe("a dialect", () => {
  it.each([
    ["git", '[deploy]\n\ttags = a\n\ttags = "b c"\n'],
    ["python", "[deploy]\ntags =\n    a\n    b c\n"]
  ])("implies the format, and gives a flag its list: %s", async (dialect, text) => {
    expect((await read("c.json", text, { dialect, line: "deploy" })).values).toEqual({ tags: ["a", "b c"] })
    expect((await set(undefined, dialect, "deploy.tags", ["a", "b c"])).text).toBe(text.replaceAll('"', ""))
  })

  it.each(["git", "python"])("refuses a key without a section: %s", async (dialect) => {
    expect((await set("", dialect, "name", ["a"])).stderr).toContain("needs a section for each key")
  })

  it("goes with no other format", () => {
    expect(() => Config.file("c", { dialect: "git", format: "toml" })).toThrow("is for INI files")
  })
})

describe("without a dialect", () => {
  const gitconfig = "[core]\n\teditor = vim\n"
  const setup = "[options]\npackages = find:\n"

  it.each([
    [".gitconfig", gitconfig, ["core.editor", "C:\\Users\\me\\ed.exe"], "git"],
    [".gitconfig", gitconfig, ["alias.x", "!a;b"], "git"],
    [".git/config", gitconfig, ["remote.Origin.url", "a"], "git"],
    ["setup.cfg", setup, ["options.requires", "a", "b"], "Python"],
    ["tox.ini", setup, ["options.packages", "a ; b"], "Python"],
    ["tox.ini", setup, ["top", "a"], "Python"]
  ])("a write to %s that its owner would read otherwise is refused: %j %j", async (name, text, words, owner) => {
    expect(await editFree(name, text, ["set", ...words])).toMatchObject({
      exitCode: 78,
      text,
      stderr: expect.stringContaining(`${owner} would read the change otherwise`)
    })
  })

  it.each([
    [".gitconfig", gitconfig, "set core.editor nano", "[core]\n\teditor = nano\n"],
    ["setup.cfg", setup, "set options.zip_safe no", `${setup}zip_safe = no\n`],
    ["other.cfg", setup, "set options.r a b", `${setup}r = a\nr = b\n`]
  ])("any other write to %s is made", async (name, before, line, text) => {
    expect(await editFree(name, before, line)).toMatchObject({ stderr: "", text })
  })

  it.each([
    ["a.service", "[deploy]\nregion = a \\\nport = 1\n", "a \\", "ends with a backslash"],
    ["c.ini", '[deploy]\nregion = "C:\\temp\\new"\n', "C:\temp\new", "is read as TOML"],
    [".gitconfig", '[deploy]\nregion = a "b"\n', 'a "b"', "git reads this line otherwise"],
    ["setup.cfg", "[deploy]\nregion = a # b\n", "a", "Python reads this line otherwise"]
  ])("a doubtful line of %s keeps its value, and gets a warning", async (name, text, region, warning) => {
    const { values, stderr } = await read(name, text, { line: "deploy" })
    expect([values.region, stderr]).toEqual([region, expect.stringContaining(warning)])
  })

  it.each([
    ["my.cnf", '[client]\nuser = me\npassword = "old#1"\n', "ab#cd", 'password = "ab#cd"'],
    ["c.ini", "[client]\nuser = me\npassword = 'old'\n", "a=b(c)", "password = 'a=b(c)'"],
    ["c.ini", '[client]\nuser = me\npassword = "old"\n', 'a"b', `password = 'a"b'`],
    ["my.cnf", "[client]\nuser = me\npassword = old\n", "ab#cd", 'password = "ab#cd"'],
    ["c.ini", "[client]\nuser = me\npassword = old\n", "ab#cd", "password = ab#cd"]
  ])(
    "a value of %s keeps its quotes, or gets them where the file's reader needs them: %j",
    async (name, text, value, line) => {
      expect((await editFree(name, text, ["set", "client.password", value])).text).toBe(
        `[client]\nuser = me\n${line}\n`
      )
    }
  )

  it("a value that would lose its quotes, in a file that is read as plain, is refused", async () => {
    expect(await editFree("c.ini", 'password = "old"\n', "set password ab#cd")).toMatchObject({
      exitCode: 78,
      text: 'password = "old"\n'
    })
  })
})
