import { ensureSyntaxTree } from "@codemirror/language"
import { EditorState } from "@codemirror/state"
import fc from "fast-check"
import { expect } from "vitest"
import { runsOf } from "../../src/editor/core/field.js"
import { blocks, identifiers, outline, runsIn, syntaxRuns } from "../../src/index.js"
import { resolveAt } from "../../src/runs/names/resolve.js"

/** The named nodes of a state's whole syntax tree, each with its depth and range. */
export function nodesOf(state) {
  const nodes = []
  let depth = 0
  ensureSyntaxTree(state, state.doc.length, Infinity).iterate({
    enter: ({ name, from, to }) => void nodes.push(`${depth++} ${name} ${from}-${to}`),
    leave: () => depth--,
  })
  return nodes
}

/** What some names mean, from all over a scanned state. Each is asked for alone, so that summaries stand for the rest. */
function resolvedIn(state, count = 5) {
  const runs = runsOf(state)
  if (!runs) return []
  const words = [...state.doc.toString().matchAll(/\b[a-z]\w/gi)]
  const step = Math.ceil(words.length / count)
  return words
    .filter((_, i) => i % step === step - 1)
    .map(({ index }) => {
      const { from, to, identity, definition } = resolveAt(runs, index) ?? {}
      return { from, to, identity, definition: definition?.from }
    })
}

/** All that the queries and the syntax tree say of a state. */
export const snapshot = state => ({
  runs: [...runsIn(state)],
  blocks: [...blocks(state)],
  outline: [...outline(state)],
  identifiers: [...identifiers(state)],
  names: resolvedIn(state),
  tree: nodesOf(state),
})

export const stateWith = (module, doc) => EditorState.create({ doc, extensions: syntaxRuns(module) })

const commonPieces = [
  "x",
  " ",
  "\n",
  '"',
  "'",
  "/*",
  "*/",
  "//",
  "#",
  "{",
  "}",
  "(",
  ")",
  "\\",
  "é",
  "😀",
  "",
]

function expectSame(actual, expected) {
  // Comparing as text first is many times quicker; `toEqual` then explains a difference.
  if (JSON.stringify(actual) !== JSON.stringify(expected)) expect(actual).toEqual(expected)
}

/**
 * The seeded property "edited equals fresh". `sample` is repeated to span several chunks, and `pieces` are
 * inserted beside some common ones. Some edits pile up on text that is not scanned yet.
 */
export function expectEditedEqualsFresh(
  module,
  sample,
  { pieces = [], runs = 15, size = 9000, seed = 1 } = {},
) {
  const doc = sample.repeat(Math.ceil(size / sample.length))
  const change = fc.record({
    at: fc.noBias(fc.nat(1_000_000)),
    remove: fc.constantFrom(0, 0, 0, 1, 1, 40, 2500),
    insert: fc.constantFrom(...pieces, ...commonPieces),
  })
  const step = fc.record({ changes: fc.array(change, { minLength: 1, maxLength: 3 }), check: fc.boolean() })
  const first = stateWith(module, doc)
  const before = snapshot(first)
  const property = fc.property(fc.array(step, { minLength: 4, maxLength: 10 }), steps => {
    let state = first
    steps.forEach(({ changes, check }, i) => {
      const { length } = state.doc
      const specs = changes.map(({ at, remove, insert }) => {
        const from = at % (length + 1)
        return { from, to: Math.min(length, from + remove), insert }
      })
      state = state.update({ changes: specs }).state
      if (!check && i < steps.length - 1) return
      const edited = snapshot(state)
      expectSame(edited, snapshot(stateWith(module, state.doc)))
      const end = edited.runs.reduce((at, { from, to }) => (from === at && to > from ? to : NaN), 0)
      expect(end, "the runs tile the text").toBe(state.doc.length)
    })
  })
  fc.assert(property, { seed, numRuns: runs })
  expectSame(snapshot(first), before)
}
