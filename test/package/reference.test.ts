// The package ships docs/reference/ as `npm run generate` writes it from the published declarations.
import { existsSync, readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { reference } from "../../scripts/generate/reference.js"
import { installPacked } from "./install.js"

const { installed } = installPacked()
const folder = join(installed, "docs/reference")
const pages = readdirSync(folder)
const textOf = (page) => readFileSync(join(folder, page), "utf8")
const proseOf = (page) => textOf(page).replace(/^```.*?^```$/gms, "")

/** GitHub's anchor for each heading. A repeat gets a number. */
const anchorsOf = (page) =>
  proseOf(page)
    .match(/(?<=^#+ ).*/gm)
    .map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-")
    )
    .map((slug, index, all) => {
      const repeats = all.slice(0, index).filter((other) => other === slug).length
      return repeats === 0 ? slug : `${slug}-${repeats}`
    })

it("is as `npm run generate` writes it", () => {
  const fresh = reference(installed, join(installed, "dist"))
  expect(pages.map((page) => `docs/reference/${page}`).sort()).toEqual(Object.keys(fresh).sort())
  expect(pages.filter((page) => textOf(page) !== fresh[`docs/reference/${page}`])).toEqual([])
})

it("has no dead link", () => {
  const dead = pages.flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path || page
        return !existsSync(join(folder, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor))
      })
      .map(([link]) => `${page}: ${link}`)
  )
  expect([...new Set(dead)]).toEqual([])
})
