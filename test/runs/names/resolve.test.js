import { readFileSync } from "node:fs"
import c from "codemirror-syntax-runs/languages/c"
import css from "codemirror-syntax-runs/languages/css"
import go from "codemirror-syntax-runs/languages/go"
import javascript from "codemirror-syntax-runs/languages/javascript"
import python from "codemirror-syntax-runs/languages/python"
import typescript from "codemirror-syntax-runs/languages/typescript"
import fc from "fast-check"
import { describe, expect, test, vi } from "vitest"
import { runsOf } from "../../../src/editor/core/field.js"
import { identifiers } from "../../../src/index.js"
import { resolveAll, resolveAt } from "../../../src/runs/names/resolve.js"
import { ScopeWalk } from "../../../src/runs/names/scope-walk.js"
import { scanString } from "../../../src/runs/runs.js"
import { eachMark } from "../../../src/runs/store/chunk.js"
import { stateWith } from "../../support/edits.js"

const numRuns = Number(process.env.FUZZ_RUNS ?? 2)
const seed = Number(process.env.FUZZ_SEED ?? 1)
const wordStarts = text => Array.from(text.matchAll(/\b[a-z]/gi), match => match.index)

/** The text with a number after each name, which is the same for names that mean the same. */
function numbered(module, text, name) {
  const runs = scanString(module, text)
  const identities = []
  return text.replace(RegExp(`\\b${name}\\b`, "g"), (_, pos) => {
    const { identity } = resolveAt(runs, pos) ?? {}
    if (identity && !identities.includes(identity)) identities.push(identity)
    return name + (identity ? identities.indexOf(identity) + 1 : "")
  })
}

test.each([
  [javascript, "let a1; function f(a2) { a2; x.a3; 'a' } a1; y.a3"],
  [javascript, "a1; f(a1); { let a2 }"],
  [javascript, "class A { a1; f() { this.a1 } } class B { f() { this.a2 = 1 } } x.a2"],
  [typescript, "function a1(): A; function a1() {} a1()"],
  [python, "a1 = 1\ndef f():\n  a2 = 1\n  a2 = 2\ndef g():\n  global a1\n  a1 = 3"],
  [python, "class A:\n  a1 = 1\n  def f(self):\n    self.a1 = a2\nx.a1"],
])("names that mean the same have one identity, case %#", (module, expected) => {
  expect(numbered(module, expected.replace(/a\d/g, "a"), "a")).toBe(expected)
})

// A query about all positions reads every chunk, so it shows what the summaries must agree with.
describe.each([
  [
    typescript,
    ["let ", "var ", "function ", "class ", "for ", "x => ", "(a) => ", ": ", "<", "T>", " = ", "."],
  ],
  [
    python,
    ["\ndef ", "\n  def ", "\n  class ", "\n", "\n  ", "\n    ", " for ", " in ", "lambda ", ":", " = "],
  ],
  [c, ["int ", "struct ", "enum ", "for ", "int a(int b) { b; }", "\n#define ", " = "]],
  [go, ["\nvar ", "\nfunc ", " := ", "\nfunc a(b int) { b }\n", "if ", "type "]],
  [css, ["@media ", "--a: 1;", "var(--a)", "a { b: c }", "@keyframes "]],
])("summaries, case %#", (module, pieces) => {
  test("give what reading everything gives, however broken the text is", () => {
    const common = [
      "a ",
      "b ",
      "c ",
      "a",
      "b(",
      ", ",
      ";",
      "\n",
      "(",
      ")",
      ")",
      "{",
      "}",
      "}",
      "[",
      "]",
      " ".repeat(150),
    ]
    const soup = fc.array(fc.constantFrom(...pieces, ...common), { minLength: 3000, maxLength: 3000 })
    const property = fc.property(soup, parts => {
      const text = parts.join("")
      const runs = scanString(module, text)
      const positions = wordStarts(text)
      const read = resolveAll(runs, positions)
      expect(read.some(resolved => resolved?.definition)).toBe(true)
      for (let i = 0; i < positions.length; i += 29)
        expect(resolveAll(runs, [positions[i]])[0]).toEqual(read[i])
    })
    fc.assert(property, { seed, numRuns, endOnFailure: true })
  })
})

test.each([
  [javascript, "function twice(n) {\n  const m = n * 2\n  return m\n}\nlog(twice(1))\n", "{"],
  [python, "def twice(n):\n  m = n * 2\n  return m\nlog(twice(1))\n", "("],
  [go, "func twice(n int) int {\n  return n\n}\nvar m = twice(1)\n", "("],
])("the work of a query after an edit does not grow with the document, case %#", (module, unit, opener) => {
  const eventsFor = (repeats, insert) => {
    let state = stateWith(module, unit.repeat(repeats))
    identifiers(state)
    const pos = unit.length * (repeats >> 1) + unit.lastIndexOf("twice")
    resolveAt(runsOf(state), pos)
    state = state.update({ changes: { from: pos + "twice(".length, insert } }).state
    const apply = vi.spyOn(ScopeWalk.prototype, "apply")
    expect(resolveAt(runsOf(state), pos).definition.from).toBe(
      pos - unit.lastIndexOf("twice") + unit.indexOf("twice"),
    )
    const { length } = apply.mock.calls
    apply.mockRestore()
    return length
  }
  for (const insert of ["2", opener]) {
    const short = eventsFor(300, insert)
    expect(short).toBeGreaterThan(0)
    expect(eventsFor(4000, insert)).toBeLessThan(short * 3)
  }
})

test("the work of a query does not grow with a style sheet, whose at-rules depend on the scope around them", () => {
  const eventsFor = repeats => {
    const unit = "@media print { a { color: var(--main) } }\n"
    const state = stateWith(css, `:root { --main: red }\n${unit.repeat(repeats)}`)
    const pos = state.doc.length - unit.length * (repeats >> 1) - "main) } }\n".length
    identifiers(state)
    resolveAt(runsOf(state), pos)
    const runs = runsOf(state.update({ changes: { from: pos + "main)".length, insert: " " } }).state)
    const apply = vi.spyOn(ScopeWalk.prototype, "apply")
    expect(resolveAt(runs, pos).definition.from).toBe(":root { ".length)
    const { length } = apply.mock.calls
    apply.mockRestore()
    return length
  }
  expect(eventsFor(5000)).toBeLessThan(eventsFor(600) * 2)
})

test("a scan stores no marks for names", () => {
  const sample = readFileSync(new URL("../../../demo/examples/javascript.sample.js", import.meta.url), "utf8")
  const runs = scanString(javascript, sample)
  const roles = new Set()
  for (const { node } of runs.list.chunks()) eachMark(node, 0, runs.vocabulary, ({ role }) => roles.add(role))
  expect(roles).toContain("open")
  expect([...roles].filter(role => role === "name" || role === "scope")).toEqual([])
})
