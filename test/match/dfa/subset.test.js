import { expect, test } from "vitest"
import { CodeReader, setsUsedBy } from "../../../src/match/dfa/regex.js"
import { SubsetTable } from "../../../src/match/dfa/subset.js"
import { Matcher } from "../../../src/match/matcher.js"
import { isMatch, transitionOf } from "../../../src/match/table.js"

function matches(table, text) {
  const matcher = new Matcher(text, text.length, { passes: () => true })
  return isMatch(matcher.match(table, transitionOf(table, 0, matcher.columnBefore(table, 0)), 0))
}

test("visits a word only once text starts with its first letter", () => {
  const workWith = count => {
    const reader = new CodeReader([])
    const words = ["if", ...Array.from({ length: count }, (_, i) => "word" + i)]
    const table = new SubsetTable([{ parts: [reader.read(words.join(" "), false, "words")] }], 1, reader)
    expect(matches(table, "if ")).toBe(true)
    return table.nfa.work
  }
  expect(workWith(1000)).toBe(workWith(2))
})

test("has columns only for its own patterns, though the reader has read others", () => {
  const reader = new CodeReader([])
  reader.read("abcdefghij")
  const parts = [reader.read("ab")]
  const table = new SubsetTable([{ parts }], 1, setsUsedBy(parts, reader.newline))
  // The end of the text, the line break, a, b, and the rest.
  expect(table.width).toBe(5)
  expect(matches(table, "ab")).toBe(true)
})
