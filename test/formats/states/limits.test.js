import { expect, test, vi } from "vitest"
import { stateTable } from "../../../src/formats/states/index.js"
import { contextStack, runsIn, scanStats, scanText } from "../../../src/index.js"
import { Pattern } from "../../../src/match/backtrack/index.js"
import { expectEditedEqualsFresh, stateWith } from "../../support/edits.js"
import { tiny } from "../../support/examples.js"
import { edited, loggingState, shown } from "../../support/runs.js"

const table = (start, more) => stateTable({ name: "t", states: { start, ...more } })

/** The matcher's steps for each character of a full scan. */
function stepsPerCharacter(module, doc) {
  const { match } = Pattern.prototype
  let steps = 0
  Pattern.prototype.match = function (...args) {
    const end = match.apply(this, args)
    steps += this.steps + 1
    return end
  }
  try {
    const { state, errors } = loggingState(module, doc)
    return { runs: [...runsIn(state)], errors, steps: steps / doc.length }
  } finally {
    Pattern.prototype.match = match
  }
}

test.each([
  ["then", [{ regex: /^(?=x)/, then: "other" }], [{ regex: /^/, then: "start" }]],
  ["push", [{ regex: /^(?=x)/, push: "start" }], []],
  ["push and pop", [{ regex: /^(?=x)/, push: "other" }], [{ regex: /^/, pop: true }]],
  ["a terminator", [{ regex: /^(?=x)/, then: "other js:start:x" }], [{ regex: /^/, then: "start" }]],
  ["start and stop", [{ regex: /^(?=x)/, then: "other start:js" }], [{ regex: /^/, then: "start stop:js" }]],
])("a cycle of empty matches through %s costs one character and one report", (_, start, other) => {
  const { state, errors } = loggingState(table([...start, { regex: /^\d/, tag: "number" }], { other }), "xx1")
  expect(shown(state)).toEqual(["xx", "1=number"])
  expect(errors.map(error => error.message)).toEqual([
    expect.stringMatching(/^t: Rule 1 .* cycle of empty matches/),
  ])
})

test("empty matches may pop any number of states", () => {
  const module = table([
    { regex: /^\(/, push: "start" },
    { regex: /^(?=;)/, pop: true },
  ])
  const { state, errors } = loggingState(module, "(".repeat(500) + ";")
  expect(contextStack(state, 501)).toEqual(["start"])
  expect(errors).toEqual([])
})

test("a runaway regex on thousands of lines costs bounded steps, and one report that names it", () => {
  const module = table([
    { regex: /^(a+)+b/, tag: "error" },
    { regex: /^\d/, tag: "number" },
  ])
  const { runs, errors, steps } = stepsPerCharacter(module, `${"a".repeat(40)}cb 1\n`.repeat(2000))
  expect(steps).toBeLessThan(150)
  expect(runs.filter(run => run.kind === "number")).toHaveLength(2000)
  expect(errors.map(error => error.message)).toEqual([expect.stringContaining("/^(a+)+b/")])
})

test.each([[/^\w+(?=\()/], [/b+/], [/^a(?=.*$)/]])("%s does not read a long line at every column", regex => {
  const cost = length => stepsPerCharacter(table([{ regex, tag: "x" }]), "a".repeat(length)).steps
  expect(cost(40_000)).toBeLessThan(1.5 * cost(10_000))
})

test("edited equals fresh while rules rest", () => {
  vi.spyOn(console, "error").mockImplementation(() => {})
  const module = table([
    { regex: /^(a+)+b/, tag: "error" },
    { regex: /^(x+x+)+y/, tag: "string" },
  ])
  expectEditedEqualsFresh(module, `${"a".repeat(30)}cb aab\n${"x".repeat(30)} xxy\n`, {
    pieces: ["b", "y"],
    runs: 4,
  })
  vi.restoreAllMocks()
})

test("a long line is scanned in slices, and a key in it rescans little", () => {
  const first = stateWith(tiny, 'let a = f(1, "b") { } '.repeat(5000))
  expect(scanStats(first).scanned).toBeLessThan(10_000)
  expect(scanStats(edited(first, { from: 55_000, insert: "x" })).scanned).toBeLessThan(8192)
})

test("hard documents", () => {
  const module = table([
    { regex: /^\(/, tag: "paren", push: "start" },
    { regex: /^\w+/, tag: "identifier" },
  ])
  expect(scanText(module, "")).toEqual([])
  expect(scanText(module, "\0\ud800 שלום")).toHaveLength(1)
  expect(scanText(module, "a".repeat(10_000_000))).toMatchObject([{ to: 10_000_000, kind: "identifier" }])
  expect(contextStack(stateWith(module, "(".repeat(100_000)), 100_000)).toHaveLength(1001)
})
