import { afterEach, expect, test, vi } from "vitest"
import { loadLanguage } from "../../../dist/languages/index.js"
import { runsOf } from "../../../src/editor/core/field.js"
import { LONG_BLOCK } from "../../../src/editor/tree/plan.js"
import { BlockStack } from "../../../src/runs/blocks/stack.js"
import { nodesOf, stateWith } from "../../support/edits.js"
import { sampleOf } from "../../support/samples.js"
import { toyModule } from "../../support/toy-module.js"
import { tryWordEdits } from "../../support/word-edits.js"

const toy = toyModule()
afterEach(() => vi.restoreAllMocks())

/** A state that is scanned, and whose own tree has been looked at. */
function shown(state) {
  nodesOf(state)
  const next = state.update({}).state
  nodesOf(next)
  return next
}

/** Makes an edit, checks its tree against a fresh one, and counts the marks that were paired to make it. */
function edit(module, before, changes) {
  const { state } = before.update({ changes })
  const apply = vi.spyOn(BlockStack.prototype, "apply")
  const nodes = nodesOf(state).join("\n")
  const paired = apply.mock.calls.length
  apply.mockRestore()
  expect(nodes).toBe(nodesOf(stateWith(module, state.doc)).join("\n"))
  return { state: shown(state), paired }
}

const line = '{ name "text" (le) }\n'
const at = line.length * 100

test.each([
  ["a letter at the end of a word", { from: at + 6, insert: "s" }],
  ["a letter in a string", { from: at + 10, insert: "é" }],
  ["a backspace", { from: at + 5, to: at + 6 }],
  ["a completion", { from: at + 3, to: at + 6, insert: "umber" }],
])("%s pairs no marks", (_, changes) => {
  expect(edit(toy, shown(stateWith(toy, line.repeat(300))), changes).paired).toBe(0)
})

test.each([
  ["a space in a word", { from: at + 4, insert: " " }],
  ["the removal of a whole word", { from: at + 2, to: at + 6 }],
  ["an edit in two places", [at + 6, at + 10].map(from => ({ from, insert: "s" }))],
])("%s has its nodes made again", (_, changes) => {
  expect(edit(toy, shown(stateWith(toy, line.repeat(300))), changes).paired).toBeGreaterThan(0)
})

test("a letter pairs no marks where only other chunks have notes", () => {
  const noting = {
    ...toy,
    scan(scan, state) {
      const from = scan.pos
      if (scan.text[from] === "?")
        scan.note({ role: "block", open: { from, to: from + 1 }, close: { from: from + 2, to: from + 3 } })
      return toy.scan(scan, state)
    },
  }
  const before = shown(stateWith(noting, "?\n?\n" + line.repeat(300)))
  expect(runsOf(before).list.chunks()[0].node.notes).toHaveLength(1)
  expect(edit(noting, before, { from: at + 10, insert: "s" }).paired).toBe(0)
})

test("a letter that makes a keyword changes the node", () => {
  const doc = "{ le a }\n".repeat(300)
  const { state } = edit(toy, shown(stateWith(toy, doc)), { from: 904, insert: "t" })
  expect(nodesOf(state)).toContain("2 keyword 902-905")
})

test("a block gains and loses its Content node as a word in it grows and shrinks", () => {
  const hasContent = state => nodesOf(state).some(node => node.includes("Content"))
  const short = shown(stateWith(toy, `{${"a ".repeat(LONG_BLOCK / 2)}}`))
  const long = edit(toy, short, { from: 5002, insert: "b" }).state
  const shortAgain = edit(toy, long, { from: 5002, to: 5003 }).state
  expect([short, long, shortAgain].map(hasContent)).toEqual([false, true, false])
})

test.each(["javascript", "python", "html", "markdown", "ruby"])(
  "edited words equal fresh ones in %s",
  async name => {
    const module = await loadLanguage(name)
    // No embedded language may arrive in the middle of the test.
    for (let waits; (waits = runsOf(shown(stateWith(module, sampleOf(name)))).waits()).length > 0;)
      await Promise.all(waits.map(wait => wait.done))
    const first = shown(stateWith(module, sampleOf(name, 4000)))
    tryWordEdits(first, (state, changes) => edit(module, state, changes))
  },
)
