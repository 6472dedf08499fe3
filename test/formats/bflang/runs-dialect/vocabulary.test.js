import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { vocabulary } from "../../../../src/formats/bflang/runs-dialect/vocabulary.js"

test("the manual names every element and attribute", () => {
  const pages = ["dialect", "layout", "names"].map(page =>
    readFileSync(new URL(`../../../../docs/${page}.md`, import.meta.url), "utf8"),
  )
  // A use in an example explains nothing, so only the code spans of prose and tables count.
  const prose = pages.join("\n").replace(/^```[^]*?^```/gm, "")
  const spans = prose.match(/`[^`]+`/g).join(" ")
  const elements = new Set(spans.match(/(?<=<)\w+/g))
  const words = new Set(spans.match(/\w+/g))
  const missing = [...vocabulary].flatMap(([element, [attributes]]) => [
    ...(elements.has(element) ? [] : [`<${element}>`]),
    ...(attributes.match(/\w+/g) ?? []).filter(name => !words.has(name)).map(name => `${element} ${name}`),
  ])
  expect(missing).toEqual([])
})
