import { expect, test } from "vitest"
import { GAVE_UP, NO_MATCH, parseRegExp, Pattern, PatternError } from "../../../src/match/backtrack/index.js"
import { chooser, randomPattern, randomText } from "./generate.js"

const rounds = Number(process.env.FUZZ_RUNS ?? 1000)
const compile = (source, flags = "") => new Pattern(parseRegExp(source, flags))

function ours(pattern, text, at, ...bounds) {
  const end = pattern.match(text, at, ...bounds)
  if (end < 0) return end
  const spans = pattern.syntax.groups.map(group => pattern.group(group.number))
  return [end, ...spans.map(span => span && text.slice(span.from, span.to))]
}

function native(expression, text, at) {
  expression.lastIndex = at
  const match = expression.exec(text)
  return match ? [expression.lastIndex, ...match.slice(1)] : NO_MATCH
}

test("generated patterns match and capture as RegExp does", { timeout: 1e7 }, () => {
  const random = chooser(Number(process.env.FUZZ_SEED ?? 1))
  const atoms = [
    "\\1",
    "\\2",
    "[^]",
    "\\u00e9",
    "\\p{Lu}",
    "\\k<n>",
    "\\cJ",
    "\\0",
    "[]",
    "(?:[^]*?a)",
    "(?:[^]*?b )",
    "\\ud83d\\ude00",
  ]
  let matches = 0
  for (let round = 0; round < rounds; round++) {
    const source = randomPattern(random, { atoms, openers: ["(?<n>"] })
    const flags = [..."imsu"].filter(() => random.below(2)).join("")
    let expression
    try {
      expression = new RegExp(source, flags + "y")
    } catch {
      expect(() => compile(source, flags)).toThrow(PatternError)
      continue
    }
    const pattern = compile(source, flags)
    for (let trial = 0; trial < 12; trial++) {
      const [before, after] = [randomText(random, 3), randomText(random)]
      const text = before + after
      const found = ours(pattern, `a${text}b`, before.length + 1, 1, text.length + 1)
      if (found === GAVE_UP) continue
      if (found !== NO_MATCH) found[0]--
      if (found !== NO_MATCH) matches++
      const wanted = native(expression, text, before.length)
      if (JSON.stringify(found) !== JSON.stringify(wanted))
        expect(found, JSON.stringify({ source, flags, before, after })).toEqual(wanted)
    }
  }
  expect(matches).toBeGreaterThan(rounds)
})

test.each([
  ["a{,2}", "a{,2}"],
  ["\\8\\12", "8\n"],
  ["\\c1", "\\c1"],
  ["\\u{2}", "uu"],
  ["]}", "]}"],
  ["(?=a)*a", "a"],
  ["[\\]a(]+(b)\\1", "](bb"],
])("reads the legacy syntax of /%s/", (source, text) => {
  expect(compile(source).match(text, 0)).toBe(text.length)
})

test("gives groups by name", () => {
  const pattern = compile("<<(?<tag>\\w+)(?<rest>;)?")
  pattern.match("x <<EOT", 2)
  expect([pattern.group("tag"), pattern.group("rest")]).toEqual([{ from: 4, to: 7 }, undefined])
})

test("reads escapes in the names of groups", () => {
  expect(compile("(?<\\u0061b>x)\\k<a\\u{62}>").match("xx", 0)).toBe(2)
})

test("refuses the flag v", () => {
  expect(() => compile("a", "v")).toThrow("The flag v is not supported")
})
