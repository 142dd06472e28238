/** The cases for the program of dispatch.ts, which every shell must pass. */

/** What is typed after the program's name, and the argv that results. A string stands for its words. */
const withDefault = (name) =>
  [
    ["dr\tne\t", "drop newest"],
    ["tr\t", "tracked"],
    ["--mess\tw\ttr\t", "--message wip tracked"],
    ["--message=w\t", "--message=wip"],
    ["-vmw\t", "-vmwip"],
    ["-vm w\t--verb\t--kin\t", "-vm wip --verbose --kind"],
    ["-v --kind soft dr\t", "-v --kind soft drop"],
    ["--unknown dr\t", "--unknown drop"],
    ["-m wip dr\t", "-m wip dr"],
    ["drop --mess\t", "drop --mess"],
    ["-- dr\t", "-- dr"],
    ["-- tr\t", "-- tracked"],
    ["-k \t", "-k soft"],
    ["-m wip -k \t", "-m wip -k index"],
    ["tracked -k \t", "tracked -k index"]
  ].map((row) => row.map((text) => `${name} ${text}`))

export const fixed = [
  ...["shown", "veiled", "lazy", "nested"].flatMap(withDefault),
  ["shown pu\ttr\t", "shown push tracked"],
  ["veiled pu\t", "veiled pu"],
  ["flagless tracked dr\t", "flagless tracked dr"],
  ["argless -- dr\t", "argless -- drop"],
  ["--shor\t", "--short"],
  ["--short pai\t", "--short pai"],
  ["paint --shor\t", "paint --shor"],
  // Implicit values
  ["paint --col\tn\t", "paint --color north"],
  ["paint -vc n\t", "paint -vc north"],
  ["paint --color=n\tn\t", "paint --color=never north"],
  ["paint -cn\t", "paint -cnever"],
  ["paint -vc=a\t", "paint -vc=always"],
  ["paint --log=not\t", "paint --log=notes.txt"],
  ["paint --log notes\t", "paint --log notes"],
  ["paint --color --body not\tn\tnot\t", "paint --color --body notes.txt north notes.txt"],
  // Where a fallback has the line, or cannot have it
  ["plug pai\t", "plug pai"],
  ["plug --verb\t", "plug --verb"],
  ["plug --shor\t", "plug --shor"],
  ["-v plug -x not\t", "-v plug -x notes.txt"],
  ["-- plu\t", "-- plu"],
  ["both -m wip ex\t", "both -m wip ex"],
  ["takes ex\t", "takes ex"],
  ["takes here extra --verb\t", "takes here extra --verb"],
  ["paint ex\t", "paint ex"]
]

export const dynamic = [
  ["shown --branch \t", "shown --branch topic"],
  ["veiled --branch=\t", "veiled --branch=topic"],
  ["lazy tracked \t", "lazy tracked mine"],
  ["nested tracked \t", "nested tracked mine"],
  ["shown --owner \t", "shown --owner parent"],
  ["shown tracked --owner \t", "shown tracked --owner child"],
  ["plu\t", "plug"],
  ["pai\t", "paint"],
  ["takes here ex\t", "takes here extra"],
  ["both x\t", ["both", "x$(touch pwned)"]],
  ["both tr\t", "both tracked"],
  ["both extra --mess\t", "both extra --mess"],
  ["both tracked --mess\t", "both tracked --message"]
]
