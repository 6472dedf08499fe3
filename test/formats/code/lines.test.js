import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { lineModule } from "../../../src/formats/code/index.js"
import { stateTable } from "../../../src/formats/states/index.js"
import { expectEditedEqualsFresh, snapshot, stateWith } from "../../support/edits.js"
import { tiny } from "../../support/examples.js"
import { tagLine } from "../../support/line-function.js"
import { edited, loggingState, settled, shownFor, shown } from "../../support/runs.js"

const moduleOf = syntaxInfoForLineFragment =>
  lineModule({ id: "m", languages: () => tiny, syntaxInfoForLineFragment })
const direct = moduleOf(tagLine)
const late = moduleOf(async (...args) => tagLine(...args))
const inTable = module =>
  stateTable(
    { name: "t", states: { start: [{ regex: /^</, then: "start m:start:>" }] } },
    { languages: () => module },
  )

const sample = 'a 1 {b\n2}\n\n[let "x\ny" 3] 4\n'
const pieces = ["[", "]", "1", "<", ">"]

test("lines are asked for in order, with the state that the last one left", () => {
  const calls = []
  const module = moduleOf((...args) => (calls.push(args), tagLine(...args)))
  expect(shownFor(module, "1{\n2}3")).toEqual(["1=number", "{=comment", "\n", "2}=comment", "3=number"])
  expect(calls).toEqual([
    ["m", "start", "1{", 0, null],
    ["m", "comment", "2}3", 0, null],
  ])
  shownFor(inTable(module), "<1>")
  expect(calls.at(-1)).toEqual(["m", "start", "1", 0, 1])
})

test("after an edit, work stops at the first line whose state is unchanged", () => {
  const lines = []
  const first = stateWith(
    moduleOf((...args) => (lines.push(args[2]), tagLine(...args))),
    "a\nb\nc}\nd\n".repeat(2000),
  )
  snapshot(first)
  const askedAfter = insert => ((lines.length = 0), edited(first, { from: 2, insert }), [...lines])
  expect(askedAfter("x")).toEqual(["xb"])
  expect(askedAfter("\n")).toEqual(["", "b"])
  expect(askedAfter("{")).toEqual(["{b", "c}"])
})

test("start and stop actions give text to an inner language, whose state spans lines", () => {
  expect(shownFor(direct, '["\n1"]1')).toEqual([
    "[",
    '"=tiny:string',
    "\n=tiny:plain",
    '1"=tiny:string',
    "]",
    "1=number",
  ])
})

test("edited equals fresh", () => {
  expectEditedEqualsFresh(direct, sample, { pieces, size: 20_000, runs: 2 })
  expectEditedEqualsFresh(direct, sample, { pieces, size: 1, runs: 80 })
  expectEditedEqualsFresh(inTable(direct), `<${sample.repeat(150)}>`, { pieces, runs: 2 })
})

describe("answers that come later", () => {
  test("colours arrive without an edit, and stay while an edited line is asked about", async () => {
    const first = stateWith(late, "1\n{a}")
    expect(shown(first)).toEqual(["1\n{a}"])
    expect(shown(await settled(first))).toEqual(["1=number", "\n", "{a}=comment"])
    const next = first.update({ changes: { from: 4, insert: "}" } }).state
    expect(shown(next)).toEqual(["1=number", "\n", "{a}}=comment"])
    expect(shown(await settled(next))).toEqual(["1=number", "\n", "{a}=comment", "}"])
  })

  test("an answer to an older text is dropped, and that text is asked about no further", async () => {
    const questions = []
    const module = moduleOf((...args) => ({
      then: resolve => questions.push({ line: args[2], answer: () => resolve(tagLine(...args)) }),
    }))
    const state = stateWith(module, "{a\nb").update({ changes: { from: 0, to: 4, insert: "1234" } }).state
    questions[1].answer()
    await settled(state)
    questions[0].answer()
    await new Promise(resolve => setTimeout(resolve))
    expect(shown(state)).toEqual(["1234=number"])
    expect(questions.map(({ line }) => line)).toEqual(["{a", "1234"])
  })

  test.each([
    ["alone", module => module, sample.repeat(400)],
    ["inside a table", inTable, `<${sample.repeat(150)}> <1>`],
  ])("%s, edits between answers end as a direct scan does", async (_, wrap, doc) => {
    const step = fc.tuple(
      fc.noBias(fc.nat(1e6)),
      fc.constantFrom(...pieces, "{", "}", "\n"),
      fc.nat(3),
      fc.nat(300),
    )
    const property = fc.asyncProperty(fc.array(step, { minLength: 3, maxLength: 6 }), async steps => {
      let state = stateWith(wrap(late), doc)
      for (const [at, insert, remove, ticks] of steps) {
        const from = at % (state.doc.length - 3)
        state = state.update({ changes: { from, to: from + remove, insert } }).state
        if (remove === 0) await settled(state)
        else shown(state)
        for (let tick = 0; tick < ticks; tick++) await null
      }
      expect(shown(await settled(state)).join()).toBe(shownFor(wrap(direct), state.doc).join())
    })
    await fc.assert(property, { seed: 1, numRuns: 4 })
  })
})

test.each([
  ["throws", () => JSON.parse("{"), /m failed at offset 2: .*JSON/],
  ["rejects", () => Promise.reject(new Error("gone")), /gone/],
  ["answers nothing", () => undefined, /must be \{attrs/],
  ["has no next state", () => ({ attrs: [] }), /must be \{attrs/],
  ["leaves a gap", (_, state) => ({ attrs: [], next: { state } }), /gap/],
  ["gives no offsets", (_, state) => ({ attrs: [{ tag: "a" }], next: { state } }), /integers/],
])("a line on which the module %s is plain, with one report", async (_, misbehave, message) => {
  const module = moduleOf((...args) => (args[2].startsWith("!") ? misbehave : tagLine)(...args))
  const { state, errors } = loggingState(module, "1\n!2\n!3\n4")
  expect(shown(await settled(state))).toEqual(["1=number", "\n!2\n!3\n", "4=number"])
  expect(errors.map(error => error.message)).toEqual([expect.stringMatching(message)])
})
