import { afterAll, beforeAll, describe, expect, test } from "vitest"
import { compile } from "../process.js"
import { run } from "../run.js"
import { awkward, makeApp } from "./app.js"
import { isInstalled, openShell, sessions } from "./shell.js"

const bin = await compile("test/completion/bin.ts")
const files = {
  "notes.txt": "",
  "my file's.txt": "",
  "my\nline": "",
  "your file": "",
  "p$(touch pwned)": "",
  "sub dir/inner.txt": "",
  "subway.txt": "",
  "ré:sumé": ""
}

/** What is typed after the program's name, and the argv that results. A string stands for its words. */
const fixed = [
  ["dep\tX", "deploy X"],
  ["rollo\t", "rollout"],
  ["rollout w\t", "rollout web"],
  ["autoc\tfi\t", "autocomplete fish"],
  ["clu\tn\tdr\t", "cluster node drain"],
  ["logs --lev\t\t", "logs --level warn"],
  ["it\tnot\t", ["it's:v1.x-y", "notes.txt"]],
  ["'cluster' \"node\" li\t", "cluster node list"],
  ["nonsense dep\t", "nonsense dep"],
  ["open rec\t", "open recent"],
  ["open ho\trec\t", "open home recent"],
  ["open -- rec\t", "open -- rec"],
  // Flags
  ["--reg\tu\t", "--region us"],
  ["--region=u\tX", "--region=us X"],
  ["-region=u\t", "-region=us"],
  ["logs --level=\t", "logs --level=warn"],
  ["cluster node list --zo\tno\t--verb\t", "cluster node list --zone north --verbose"],
  ["cluster node drain --region \t", "cluster node drain --region moon"],
  ["cluster node drain -r u\t", "cluster node drain -r us"],
  ["deploy --zo\t", "deploy --zo"],
  ["--region deploy clu\t", "--region deploy cluster"],
  ["--token cluster dep\t", "--token cluster deploy"],
  ["--token '' dep\t", ["--token", "", "deploy"]],
  ["--token -v dep\t", "--token -v deploy"],
  ["--token -x dep\t", "--token -x deploy"],
  ["--token dep\t", "--token dep"],
  ["-vvr u\t", "-vvr us"],
  ["-vru\t", "-vrus"],
  ["-vr=u\t", "-vr=us"],
  ["-vr\tu\t", "-vr us"],
  ["-rus dep\t", "-rus deploy"],
  ["deploy --no-c\tw\t", "deploy --no-color web"],
  ["deploy --no-verb\t", "deploy --no-verb"],
  // Hidden things
  ["unli\t", "unli"],
  ["__c\t", "__c"],
  ["deploy --secr\t", "deploy --secr"],
  ["deploy --secret=x w\t", "deploy --secret=x web"],
  // Positions
  ["deploy a\ta\t", "deploy api alpha"],
  ["deploy api -r eu -v b\t", "deploy api -r eu -v beta"],
  ["deploy api beta a\t", "deploy api beta a"],
  ["deploy -- api --reg\t", "deploy -- api --reg"],
  ["deploy -- -v b\t", "deploy -- -v beta"],
  ["copy ta\t", "copy ta"],
  ["copy \tso\tso\tta\t", "copy source source source target"],
  ["move -5 sl\t", "move -5 slow"],
  ["move 1 -- -f\t", "move 1 -- -fast"],
  ["deploy 2>/dev/null api > out b\t", "deploy api beta"],
  // Files and folders
  ["deploy --file not\tX", "deploy --file notes.txt X"],
  ["deploy --file=not\t", "deploy --file=notes.txt"],
  ["deploy -fnot\t", "deploy -fnotes.txt"],
  ["deploy -f my\\ \t", ["deploy", "-f", "my file's.txt"]],
  ["deploy -f 'your f\t", ["deploy", "-f", "your file"]],
  ["deploy -f p\t", ["deploy", "-f", "p$(touch pwned)"]],
  ["deploy -f ré:sum\t", "deploy -f ré:sumé"],
  ["deploy -f sub\\ \t\t", ["deploy", "-f", "sub dir/inner.txt"]],
  ["deploy --into su\t", ["deploy", "--into", expect.stringMatching(/^sub dir\/?$/)]],
  ["deploy --into=su\t", ["deploy", expect.stringMatching(/^--into=sub dir\/?$/)]],
  ["deploy --into note\t", "deploy --into note"],
  ["deploy -f ~/not\t", ["deploy", "-f", expect.stringMatching(/^\/.*\/notes.txt$/)]],
  ["deploy -f $HOME/not\t", ["deploy", "-f", expect.stringMatching(/^\/.*\/notes.txt$/)]],
  // Quotes
  ["deploy --sign \t", "deploy --sign $(x)"],
  ["deploy --tilde=\t", "deploy --tilde=~root"],
  ["deploy --tick '\t", "deploy --tick 'tis"],
  ["deploy --word db:s\t", "deploy --word db:seed"],
  ["deploy --word=db:\t", "deploy --word=db:seed"],
  ["deploy --word=k=\t", "deploy --word=k=v"],
  ["deploy --word u@\t", "deploy --word u@host"],
  ["deploy --word o\\'\t", "deploy --word o'clock"],
  ["deploy --word='a \t", ["deploy", "--word=a b"]],
  ["deploy --word lin\t", "deploy --word lin"],
  ["deploy --token 日本語 w\t", "deploy --token 日本語 web"],
  ["dep api\x02\x02\x02\x02\t", "deploy api"]
]

