import { CompletionContext } from "@codemirror/autocomplete"
import { insertNewlineAndIndent } from "@codemirror/commands"
import { foldable, getIndentation } from "@codemirror/language"
import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { completeInContext } from "../../src/editor/completion/complete.js"
import { matchingEnds } from "../../src/editor/blocks/match-blocks.js"
import { referenceAt } from "../../src/editor/help/help-text.js"
import { goToDefinition, identifiers, spellingRanges } from "../../src/index.js"
import { markup, offside, script, scriptLanguage } from "./languages.js"
import { run, stateOf, textsOf } from "./state.js"

/** What every feature says about a position. */
function answers(unplaced, pos) {
  const { state } = unplaced.update({ selection: { anchor: pos } })
  const line = state.doc.lineAt(pos)
  const completion = completeInContext(new CompletionContext(state, pos, true))
  return {
    fold: foldable(state, line.from, line.to),
    ends: textsOf(state, matchingEnds(state)),
    definition: run(goToDefinition, state)?.selection.main.from,
    completion: completion && [completion.from, completion.options.map(option => option.label).sort()],
    reference: referenceAt(state, pos)?.from,
    indentation: getIndentation(state, line.from),
    enter: run(insertNewlineAndIndent, state).selection.main.head,
    spelling: spellingRanges(state, pos - 100, pos + 100),
  }
}

test("after any edits the features answer as for a fresh document", () => {
  const part = i => `<p>text\n<script>\nlet v${i} // note${i}\nfn f${i} {\n  print(v${i})\n}\n</script></p>\n`
  const text = Array.from({ length: 100 }, (_, i) => part(i)).join("")
  const insert = fc.constantFrom(
    "",
    "/*",
    "*/",
    '"',
    "{",
    "}",
    "\n",
    "let x ",
    "x",
    "<p",
    "<script>",
    "</script>",
  )
  const edits = fc.array(fc.record({ at: fc.nat(text.length), length: fc.nat(20), insert }), { maxLength: 5 })
  const property = fc.property(edits, fc.nat(text.length), (edits, place) => {
    let state = stateOf(markup, text)
    for (const { at, length, insert } of edits) {
      const from = at % state.doc.length
      answers(state, from)
      state = state.update({ changes: { from, to: Math.min(from + length, state.doc.length), insert } }).state
    }
    identifiers(state)
    const pos = place % state.doc.length
    expect(answers(state, pos)).toEqual(answers(stateOf(markup, state.doc.toString()), pos))
  })
  fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 30),
  })
})

describe.each([
  ["nothing", ""],
  ["NUL and lone surrogates", "let a\0\ud800 \udc00b\n\ud800"],
  ["right-to-left text", "// שלום עולם\nשל"],
  ["unclosed brackets", "{(\n".repeat(10_000)],
  ["unclosed tags", "<p>\n".repeat(10_000)],
  ["blank lines", "\n".repeat(10_000)],
  ["one word", "w".repeat(200_000)],
])("a document of %s", (_, text) => {
  test("gets answers that lie within it", () => {
    for (const module of [script, markup, offside]) {
      for (const pos of [0, text.length >> 1, text.length]) {
        const { fold, completion, indentation, enter } = answers(stateOf(module, text), pos)
        if (fold) expect(fold).toSatisfy(({ from, to }) => from >= 0 && from < to && to <= text.length)
        if (completion) expect(completion[0]).toSatisfy(from => from >= 0 && from <= pos)
        if (indentation !== null) expect(indentation).toBeGreaterThanOrEqual(0)
        expect(enter).toBeGreaterThan(text.slice(0, pos).trimEnd().length)
      }
    }
  })

  test("leaves the features working in the sound code above it", () => {
    const sound = "fn f {\n  let value // a note\n  print(value)\n}\n"
    const state = stateOf(script, sound + text)
    const atBrace = answers(state, sound.indexOf("{") + 1)
    expect(atBrace.fold).toEqual({ from: sound.indexOf("{") + 1, to: sound.indexOf("}") })
    const atUse = answers(state, sound.lastIndexOf("value") + 3)
    expect(atUse.definition).toBe(sound.indexOf("value"))
    expect(atUse.completion).toEqual([sound.lastIndexOf("value"), expect.arrayContaining(["value"])])
    expect(atUse.indentation).toBe(2)
    expect(atUse.spelling[0]).toEqual({ from: sound.indexOf("//"), to: sound.indexOf("\n  print") })
  })
})

test("a language's tokens and word characters are never read as patterns", () => {
  const odd = ["(", "[", "\\", "a|", "*", "", "\ud800"]
  const module = scriptLanguage({
    wordChars: "]^\\-(",
    indentAfter: odd,
    outdentBefore: odd,
    entries: [{ label: "x]^(y" }],
  })
  const { completion, enter } = answers(stateOf(module, "b x]^("), 6)
  expect(completion).toEqual([2, expect.arrayContaining(["x]^(y"])])
  expect(enter).toBe("b x]^(\n  ".length)
})
