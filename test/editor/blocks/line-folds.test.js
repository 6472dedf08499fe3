import { foldable } from "@codemirror/language"
import { afterEach, expect, test, vi } from "vitest"
import { loadLanguage } from "../../../dist/languages/index.js"
import { foldOfLine } from "../../../src/editor/blocks/line-folds.js"
import { runsOf } from "../../../src/editor/core/field.js"
import { BlockStack } from "../../../src/runs/blocks/stack.js"
import { stateWith } from "../../support/edits.js"
import { sampleOf } from "../../support/samples.js"
import { toyModule } from "../../support/toy-module.js"
import { tryWordEdits } from "../../support/word-edits.js"

afterEach(() => vi.restoreAllMocks())

function scanned(state) {
  runsOf(state).scanTo(Infinity)
  return state
}

const linesOf = ({ doc }) => Array.from({ length: doc.lines }, (_, index) => doc.line(index + 1))
const askGutter = state => linesOf(state).map(({ from, to }) => foldable(state, from, to))

/** Makes an edit, checks its folds against those of a fresh scan, and counts the marks that were paired for them. */
function edit(module, before, changes) {
  askGutter(before)
  const state = scanned(before.update({ changes }).state)
  const apply = vi.spyOn(BlockStack.prototype, "apply")
  const folds = askGutter(state)
  const paired = apply.mock.calls.length
  apply.mockRestore()
  const fresh = runsOf(scanned(stateWith(module, state.doc)))
  expect(folds).toEqual(linesOf(state).map(({ from, to }) => foldOfLine(fresh, from, to)))
  return { state, folds, paired }
}

const toy = toyModule()
const blocks = "{ name\n  other }\n".repeat(100)

test("a letter in a word moves the folds, and pairs no marks", () => {
  const { folds, paired } = edit(toy, scanned(stateWith(toy, blocks)), { from: 23, insert: "s" })
  expect(folds.slice(0, 5)).toEqual([
    { from: 1, to: 15 },
    null,
    { from: 18, to: 33 },
    null,
    { from: 36, to: 50 },
  ])
  expect(paired).toBe(0)
})

test("a bracket has the marks paired again", () => {
  const { paired } = edit(toy, scanned(stateWith(toy, blocks)), { from: 23, insert: "}" })
  expect(paired).toBeGreaterThan(0)
})

test.each(["javascript", "python", "html", "yaml", "ruby"])(
  "the folds after edits in words equal fresh ones in %s",
  async name => {
    const module = await loadLanguage(name)
    const first = scanned(stateWith(module, sampleOf(name, 3000)))
    tryWordEdits(first, (state, changes) => edit(module, state, changes))
  },
)
