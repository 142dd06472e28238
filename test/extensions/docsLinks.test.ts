// A URL in a description links to that URL, for a reader of CommonMark and of GitHub's Markdown.
import { Command, Help } from "effect-halyard"
import { toMarkdown, toSkill } from "effect-halyard/extensions/docs"
import { micromark } from "micromark"
import { gfm, gfmHtml } from "micromark-extension-gfm"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"

const unescaped = (html) =>
  html.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&quot;", '"').replaceAll("&amp;", "&")

it.each([
  ["See https://example.com/~me/api?a=1&b=2.", "https://example.com/~me/api?a=1&b=2"],
  ["See https://example.com/a\nand more", "https://example.com/a"],
  ["(https://example.com/_a_/b_(c)#top), *not* that", "https://example.com/_a_/b_(c)#top"],
  ['"https://example.com/$a*b"', "https://example.com/$a*b"],
  ["Look!www.example.com/~me", "http://www.example.com/~me"],
  ["https://example.com/?a&copy;b", "https://example.com/?a&copy;b"]
])("links %j", async (text, url) => {
  const info = await Effect.runPromise(Help.describe(Command.make("app").pipe(Command.withDetails(text))))
  for (const markdown of [toMarkdown(info), toSkill(info)]) {
    for (const options of [{}, { extensions: [gfm()], htmlExtensions: [gfmHtml()] }]) {
      const html = micromark(markdown, options)
      expect([...html.matchAll(/href="(.*?)"/g)].map(([, href]) => unescaped(href))).toEqual([url])
      expect(unescaped(html.replace(/<.*?>/g, ""))).toContain(text)
    }
  }
})
