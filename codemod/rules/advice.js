// What the comment says about a use that stays with its library. The first match wins.

const advice = [
  [/^Prompt\./, "this prompt still runs under Halyard; move it by hand, or keep the library for it"],
  [
    /^CliOutput/,
    "Halyard ignores this: use Command.withHelp(f, { inherit: true }), withErrorRenderer and withVersion({ text })"
  ],
  [
    /^(CliError\.InvalidValue|ValidationError\.invalid(Value|Argument))$/,
    "for mapEffect, fail with the reason alone, since Halyard names the flag and the value; in a handler, use CliError.usage"
  ],
  [/^(HelpDoc|Span)/, "Halyard's help is text, and its facts are a Help.CommandInfo"],
  [
    /^(CliError|ValidationError)/,
    "Halyard never raises this: catch CliError.UsageError and read each problem's kind, or fail with CliError.usage"
  ],
  [/^CliConfig/, "Halyard ignores this: names are case-sensitive, and built-in flags are extensions"],
  [/^ConfigFile/, "use Command.withConfig(Config.file(path))"],
  [/^GlobalFlag/, "use Command.global(flag) for a value, and Command.withAction(flag, effect) for an action"],
  [/\.withSharedFlags$/, "move these flags into Command.make, and read them with Command.input(parent)"],
  [/\.withFallbackPrompt$/, "Halyard asks for a missing value at a terminal; withPrompt(message) words the question"],
  [/\.withOptionalValue$/, "use Flag.withImplicitValue(text), which takes the value as text"],
  [/\.withDefault$/, "a default is a plain value: use optional, and run the Effect in the handler"],
  [/\.orElse/, "declare both as optional, and add Command.exclusive"],
  [/\.[fF]ile(Parse|Schema|Content|Text)$/, "use fileText, which gives the text alone, with mapEffect or withSchema"],
  [/\.boolean$/, "Flag.boolean takes only a name, and --no-<name> turns it off; invert it with Flag.map"],
  [/^Command\.Command$/, "Halyard's type is Command.Command<Name, Input, E, R>"],
  [/^Command\.provide$/, "Halyard's takes no options: for { local: true }, give it Layer.fresh(layer)"],
  [/^Command\.transformHandler$/, "use Command.around"]
]

export const adviceFor = (name) => {
  const found = advice.find(([pattern]) => pattern.test(name))
  return `${name}: ${found?.[1] ?? "no rule fits this use; see docs/equivalents.md in effect-halyard"}`
}