const dynamic = [
  ["ask fir\t", "ask first"],
  ["ask --word x\t", ["ask", "--word", "x$(touch pwned)"]],
  ["ask --word=o\t", "ask --word=o'clock"],
  ["ask --noisy \t", "ask --noisy quiet"],
  ["ask --broken \t", "ask --broken"],
  ["-r 'a b' ask --help -ew\t", ["-r", "a b", "ask", "--help", "-ew+-r+a b+ask+--help"]],
  ["exec here -v --re\t", "exec here -v --remote"],
  ["help cluster no\t", "help cluster node"]
]

for (const { title, shell, setUp } of sessions) {
  describe.skipIf(!isInstalled(shell))(title, () => {
    let session
    beforeAll(async () => {
      const { stdout: script } = await run(makeApp("app"), ["completion", shell])
      const programs = ["bin/app", "elsewhere/app"]
      session = await openShell(shell, { bin, programs, files: { ...files, script }, setUp })
    })
    afterAll(() => session.close())

    const completes = async (keys, argv, calls) => {
      const before = session.calls().length
      expect(await session.enter(`app ${keys}`)).toEqual(typeof argv === "string" ? argv.split(" ") : argv)
      expect(session.calls().length - before).toBe(calls)
      expect(session.has("pwned")).toBe(false)
      expect(session.screen()).not.toContain("_halyard")
    }

    test.each(fixed)("completes %j without starting Node", (keys, argv) => completes(keys, argv, 0))

    test.each(dynamic)("completes %j with one call of the program", (keys, argv) => completes(keys, argv, 1))

    test.each(["", "'", '"'])("quotes every candidate after %j", async (quote) => {
      for (const word of awkward) {
        await completes(`deploy --word ${quote}${word[0]}\t`, ["deploy", "--word", word], 0)
      }
    })

    test("never inserts a tilde that would be expanded", async () => {
      await completes("deploy --tilde \t", shell === "fish" ? "deploy --tilde" : "deploy --tilde ~root", 0)
      await completes("deploy --tilde '~\t", "deploy --tilde ~root", 0)
    })

    test("runs nothing that was typed", async () => {
      const substitution = shell === "fish" ? "(touch pwned)" : "$(touch pwned)"
      // Ctrl-U drops the line, and the Tab is handled before it.
      for (const keys of [
        `ask -e ${substitution} fir`,
        `deploy -f "$(touch pwned)/`,
        `deploy --into "$(touch pwned)/`
      ]) {
        expect(await session.enter(`app ${keys}\t\x15app done`)).toEqual(["done"])
        expect(session.has("pwned")).toBe(false)
      }
    })

    test("calls the program as it was typed", async () => {
      for (const program of ["./elsewhere/app", "~/elsewhere/app"]) {
        expect(await session.enter(`A=1 ${program} ask fir\t`)).toEqual(["ask", "first"])
        expect(session.calls().at(-1)).toMatch(/elsewhere\/app$/)
      }
    })

    test("lists what is visible, with descriptions where the shell has them", async () => {
      const tabs = shell === "bash" ? "\t\t" : "\t"
      const commands = await session.list(`app ${tabs}`, "open")
      for (const name of ["deploy", "logs", "completion", "it's:v1.x-y"]) expect(commands).toContain(name)
      expect(commands).not.toMatch(/unlisted|__complete|rollout/)
      const flags = await session.list(`app deploy --${tabs}`, "--word")
      expect(flags).toContain("--region")
      expect(flags).not.toContain("--secret")
      const items = await session.list(`app ask fi${tabs}`, "first")
      expect(items.match(/\bfi\w+|\brst/g).sort()).toEqual(["fine", "first"])
      if (shell === "bash") return
      expect(commands).toContain("Roll out: it's $(touch pwned) a\\b service")
      expect(flags).toContain("Where to run")
      expect(items).toContain("The `touch pwned` one")
      expect(session.has("pwned")).toBe(false)
    })
  })
}
