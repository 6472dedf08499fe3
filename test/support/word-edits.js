import fc from "fast-check"
import { expect } from "vitest"

const change = fc.record({
  place: fc.noBias(fc.nat()),
  remove: fc.constantFrom(0, 0, 1, 3),
  insert: fc.constantFrom("", "s", "f", "1", "_", "é", "longer"),
})

/**
 * Makes series of random edits after letters. `edit(state, changes)` checks one, and gives the new `state` and how many
 * marks it `paired`. Some must have paired none, or the short cut for words was never tried.
 */
export function tryWordEdits(first, edit) {
  let shortCuts = 0
  const property = fc.property(fc.array(change, { minLength: 5, maxLength: 5 }), changes => {
    let state = first
    for (const { place, remove, insert } of changes) {
      const letters = [...state.doc.toString().matchAll(/\w/g)]
      const from = letters[place % letters.length].index + 1
      const result = edit(state, { from, to: Math.min(from + remove, state.doc.length), insert })
      if (result.paired === 0 && insert) shortCuts++
      state = result.state
    }
  })
  fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 6),
  })
  expect(shortCuts).toBeGreaterThan(0)
}
