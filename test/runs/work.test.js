import { ensureSyntaxTree, syntaxTreeAvailable } from "@codemirror/language"
import { describe, expect, test, vi } from "vitest"
import { runsOf } from "../../src/editor/core/field.js"
import { blocks, outline, runsIn, scanStats, scanText } from "../../src/index.js"
import { BlockWalk } from "../../src/runs/blocks/walk.js"
import { blocksIn, exactBlocks } from "../../src/runs/blocks/blocks.js"
import { Budget } from "../../src/runs/scan/budget.js"
import { kindAt } from "../../src/runs/runs.js"
import { stateWith } from "../support/edits.js"
import { toyModule, toySample } from "../support/toy-module.js"

const toy = toyModule()
const line = "fn f(a) { let b; call(b) }"

function scanned(state) {
  ensureSyntaxTree(state, state.doc.length, Infinity)
  expect(scanStats(state).exactTo).toBe(state.doc.length)
  return state
}
const edit = (state, changes) => state.update({ changes }).state

/** The characters that were read for a state. A count that had stopped counting would pass every upper bound. */
function cost(state) {
  const { scanned } = scanStats(state)
  expect(scanned).toBeGreaterThan(0)
  return scanned
}

describe.each([
  ["of lines", `${line}\n`.repeat(40_000)],
  ["in one line", line.repeat(40_000)],
])("1 MB %s", (_, doc) => {
  const whole = scanned(stateWith(toy, doc))

  test("is read about once", () => {
    expect(cost(whole)).toBeGreaterThanOrEqual(doc.length)
    expect(cost(whole)).toBeLessThan(doc.length * 1.1)
  })
  test("opens with only the first screen", () => expect(cost(stateWith(toy, doc))).toBeLessThan(5000))

  test.each(["x", "{", "("])("is right again within the transaction that types %s", insert => {
    const state = edit(whole, { from: 500, insert })
    expect(cost(scanned(state))).toBeLessThan(3000)
  })

  test("leaves the rest of an opened comment for later", () => {
    const state = edit(whole, { from: 500, insert: "/*" })
    expect(cost(state)).toBeLessThan(12_000)
    expect(syntaxTreeAvailable(state, 3000)).toBe(true)
    expect(syntaxTreeAvailable(state)).toBe(false)
    expect(cost(edit(state, { from: 600, insert: "x" }))).toBeLessThan(12_000)
  })

  test("takes its old tail back when the comment is closed", () => {
    const state = edit(edit(whole, { from: 500, insert: "/*" }), { from: 510, insert: "*/" })
    expect(cost(scanned(state))).toBeLessThan(15_000)
  })

  test("spreads an edit at 1,000 carets over later slices", () => {
    const state = edit(
      whole,
      Array.from({ length: 1000 }, (_, i) => ({ from: i * 1000, insert: "x" })),
    )
    expect(cost(state)).toBeLessThan(12_000)
  })

  test("colours a far range from a guess, and keeps a guess that proves right", () => {
    const runs = runsOf(stateWith(toy, doc))
    runs.color({ from: 900_000, to: 902_000 }, new Budget())
    expect(runs.scanned).toBeGreaterThan(2000)
    expect(runs.scanned).toBeLessThan(20_000)
    expect(kindAt(runs, doc.indexOf("{", 900_000)).kind.name).toBe("bracket")
    const guessed = runs.list.leafAt(901_000).node
    runs.scanTo(Infinity)
    expect(runs.list.leafAt(901_000).node).toBe(guessed)
  })
})

test("corrects a wrong guess", () => {
  const doc = "/*" + `${line}\n`.repeat(4000)
  const state = stateWith(toy, doc)
  runsOf(state).color({ from: 90_000, to: 92_000 }, new Budget())
  expect([...runsIn(state)]).toEqual([{ from: 0, to: doc.length, kind: "comment", language: "toy" }])
})

test("keeps as few chunks after many edits as before", () => {
  let state = scanned(stateWith(toy, toySample.replace(/"|\/\*/g, "").repeat(300)))
  const before = runsOf(state).list.chunks().length
  for (let i = 1; i <= 1500; i++) {
    const from = (i * 7919) % state.doc.length
    state = edit(edit(state, { from, insert: "x" }), { from, to: from + 1 })
  }
  expect(runsOf(scanned(state)).list.chunks().length).toBeLessThanOrEqual(before * 1.5)
})

describe("hard documents", () => {
  test.each(["", "\0", "\ud800", "a\udc00b", "שלום /* עולם */", "\r\n"])("%j is tiled", text => {
    expect(scanText(toy, text).reduce((at, run) => (run.from === at ? run.to : NaN), 0)).toBe(text.length)
  })

  test("a million unclosed brackets leave the blocks after them whole", () => {
    const doc = "{".repeat(1_000_000) + ")".repeat(1000) + "fn f(a) {}"
    const state = stateWith(toy, doc)
    expect([...blocks(state, doc.length - 5)]).toHaveLength(2)
    expect([...outline(state)].map(entry => entry.name)).toEqual(["f"])
  })

  test.each(["{", ")"])("a million unpaired %s cost a feature no more than a few thousand do", bracket => {
    const doc = "fn f(a) {\n}" + bracket.repeat(1_000_000) + "fn g(a) {\n}"
    const runs = runsOf(scanned(stateWith(toy, doc)))
    const step = vi.spyOn(BlockWalk.prototype, "step")
    expect(blocksIn(runs, doc.length - 2, doc.length - 2)).toEqual([])
    expect(step).toHaveBeenCalled()
    expect(step.mock.calls.length).toBeLessThan(100)
    step.mockRestore()
    expect(exactBlocks(runs, doc.length - 2, doc.length - 2)).toHaveLength(1)
  })

  test("a token longer than a Lezer buffer is one run and fills the tree", () => {
    const state = stateWith(toy, `a"${"x".repeat(200_000)}"b`)
    expect([...runsIn(state)].map(run => run.to)).toEqual([1, 200_003, 200_004])
    const tree = ensureSyntaxTree(state, state.doc.length, Infinity)
    expect([1, 70_000, 200_002, 200_003].map(pos => tree.resolve(pos, 1).name)).toEqual([
      "string",
      "string",
      "string",
      "Word",
    ])
  })
})
