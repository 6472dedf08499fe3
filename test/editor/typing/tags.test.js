import { foldable } from "@codemirror/language"
import { EditorState } from "@codemirror/state"
import { expect, test } from "vitest"
import { loadBflang } from "../../../src/formats/bflang/index.js"
import { stateFor, typed } from "../typist.js"

test.each([
  ["html", "‸", "<div>", "<div>‸</div>"],
  ["html", "‸", '<A href="a>b">', '<A href="a>b">‸</A>'],
  ["html", "‸", '<br><hr><img src="a"><a/>', '<br><hr><img src="a"><a/>‸'],
  ["html", "<div>‸</div>", "<div>", "<div><div>‸</div></div>"],
  ["html", "<div‸a</div>", " >", "<div >‸a</div>"],
  ["html", "<ul><li>a‸</ul>", "<li>", "<ul><li>a<li>‸</li></ul>"],
  ["html", "‸\n<script>a</script>", "<script>", "<script>‸</script>\n<script>a</script>"],
  ["html", "<p>a ‸", ">", "<p>a >‸"],
  ["html", "<!-- ‸ -->", "<b>", "<!-- <b>‸ -->"],
  ["html", "<script>a ‸</script>", "<b>", "<script>a <b>‸</script>"],
  ["html", "<a‸ <b‸", ">", "<a>‸</a> <b>‸</b>"],
  ["xml", "‸", "<a:b-c d='e'>", "<a:b-c d='e'>‸</a:b-c>"],
  ["xml", "‸", "<?xml?><a/>", "<?xml?><a/>‸"],
  ["php", "<?php a() ?>‸", "<b>", "<?php a() ?><b>‸</b>"],
  ["php", "<p><?php $a‸", "->", "<p><?php $a->‸"],
  ["php", '<a href="<?= $b ?>"‸', ">", '<a href="<?= $b ?>">‸</a>'],
  ["javascript", "x = ‸", "<A.B c={d => e > 1}>", "x = <A.B c={d => e > 1}>‸</A.B>"],
  ["javascript", "x = ‸", "<>", "x = <>‸</>"],
  ["javascript", "x = a ‸", "<b>", "x = a <b>‸"],
  ["tsx", "x = <p>‸</p>", "<p>", "x = <p><p>‸</p></p>"],
  ["tsx", "let x: Array‸", "<T>", "let x: Array<T>‸"],
  ["tsx", "let f: ‸", "<A>", "let f: <A>‸"],
  ["tsx", "function f(a: B, g: ‸)", "<A>", "function f(a: B, g: <A>‸)"],
  ["tsx", "type F = ‸", "<A>", "type F = <A>‸"],
  ["tsx", "interface I { f: ‸ }", "<A>", "interface I { f: <A>‸ }"],
  ["tsx", "type T = { f?: ‸ }", "<A>", "type T = { f?: <A>‸ }"],
  ["tsx", "let f = { a: ‸ }", "<A>", "let f = { a: <A>‸</A> }"],
  ["tsx", "let f = a ? b : ‸", "<A>", "let f = a ? b : <A>‸</A>"],
  ["typescript", "x = ‸", "<T>", "x = <T>‸"],
])("a > in %s adds an end tag where one is missing, case %#", (language, text, keys, expected) => {
  expect(typed(language, text, keys)).toBe(expected)
})

test.each([
  ["html", "<div>\n  <b>a</b>\n  ‸", "<div>\n  <b>a</b>\n</div>‸"],
  ["html", "<div><br><p>a<ul></ul>‸", "<div><br><p>a<ul></ul></div>‸"],
  ["html", "<ul><li>a<li>b</li>‸", "<ul><li>a<li>b</li></ul>‸"],
  ["html", "<ul><li>a‸</ul>", "<ul><li>a</li>‸</ul>"],
  ["html", "<style>a {}‸", "<style>a {}</style>‸"],
  ["html", "<b>a‸</b>", "<b>a</‸</b>"],
  ["html", "<b>a‸b>", "<b>a</‸b>"],
  ["html", "<b><!-- ‸ -->", "<b><!-- </‸ -->"],
  ["html", '<b><a c="‸">', '<b><a c="</‸">'],
  ["html", "‸", "</‸"],
  ["xml", "<a><b/>‸", "<a><b/></a>‸"],
  ["php", "<b><?php a() ?>‸", "<b><?php a() ?></b>‸"],
  ["javascript", "x = <a><>b‸", "x = <a><>b</>‸"],
  ["tsx", "x = <a>{b ‸", "x = <a>{b </‸"],
])("</ in %s is completed where an end tag is missing, case %#", (language, text, expected) => {
  expect(typed(language, text, "</")).toBe(expected)
})

test("the tags of Bluefish's dialect close too", () => {
  const module = loadBflang(`<bflang name="Tags" version="2.0"><definition>
    <context symbols="&gt;&lt;/ &#10;"><tag name="box" attributes="id"/><tag name="br" no_close="1"/></context>
  </definition></bflang>`)
  expect(typed(module, "‸", "<br><box>")).toBe("<br><box>‸</box>")
  expect(typed(module, "<box>a‸", "</")).toBe("<box>a</box>‸")
})

test("tags stay open when that is switched off, and in a read-only editor", () => {
  expect(typed("html", "‸", "<b></", { config: { closeTags: false } })).toBe("<b></‸")
  expect(typed("html", "<b‸", ">", { extensions: EditorState.readOnly.of(true) })).not.toContain("</b>")
})

test("Enter between tags makes room at each caret", () => {
  expect(typed("html", "<p>‸</p>\n<b>a‸</b>", "\n")).toBe("<p>\n  ‸\n</p>\n<b>a\n‸</b>")
  expect(typed("javascript", "x = <>‸</>", "\n")).toBe("x = <>\n  ‸\n</>")
})

test("an element without its end tag folds up to its last text", () => {
  const state = stateFor("html", "<ul>\n<li>a\nb\n\n<li>c\nd\n</ul>")
  const folded = [2, 5].map(number => {
    const line = state.doc.line(number)
    const { from, to } = foldable(state, line.from, line.to)
    return state.sliceDoc(from, to)
  })
  expect(folded).toEqual(["\nb", "\nd"])
})
