import fc from "fast-check"
import { expect, test } from "vitest"
import { runsOf } from "../../../src/editor/core/field.js"
import { piece, Pieces } from "../../../src/formats/code/pieces.js"
import { colorRange, runsIn } from "../../../src/index.js"
import { Budget } from "../../../src/runs/scan/budget.js"
import { stateWith } from "../../support/edits.js"
import * as examples from "../../support/examples.js"
import { isFresh } from "../../support/runs.js"

const any = most => fc.noBias(fc.nat(most))

test("pieces follow edits and overwrites as an array of kinds does", () => {
  const step = fc.tuple(
    fc.boolean(),
    any(5000),
    fc.constantFrom(0, 1, 3, 900),
    fc.constantFrom(0, 1, 70),
    any(3),
  )
  const property = fc.property(fc.array(step, { maxLength: 12 }), steps => {
    let kinds = Array.from({ length: 3000 }, (_, i) => (i >> 1) % 4)
    let pieces = Pieces.of(Array.from({ length: 1500 }, (_, i) => piece(2, i % 4)))
    for (const [isEdit, at, span, count, kind] of steps) {
      const from = at % (kinds.length + 1)
      const to = Math.min(kinds.length, from + span)
      const fill = isEdit ? Array(count).fill(kinds[Math.max(0, from - 1)] ?? 0) : Array(to - from).fill(kind)
      pieces = isEdit
        ? pieces.edit(from, to, count)
        : pieces.overwrite(
            from,
            fill.map(kind => piece(1, kind)),
          )
      kinds = [...kinds.slice(0, from), ...fill, ...kinds.slice(to)]
    }
    const placed = Array.from({ length: pieces.count }, (_, index) => pieces.at(index))
    expect(placed.flatMap(({ piece }) => Array(piece.length).fill(piece.kind)).join("")).toBe(kinds.join(""))
    expect(placed.every(({ index, from, to }) => from < to && pieces.around(to - 1).index === index)).toBe(
      true,
    )
  })
  fc.assert(property, { seed: 1, numRuns: 60 })
})

test.each([
  ["cDirectives", "cSample", ["/*", "*/", "\n#include ", '"']],
  ["hereDocuments", "hereDocumentsSample", ["<<X", "\nX\n", "<<OLD", "#"]],
  ["tex", "texSample", ["$", "%", "x"]],
  ["setext", "setextSample", ["\n===\n", "=", "\n"]],
])("%s: edits amid paused scans and far jumps end as a fresh scan does", (name, sampleName, inserts) => {
  const sample = examples[sampleName]
  const doc = sample.repeat(Math.ceil(40_000 / sample.length))
  const work = fc.constantFrom(
    (state, pos) => colorRange(state, pos, pos + 500),
    (state, pos) => runsIn(state, pos, pos + 1),
    state => runsOf(state).scanTo(Infinity, new Budget(1)),
  )
  const step = fc.tuple(
    any(1e6),
    fc.boolean(),
    fc.constantFrom(0, 0, 1, 9000),
    fc.constantFrom(...inserts),
    work,
  )
  const property = fc.property(fc.array(step, { minLength: 5, maxLength: 12 }), steps => {
    let state = stateWith(examples[name], doc)
    for (const [at, nearPause, remove, insert, work] of steps) {
      const { length } = state.doc
      const pause = Math.min(runsOf(state).strategy.coloring.frontier, length)
      const from = nearPause ? Math.max(0, Math.min(length, pause + (at % 60) - 30)) : at % (length + 1)
      state = state.update({ changes: { from, to: Math.min(length, from + remove), insert } }).state
      work(state, (at * 7) % state.doc.length)
    }
    expect(isFresh(state)).toBe(true)
  })
  fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 8),
  })
})
