import { ensureSyntaxTree } from "@codemirror/language"
import { readdirSync, readFileSync } from "node:fs"
import { describe, expect, test } from "vitest"
import { languages, loadLanguage } from "../../dist/languages/index.js"
import { runsOf } from "../../src/editor/core/field.js"
import { loadBflang } from "../../src/formats/bflang/index.js"
import { scanStats } from "../../src/index.js"
import { highlightToHtmlAsync } from "../../src/tools/html.js"
import { expectEditedEqualsFresh, snapshot, stateWith } from "../support/edits.js"
import { sampleOf } from "../support/samples.js"

const folder = new URL("../../languages/", import.meta.url)
const names = readdirSync(folder).flatMap(file => /^(.*)\.bflang2$/.exec(file)?.[1] ?? [])

// With all of them loaded, no embedded language arrives in the middle of a test.
const modules = new Map(await Promise.all(names.map(async name => [name, await loadLanguage(name)])))

function scanned(state) {
  ensureSyntaxTree(state, state.doc.length, Infinity)
  return state
}
const cost = state => scanStats(scanned(state)).scanned
const filled = (text, length) => text.repeat(Math.ceil(length / text.length))

test("the list offers each language by its file's name", () => {
  const listed = names.filter(name => languages.some(language => language.alias.includes(name)))
  expect(listed).toEqual(names)
})

describe.each(names)("%s", name => {
  const module = modules.get(name)

  test("gives the same compiled as loaded from its file", async () => {
    // Fetches the languages that the sample names.
    await highlightToHtmlAsync(module, sampleOf(name))
    const include = file => readFileSync(new URL(file, folder))
    const embedded = name =>
      [...modules.values()].find(({ id, aliases = [] }) => [id, ...aliases].includes(name))
    const loaded = loadBflang(include(name + ".bflang2"), { include, languages: embedded })
    expect(loaded.kinds).toEqual(module.kinds)
    expect(snapshot(stateWith(loaded, sampleOf(name)))).toEqual(snapshot(stateWith(module, sampleOf(name))))
  })

  test("gives the same after edits as afresh", () => {
    const pieces = [
      "<<A\n",
      "\nA\n",
      "```",
      "`",
      '"""',
      "${",
      "<script>",
      "</script>",
      "<?php ",
      "?>",
      ":\n  ",
      "\n\n",
    ]
    expectEditedEqualsFresh(module, sampleOf(name), { pieces, runs: 6, size: 5000 })
  })

  // Four times the text may cost a little more than four times as much, since windows widen in steps.
  test.each(["(", "{", "[", "<a>", '"', "x", "a(", "/", "\\", " ", "\n", "\0", "\ud800", "`${"])(
    "reads a long row of %j in proportion to its length",
    piece => {
      const [short, long] = [20_000, 80_000].map(length => cost(stateWith(module, filled(piece, length))))
      expect(long).toBeLessThan(short * 6)
    },
  )
})

describe.each([
  ["c", "{"],
  ["css", "{"],
  ["html", "<div>"],
  ["javascript", "{"],
  ["python", "("],
])("1 MB of %s", (name, opener) => {
  const sample = sampleOf(name)
  const whole = scanned(stateWith(modules.get(name), filled(sample, 1e6)))

  test("is read about once", () => expect(cost(whole)).toBeLessThan(1.15e6))

  test("is held in less than 2.5 bytes a character", () => {
    const chunks = runsOf(whole).list.chunks()
    expect(chunks.reduce((sum, { node }) => sum + node.data.byteLength, 0)).toBeLessThan(2.5e6)
  })

  test.each(["x", opener])("rescans a few thousand characters for %s near the top", insert => {
    expect(cost(whole.update({ changes: { from: sample.length * 2, insert } }).state)).toBeLessThan(4000)
  })
})
