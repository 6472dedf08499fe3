import { describe, expect, test, vi } from "vitest"
import { checkCodeless } from "../../src/formats/codeless/check.js"
import { readCodeless } from "../../src/formats/codeless/read/index.js"
import { outline, runsIn, scanStats } from "../../src/index.js"
import { Pattern } from "../../src/match/pcre/index.js"
import { expectEditedEqualsFresh, stateWith } from "../support/edits.js"
import { colours, cPatterns, cTokens, entries, load, plist, toy } from "./support.js"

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

/** Drives a module by hand in slices of one size, and gives all that it reports. */
function scanInSlices(module, text, size) {
  const found = { kinds: [], marks: [], notes: [], states: new Map(), longest: 0 }
  const scan = {
    text,
    end: text.length,
    pos: 0,
    run(kind, to) {
      for (; scan.pos < to; scan.pos++) found.kinds.push(kind)
    },
    mark: (...mark) => found.marks.push(mark),
    note: note => found.notes.push(note),
    read() {},
  }
  for (let state = module.startState; scan.pos < text.length; found.states.set(scan.pos, state)) {
    const from = scan.pos
    scan.limit = Math.min(text.length, from + size)
    state = module.scan(scan, state)
    found.longest = Math.max(found.longest, scan.pos - from)
  }
  return found
}

function expectSlicingNotToMatter(module, text) {
  const fine = scanInSlices(module, text, 1)
  for (const size of [7, 100, text.length]) {
    const { kinds, marks, notes, states } = scanInSlices(module, text, size)
    expect(JSON.stringify([kinds, marks, notes])).toBe(JSON.stringify([fine.kinds, fine.marks, fine.notes]))
    for (const [pos, state] of states) expect(state).toEqual(fine.states.get(pos))
  }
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

describe("runaway patterns", () => {
  const cases = [
    ["Function Pattern", "def (?P<function_name>(\\w+)+)\\(", "def aVeryLongNameThatHasNoBracketsYet\n"],
    ["String Pattern", "<(\\\\.|[^>\\r])*>", `<${"\\\\".repeat(20)}\n`],
    ["Comment Pattern", "/\\*([^*]|\\*(?!/)|\\r)*?\\*/", "/* never closed\n"],
    ["Keyword Pattern", "(a|aa)+b", "a".repeat(60) + " "],
  ]

  function stepsFor(module, text) {
    let steps = 0
    const { match } = Pattern.prototype
    Pattern.prototype.match = function (...args) {
      const result = match.apply(this, args)
      steps += this.steps
      return result
    }
    try {
      colours(module, text)
    } finally {
      Pattern.prototype.match = match
    }
    return steps
  }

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
    colours(module, "/*" + " open\n".repeat(30))
    for (const found of [warnings, checkCodeless(readCodeless(source))])
      expect(found.map(warning => warning.message)).toEqual([expect.stringContaining(commentKey)])
  })

  test("sound text that a window's edge cuts gives no warning", () => {
    const { module, warnings } = load(plist({ [commentKey]: commentPattern }))
    const comment = "/*" + " closed\n".repeat(1000) + "*/"
    expect(colours(module, comment + " x")).toEqual(["comment:" + comment])
    expect(warnings).toEqual([])
  })

  test("a keyword pattern is bounded too", () => {
    const { module, warnings } = load(
      plist({}, { BBLMKeywordPatterns: [{ RunKind: "plain", Pattern: "(a+)+b" }] }),
    )
    const text = ("a".repeat(40) + " ").repeat(200)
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
