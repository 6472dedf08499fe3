import fc from "fast-check"
import { expect, test, vi } from "vitest"
import { loadLanguage } from "../../../dist/languages/index.js"
import { runsOf } from "../../../src/editor/core/field.js"
import { exactBlocks } from "../../../src/runs/blocks/blocks.js"
import { foldableOn } from "../../../src/runs/blocks/foldable.js"
import { BlockStack } from "../../../src/runs/blocks/stack.js"
import { stateWith } from "../../support/edits.js"
import { sampleOf } from "../../support/samples.js"
import { toyModule } from "../../support/toy-module.js"

const toy = toyModule()
const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 8) }

function scanned(state) {
  runsOf(state).scanTo(Infinity)
  return runsOf(state)
}

const linesOf = doc => Array.from({ length: doc.lines }, (_, i) => doc.line(i + 1))

/** Holds the blocks of each line to those that a walk from the top finds, and counts them. */
function expectAsWalked(state) {
  const runs = scanned(state)
  const all = exactBlocks(runs, 0, state.doc.length).filter(block => block.foldable)
  const lines = linesOf(state.doc)
  const found = lines.map(({ from, to }) => foldableOn(runs, from, to))
  const walked = lines.map(({ from, to }) => all.filter(({ open }) => open.to >= from && open.to <= to))
  if (JSON.stringify(found) !== JSON.stringify(walked)) expect(found).toEqual(walked)
  return all.length
}

test("chunks that are paired alone agree with a walk, however marks are mixed", () => {
  const filler = `${" ".repeat(200)}\n`
  const piece = fc.constantFrom(..."{{}}()!^\n", "{\n}", "(\n)", "\n= a\n", "\n== b\n", filler, filler)
  const property = fc.property(fc.array(piece, { minLength: 60, maxLength: 200 }), pieces => {
    expectAsWalked(stateWith(toy, pieces.join("")))
  })
  fc.assert(property, { ...settings, numRuns: settings.numRuns * 10 })
})

test.each(["javascript", "python", "html", "markdown", "yaml"])(
  "they agree through edits of %s",
  async name => {
    const [module] = await Promise.all([name, "css", "javascript"].map(loadLanguage))
    const first = stateWith(module, sampleOf(name, 6000))
    expect(expectAsWalked(first)).toBeGreaterThan(0)
    const insert = fc.constantFrom(..."x \n{}()#>", "<li>", "</div>", "\n  ")
    const property = fc.property(
      fc.array(fc.record({ from: fc.noBias(fc.nat(6000)), insert }), { maxLength: 4 }),
      edits => {
        let state = first
        for (const changes of edits) expectAsWalked((state = state.update({ changes }).state))
      },
    )
    fc.assert(property, settings)
  },
)

test.each([1000, 20_000])("a screen after an edit in %d blocks pairs about one chunk's marks", count => {
  const before = stateWith(toy, `{\n${"{ f(a)\n  g(b)\n}\n".repeat(count)}}`)
  const foldScreen = runs => {
    const lines = linesOf(runs.doc).slice(-400, -100)
    return lines.flatMap(({ from, to }) => foldableOn(runs, from, to))
  }
  foldScreen(scanned(before))
  const runs = scanned(before.update({ changes: { from: before.doc.length - 1000, insert: " " } }).state)
  const apply = vi.spyOn(BlockStack.prototype, "apply")
  expect(foldScreen(runs)).toHaveLength(100)
  // A chunk has about 384 marks.
  expect(apply.mock.calls.length).toSatisfy(calls => calls > 0 && calls < 500)
  apply.mockRestore()
})
