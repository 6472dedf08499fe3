import { insertBracket } from "@codemirror/autocomplete"
import { insertNewlineAndIndent, toggleComment } from "@codemirror/commands"
import { indentOnInput, indentRange } from "@codemirror/language"
import { EditorView } from "@codemirror/view"
import { expect, test } from "vitest"
import { breakBetweenTags } from "../../../src/editor/typing/between-tags.js"
import { syntaxRuns } from "../../../src/index.js"
import { markup, offside, script, scriptLanguage } from "../languages.js"
import { run, show, stateOf, type } from "../state.js"

test.each([
  ["a|\n<script>\nb\n</script>", "<!-- a -->\n<script>\nb\n</script>"],
  ["a\n<script>\nb|\n</script>", "a\n<script>\n// b\n</script>"],
  ["<script>\n// b|\n</script>", "<script>\nb\n</script>"],
  ["<script>\n</script>\nc|", "<script>\n</script>\n<!-- c -->"],
])("toggling a comment in %j", (text, expected) => {
  expect(run(toggleComment, stateOf(markup, text)).doc.toString()).toBe(expected)
})

test.each([
  [script, "a {|", "a {\n  |"],
  [script, "  a {|}", "  a {\n    |\n  }"],
  [script, "a { // note|", "a { // note\n  |"],
  [script, " a // {|", " a // {\n |"],
  [script, 'a "{|', 'a "{\n|'],
  [script, "  a\n\n|", "  a\n\n\n  |"],
  [script, "begin x|", "begin x\n  |"],
  [script, "begin x end|", "begin x end\n|"],
  [script, "begin\n  x|end", "begin\n  x\n|end"],
  [script, " call(a,|)", " call(a,\n |)"],
  [script, " call(a,|b)", " call(a,\n      |b)"],
  [script, " call(|b)", " call(\n   |b)"],
  [script, "a\n    b\n  // c|", "a\n    b\n  // c\n  |"],
  [script, "  a\n// b|", "  a\n// b\n  |"],
  [script, "orelse|", "orelse\n|"],
  [script, "f(a,\n      b)|", "f(a,\n      b)\n|"],
  [script, "f(a,\n      b) {|", "f(a,\n      b) {\n  |"],
  [script, "/*\n * a {|\n */", "/*\n * a {\n |\n */"],
  [script, "/*\n * a\n */|", "/*\n * a\n */\n|"],
  [markup, "<div>|", "<div>\n  |"],
  [markup, "<div\n     a>|", "<div\n     a>\n  |"],
  [markup, "<div><b>a</b></div>|", "<div><b>a</b></div>\n|"],
  [offside, "if a: # note|", "if a: # note\n  |"],
  [offside, "if a:\n  b|", "if a:\n  b\n  |"],
  [offside, "if a:\n  b\nc|", "if a:\n  b\nc\n|"],
  [offside, "if a:\n  if b:\n    c\n  |", "if a:\n  if b:\n    c\n\n  |"],
  [offside, "if a:\n  b\n|", "if a:\n  b\n\n|"],
])("Enter in case %#", (module, text, expected) => {
  expect(show(run(insertNewlineAndIndent, stateOf(module, text)))).toBe(expected)
})

test("Enter between two tags makes room", () => {
  expect(show(run(breakBetweenTags, stateOf(markup, " <p>|</p>")))).toBe(" <p>\n   |\n </p>")
  for (const text of ["<p>a|</p>", "<p>|<b></b></p>", "<p></p>|"])
    expect(run(breakBetweenTags, stateOf(markup, text))).toBe(null)
})

test.each([
  [script, " a {\n     b\n     |", "}", " a {\n     b\n }|"],
  [script, "begin\n  b\n  |", "end", "begin\n  b\nend|"],
  [script, "begin\n  b\n  |", "ending", "begin\n  b\n  ending|"],
  [script, "begin\n  b\n  |", "else", "begin\n  b\nelse|"],
  [script, "/*\n  |\n*/", "}", "/*\n  }|\n*/"],
  [markup, "<p>\n  a\n  |", "</p>", "<p>\n  a\n</p>|"],
  [offside, "if a:\n  b\n  |", "else:", "if a:\n  b\nelse:|"],
  [offside, "if a:\n  b\n  |", "elsewhere", "if a:\n  b\n  elsewhere|"],
  [offside, "if a:\n  if b:\n    c\n|", "else:", "if a:\n  if b:\n    c\nelse:|"],
])("typing in case %#", (module, text, keys, expected) => {
  expect(show(type(stateOf(module, text, { extensions: indentOnInput() }), keys))).toBe(expected)
})

test.each([
  [
    script,
    "a {\nbegin\nb\nelse\n      c\nend\n/*\n     x\n */\n}",
    "a {\n  begin\n    b\n  else\n    c\n  end\n  /*\n     x\n */\n}",
  ],
  [offside, "if a:\n  if b:\n    c\n  d\ne", "if a:\n  if b:\n    c\n  d\ne"],
  [offside, "if a:\n    b\n    c\nelse:\n    d", "if a:\n    b\n    c\nelse:\n    d"],
])("indenting a whole text, case %#", (module, text, expected) => {
  const state = stateOf(module, text)
  expect(indentRange(state, 0, text.length).apply(state.doc).toString()).toBe(expected)
})

test("brackets close as the context says", () => {
  const closed = (bracket, config) =>
    insertBracket(stateOf(script, "|", { config }), bracket)?.state.doc.toString()
  expect([closed("{"), closed("'"), closed("'", { closeBrackets: false })]).toEqual(["{}", undefined, "''"])
})

test("word characters follow the context", () => {
  const word = (text, config) => {
    const state = stateOf(markup, text, { config })
    const { from, to } = state.wordAt(state.selection.main.head)
    return state.sliceDoc(from, to)
  }
  expect([word("a-b|"), word("<script>a-b|"), word("a-b|", { wordChars: false })]).toEqual(["a-b", "b", "b"])
})

test("comments and indentation can be turned off", () => {
  const state = stateOf(script, " a {|", { config: { comments: false, indentation: false } })
  expect(run(toggleComment, state)).toBe(null)
  expect(show(run(insertNewlineAndIndent, state))).toBe(" a {\n |")
})

test("a host's data holds in just its language, and comes first", () => {
  const [outer, inner] = [markup, script].map(module => syntaxRuns(module).language)
  const extensions = [
    outer.data.of({ own: "outer" }),
    inner.data.of({ own: "inner", commentTokens: { line: "#" } }),
  ]
  const state = stateOf(markup, "a <script> b </script> c", { extensions })
  expect([1, 12, 24].map(pos => state.languageDataAt("own", pos))).toEqual([["outer"], ["inner"], ["outer"]])
  expect([1, 12].map(pos => [outer.isActiveAt(state, pos), inner.isActiveAt(state, pos)])).toEqual([
    [true, false],
    [false, true],
  ])
  expect(state.languageDataAt("commentTokens", 12)[0]).toEqual({ line: "#" })
})

test("a module that fails to give a context is reported once, and editing goes on", () => {
  const errors = []
  const contextOf = () => {
    throw new Error("no context")
  }
  const extensions = [indentOnInput(), EditorView.exceptionSink.of(error => errors.push(error.message))]
  const state = type(stateOf({ ...scriptLanguage(), contextOf }, "|", { extensions }), "a {")
  expect(show(run(insertNewlineAndIndent, state))).toBe("a {\n  |")
  expect(errors).toEqual(["no context"])
})
