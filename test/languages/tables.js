// Tests of a bundled language that are written as tables; see `questions.js` for the marks in their texts.
import { describe, expect, test } from "vitest"
import { questionsFor } from "./questions.js"

/**
 * `offers` has rows of a text, labels that are offered and labels that are not. `shut` lists places where nothing is.
 * Each of `jumps` has a `→` where the jump lands, or none if there must be no jump.
 */
export async function describeTables(name, tables) {
  const { kinds = [], outlines = [], folds = [], indents = [], offers = [], shut = [], jumps = [] } = tables
  const ask = await questionsFor(name)
  describe(name, () => {
    test.each(kinds)("%j is %s", (text, kind) => expect(ask.kindOf(text)).toBe(kind))
    test.each(outlines)("outlines %j", (text, names) => expect(ask.outlineOf(text)).toEqual(names))
    test.each(folds)("folds %j", (text, lines) => expect(ask.foldsOf(text)).toEqual(lines))
    test.each(indents)("indents %j", (text, column) => expect(ask.indentAt(text)).toBe(column))
    test.each(offers.map(([text, wanted, unwanted = []]) => [text, wanted, unwanted]))(
      "completes %j",
      (text, wanted, unwanted) => {
        const labels = ask.offeredAt(text)
        expect(wanted.filter(label => !labels.includes(label))).toEqual([])
        expect(unwanted.filter(label => labels.includes(label))).toEqual([])
      },
    )
    test.each(shut)("offers nothing in %j", text => expect(ask.offeredAt(text)).toEqual([]))
    test.each(jumps)("jumps in %j", text => expect(ask.jumpIn(text)).toBe(text))
  })
}
