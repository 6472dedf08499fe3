import { describe, expect, test } from "vitest"
import { outline, runsIn, scanStats } from "../../../src/index.js"
import { expectEditedEqualsFresh, stateWith } from "../../support/edits.js"
import { scanInSlices } from "../../support/slices.js"
import { cPatterns, cTokens, expectSlicingNotToMatter, toy } from "./support.js"

const sample = `// fn no() {\nint p(int);\nfn one(a = {}, "b)") /* c\n */ {\n  if (x) { call(1.5, 'é😀') }\n}\n\nfn two() { "\\"}" }\n`
const top = { BBLMKeywordList: ["if", "fn"] }
const modules = {
  "tokens with a prefix": toy({ ...cTokens, "Prefix for Functions": "fn" }, top),
  "tokens without one": toy(cTokens, top),
  patterns: toy({ ...cTokens, ...cPatterns, "Keyword Pattern": "^int \\w+" }, top),
  "both together": toy(
    { ...cTokens, "Comment Pattern": cPatterns["Comment Pattern"], "Prefix for Functions": "fn" },
    top,
  ),
}

describe.each(Object.entries(modules))("%s", (_, module) => {
  test("edited equals fresh", () => {
    expectEditedEqualsFresh(module, sample, { pieces: ["fn f(", "fn g() {", ";", "\n\n"], runs: 8 })
  })

  test("where scans stop changes nothing", () => expectSlicingNotToMatter(module, sample.repeat(3)))

  test("a long comment is scanned in slices", () => {
    expect(scanInSlices(module, `/*${"a".repeat(5000)}*/`, 100).longest).toBeLessThan(110)
  })

  test.each(["x", "{}", "fn added() {}"])("typing %s near the top of 300 KB rescans little", insert => {
    const before = stateWith(module, sample.repeat(3000))
    const count = [...outline(before)].length
    const { state } = before.update({ changes: { from: sample.length * 10, insert: insert + "\n" } })
    expect([...outline(state)].length).toBe(count + insert.startsWith("fn"))
    expect(scanStats(state).scanned).toBeLessThan(5000)
  })
})

test("a distant closer makes a pattern's comment", () => {
  const before = stateWith(modules.patterns, "/* " + "a\n".repeat(20_000))
  expect([...runsIn(before)]).toHaveLength(1)
  const { state } = before.update({ changes: { from: before.doc.length, insert: "*/" } })
  expect([...runsIn(state)]).toMatchObject([
    { from: 0, to: state.doc.length, kind: expect.stringMatching(/comment$/) },
  ])
})
