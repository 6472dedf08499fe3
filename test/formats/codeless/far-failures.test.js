import { expect, test } from "vitest"
import { expectEditedEqualsFresh } from "../../support/edits.js"
import { entries, expectSlicingNotToMatter, stepsFor, toy } from "./support.js"

// A function lasts to the `end` with its own indentation. The back-reference keeps a failure from being remembered.
const module = toy({
  "Function Pattern": String.raw`^(?P<indent> *)def (?P<function_name>\w+).*\n(?:(?!(?P=indent)end\b).*\n)*+(?P=indent)end\b`,
})
const body = lines => "  total = total + one\n".repeat(lines)
const unclosed = `def open\n${body(20)}`

test("a text whose every function lacks its end costs few steps for each character", () => {
  const text = unclosed.repeat(2200)
  expect(stepsFor(module, text) / text.length).toBeLessThan(8)
})

test("long functions are still found after a few that lack their end", () => {
  const text = ` ${unclosed} ${unclosed}` + `def long\n${body(1000)}end\n`.repeat(4)
  expect(entries(module, text)).toEqual(Array(4).fill("function long"))
})

test("short functions are still found after any number that lack their end", () => {
  const text = ` ${unclosed}`.repeat(300) + `def short\n${body(20)}end\n`
  expect(entries(module, text)).toEqual(["function short"])
})

test("the debt is part of the scan state", () => {
  const text = ` ${unclosed}`.repeat(20) + `def long\n${body(2500)}end\n`
  expect(entries(module, text)).toEqual([])
  expectSlicingNotToMatter(module, text)
  expectEditedEqualsFresh(module, text, { runs: 1, size: text.length })
})
