import { describe, expect, test, vi } from "vitest"
import { checkCodeless } from "../../../src/formats/codeless/check.js"
import { readCodeless } from "../../../src/formats/codeless/read/index.js"
import { GAVE_UP, parsePcre, Pattern } from "../../../src/match/backtrack/index.js"
import { expectEditedEqualsFresh } from "../../support/edits.js"
import {
  colors,
  cPatterns,
  entries,
  expectSlicingNotToMatter,
  load,
  plist,
  stepsFor,
  toy,
} from "./support.js"

describe("runaway patterns", () => {
  const cases = [
    ["Function Pattern", "def (?P<function_name>(\\w+)+)\\(", "def aVeryLongNameThatHasNoBracketsYet\n"],
    ["String Pattern", "<(\\\\.|[^>\\r])*>", `<${"\\\\".repeat(20)}\n`],
    ["Comment Pattern", "/\\*([^*]|\\*(?!/)|\\r)*?\\*/", "/* never closed\n"],
    ["Keyword Pattern", "(a|aa)+b", "a".repeat(60) + " "],
  ]

  test.each(cases)(
    "%s on thousands of lines costs steps in proportion, and warns once",
    (key, pattern, line) => {
      const source = plist({ [key]: pattern })
      const { module, warnings } = load(source)
      const text = line.repeat(2000)
      expect(stepsFor(module, text)).toBeLessThan(5e6 + 250 * text.length)
      const place = { file: "module.plist", line: source.slice(0, source.indexOf(key)).split("\n").length }
      expect(warnings).toMatchObject([
        { ...place, message: expect.stringContaining(`"${key}" takes too many steps`) },
      ])
      expect(checkCodeless(readCodeless(source))).toMatchObject([
        { ...place, message: expect.stringContaining("can run away") },
      ])
    },
    30_000,
  )

  const [[key, pattern, line]] = cases

  test("sound text among them is still matched", () => {
    expect(entries(toy({ [key]: pattern }), line.repeat(100) + "def ok(\n" + line)).toEqual(["function ok"])
  })

  test("edited still equals fresh", { timeout: 30_000 }, () => {
    const module = toy({ [key]: pattern })
    expectSlicingNotToMatter(module, (line + "def ok(\n").repeat(20))
    expectEditedEqualsFresh(module, line + "def ok(\n" + "filler\n".repeat(30), { runs: 2, size: 5000 })
  })

  const [, , [commentKey, commentPattern]] = cases

  test("a pattern that only calls the faulty one is not blamed", () => {
    const source = plist({ ...cPatterns, [commentKey]: commentPattern })
    const { module, warnings } = load(source)
    colors(module, "/*" + " open\n".repeat(30))
    for (const found of [warnings, checkCodeless(readCodeless(source))])
      expect(found.map(warning => warning.message)).toEqual([expect.stringContaining(commentKey)])
  })

  test("sound text that a window's edge cuts gives no warning", () => {
    const { module, warnings } = load(plist({ [commentKey]: commentPattern }))
    const comment = "/*" + " closed\n".repeat(1000) + "*/"
    expect(colors(module, comment + " x")).toEqual(["comment:" + comment])
    expect(warnings).toEqual([])
  })

  test("an unclosed comment does not run away at the edge of each window", () => {
    const text = "/*" + " open\n".repeat(20_000)
    const pattern = new Pattern(parsePcre(commentPattern))
    expect(pattern.match(text, 0)).toBe(GAVE_UP)
    expect(stepsFor(toy({ [commentKey]: commentPattern }), text)).toBeLessThan(1.1 * pattern.steps)
  })

  test("a keyword pattern is bounded too", () => {
    const { module, warnings } = load(
      plist({}, { BBLMKeywordPatterns: [{ RunKind: "plain", Pattern: "(a+)+b" }] }),
    )
    const text = ("a".repeat(40) + " ").repeat(2000)
    expect(stepsFor(module, text)).toBeLessThan(150 * text.length)
    expect(warnings).toHaveLength(1)
  })

  test("with no listener, the warning is the module's fault", () => {
    const fault = vi.fn()
    const { module } = load(plist({ [key]: pattern }), { onWarning: undefined })
    module.scan(
      {
        text: line,
        end: line.length,
        pos: 0,
        limit: 1,
        run(_, to) {
          this.pos = Math.max(this.pos, to)
        },
        read() {},
        fault,
      },
      module.startState,
    )
    expect(fault.mock.calls).toEqual([[expect.objectContaining({ name: "LanguageError" })]])
  })
})

test("check finds keywords that can never match", () => {
  const warnings = checkCodeless(readCodeless(plist(cPatterns, { BBLMKeywordList: ["ok", "end if", "a-b"] })))
  expect(warnings.map(warning => warning.message)).toEqual([
    expect.stringContaining('2 of these keywords, such as "end if"'),
  ])
})
