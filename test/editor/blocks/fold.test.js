import { foldable, foldedRanges } from "@codemirror/language"
import { expect, test } from "vitest"
import { matchingEnds } from "../../../src/editor/blocks/match-blocks.js"
import { blockNames, cursorMatchingBlock, foldBlocks, scanStats, unfoldBlocks } from "../../../src/index.js"
import { markup, offside, script, scriptLanguage } from "../languages.js"
import { run, show, stateOf, textsOf } from "../state.js"

function foldAtCaret(state) {
  const line = state.doc.lineAt(state.selection.main.head)
  const range = foldable(state, line.from, line.to)
  return range && state.sliceDoc(range.from, range.to)
}

test.each([
  [script, "|a {\n b\n}", "\n b\n"],
  [script, "a {\n| b\n}", null],
  [script, "|a { b }\nc", null],
  [script, "|a {\n b", null],
  [script, '|"{"\n// }\n}', null],
  [script, "a {\n|} else {\n c\n}", "\n c\n"],
  [script, '|test("name", {\n b\n})', "\n b\n"],
  [script, "|f({\n a\n},\nb)", "{\n a\n},\nb"],
  [script, "|/* a\n b */", " a\n b "],
  [markup, '|<div dir="ltr">\na\n</div>', "\na\n"],
  [markup, "<div\n|a>\nb</div>", "\nb"],
  [markup, "<script>\n|begin\nend</script>", "\n"],
  [offside, "|if a:\n  b\n  c\n\nd", "\n  b\n  c"],
  [scriptLanguage({ options: { fold_braces: false } }), "|a {\n b\n}", null],
])("the fold in case %#", (module, text, hidden) => {
  expect(foldAtCaret(stateOf(module, text))).toBe(hidden)
})

test("folding can be turned off", () => {
  expect(foldAtCaret(stateOf(script, "|a {\n}", { config: { folding: false } }))).toBe(null)
})

test("a block of 50,000 lines folds whole, and asking scans nothing", () => {
  const body = "\n{ f(x) }".repeat(50_000) + "\n"
  const state = stateOf(script, `|a {${body}}`).update({ changes: { from: 0, insert: "b" } }).state
  const { scanned } = scanStats(state)
  expect(foldAtCaret(state)).toHaveLength(body.length)
  expect(scanStats(state).scanned).toBe(scanned)
})

test("blocks fold and unfold by name", () => {
  const state = stateOf(script, "/* a\n*/ {\n/* b\n*/\n} /* c */ (\n)")
  const folds = state => textsOf(state, foldedRanges(state))
  expect(blockNames(state)).toEqual(["Comment", "Braces"])
  const comments = run(foldBlocks("Comment"), state)
  expect(folds(comments)).toEqual([" a\n", " b\n"])
  expect(run(foldBlocks("Comment"), comments)).toBe(null)
  expect(run(unfoldBlocks("Braces"), comments)).toBe(null)
  expect(folds(run(unfoldBlocks("Comment"), run(foldBlocks("Braces"), comments)))).toEqual(["\n/* b\n*/\n"])
})

test.each([
  [script, "be|gin begin end end", ["begin", "end"]],
  [script, "begin | end", []],
  [script, "be|gin", []],
  [script, "be|gin end|", ["begin", "end"]],
  [script, "{| }", []],
  [script, `{|${" ".repeat(10_000)}}`, ["{", "}"]],
  [markup, '<div di|r="ltr"><b></b></div>', ["<div", "</div>"]],
  [markup, "<div><b></b>|</div>", ["<b>", "</b>"]],
  [offside, "i|f a:\n  b", []],
])("the ends that light up in case %#", (module, text, lit) => {
  const state = stateOf(module, text)
  expect(textsOf(state, matchingEnds(state))).toEqual(lit)
})

test("the caret jumps between the ends of a block", () => {
  const there = run(cursorMatchingBlock, stateOf(markup, "<div><|b><b></b></b></div> |x"))
  expect(show(there)).toBe("<div><b><b></b></b>|</div> |x")
  expect(show(run(cursorMatchingBlock, there))).toBe("<div><b>|<b></b></b></div> |x")
  expect(run(cursorMatchingBlock, stateOf(script, "begin | end"))).toBe(null)
})
