// What users have stored must open in every later release. Never change or compile again the files of a format:
// add a folder for each new one. The sources of all are in format-1.
import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { loadBflang, renderPango } from "../src/formats/bflang/index.js"
import { contextIn, bracketed } from "./formats/bflang/runs-dialect/support.js"
import bluefish from "./fixtures/format-1/bluefish.js"
import codeless from "./fixtures/format-1/codeless.js"
import ours from "./fixtures/format-1/ours.js"
import outer1 from "./fixtures/format-1/outer.js"
import bluefish2 from "./fixtures/format-2/bluefish.js"
import outer2 from "./fixtures/format-2/outer.js"
import ours2 from "./fixtures/format-2/ours.js"
import bluefish3 from "./fixtures/format-3/bluefish.js"
import ours3 from "./fixtures/format-3/ours.js"
import outer3 from "./fixtures/format-3/outer.js"
import { snapshot, stateWith } from "./support/edits.js"

const text = "fn main {\n 12 <<A\nx\nA\n} # end"
const source = readFileSync(new URL("fixtures/format-1/ours.bflang2", import.meta.url))
const bblm = "com.barebones.bblm."

test.each([
  ["a file in the runs dialect", loadBflang(source), "keyword number string lineComment"],
  ["the runs dialect, compiled", ours, "keyword number string lineComment"],
  ["that with an option off", ours.withOptions({ numbers: false }), "keyword string lineComment"],
  ["Bluefish's dialect, compiled", bluefish, "keyword number comment"],
  ["a codeless module, compiled", codeless, `${bblm}keyword ${bblm}number ${bblm}comment`],
  ["the runs dialect in format 2", ours2, "keyword number string lineComment"],
  ["Bluefish's dialect in format 2", bluefish2, "keyword number comment"],
  ["the runs dialect in format 3", ours3, "keyword number string lineComment"],
  ["Bluefish's dialect in format 3", bluefish3, "keyword number comment"],
])("what was stored opens: %s", (_, module, kinds) => {
  const { runs, blocks, identifiers } = snapshot(stateWith(module, text))
  expect(runs.map(run => run.kind).filter(kind => kind !== "plain")).toEqual(kinds.split(" "))
  expect(blocks.map(({ open, close }) => [open.from, close.to])).toEqual([[8, 23]])
  expect(identifiers.map(({ name }) => name)).toEqual(["main"])
})

test.each([
  [1, outer1],
  [2, outer2],
  [3, outer3],
])(
  "format %i keeps its embedded language, its reference texts and each sort of pattern",
  async (_, module) => {
    expect(bracketed(module, "go: 12\nxAb12 éé -go")).toBe(
      "[keyword go]: [number 12]\nx[atom Ab12] [atom éé] -[keyword go]",
    )
    const context = contextIn(module, "|")
    expect(await context.referenceFor("open")()).toBe("Opens a <b>file</b>.")
    expect(context.renderReference).toBe(renderPango)
  },
)
