/** The cases for the program of app.ts, which every shell must pass. */
import { expect } from "vitest"

export const files = {
  "notes.txt": "",
  "my file's.txt": "",
  "my\nline": "",
  "your file": "",
  "p$(touch pwned)": "",
  "sub dir/inner.txt": "",
  "subway.txt": "",
  "ré:sumé": "",
  ".app.json": '{ "topic": "usual", "profiles": { "prod": { "topic": "live" } } }',
  "other.yaml": "topic: other",
  "work/.app.json": '{ "topic": "project" }',
  "work/note book.txt": "",
  "work/deep/er.txt": ""
}

/** What is typed after the program's name, and the argv that results. A string stands for its words. */
export const fixed = [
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
  ["-C work -C wor\t", ["-C", "work", "-C", expect.stringMatching(/^work\/?$/)]],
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

export const dynamic = [
  ["ask fir\t", "ask first"],
  ["ask --word x\t", ["ask", "--word", "x$(touch pwned)"]],
  ["ask --word=o\t", "ask --word=o'clock"],
  ["ask --noisy \t", "ask --noisy quiet"],
  ["ask --broken \t", "ask --broken"],
  ["-r 'a b' ask --help -ew\t", ["-r", "a b", "ask", "--help", "-ew+-r+a b+ask+--help"]],
  ["exec here -v --re\t", "exec here -v --remote"],
  ["tickets --fields labels.\t", "tickets --fields labels.name"],
  ["tickets --fields id,labels.\t", "tickets --fields id,labels.name"],
  ["help cluster no\t", "help cluster node"]
]

/** Flags earlier on the line change the answer. Each Tab calls the program once. */
export const onTheLine = [
  ["ask --topic \t", "ask --topic usual"],
  ["--profile prod ask --topic \t", "--profile prod ask --topic live"],
  ["ask --config=other.yaml --topic \t", "ask --config=other.yaml --topic other"],
  ["-C work ask --topic \t", "-C work ask --topic project"],
  ["--team red ask --member \t", "--team red ask --member red-lead"],
  ["-C work deploy -f not\t", ["-C", "work", "deploy", "-f", "note book.txt"]],
  ["deploy -Cwork --file=de\t\t", "deploy -Cwork --file=deep/er.txt"],
  ["--cwd=work deploy --into \t", ["--cwd=work", "deploy", "--into", expect.stringMatching(/^deep\/?$/)]]
]
