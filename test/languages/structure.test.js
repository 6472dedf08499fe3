import { CompletionContext } from "@codemirror/autocomplete"
import { toggleComment } from "@codemirror/commands"
import { describe, expect, test } from "vitest"
import { loadLanguage } from "../../dist/languages/index.js"
import { outline } from "../../src/index.js"
import { stateWith } from "../support/edits.js"

describe("the outline nests", () => {
  test.each([
    ["yaml", "a:\n- b: 1\n  c:\n    d: 2\n- e: 3\nf: 4\n", "0a 1b 1c 2d 1e 0f"],
    ["toml", "a = 1\n[b]\nc = 2\n[[d]]\ne = 3\n", "0a 0b 1c 0d 1e"],
    ["markdown", "# a\n\nb\n-\nc\n--\n\n## d\n### e\n\nf\n=\n", "0a 1b 1c 1d 2e 0f"],
    ["latex", "\\section{a}\n\\subsection{b}\nx\n\\section{c}\n", "0a 1b 0c"],
    ["css", "@media a { b { c: d; e { } } }\nf{}", "0@media a 1b 2e 0f"],
    ["xml", "<a><b/><c><d></d></c></a>", "0a 1b 1c 2d"],
    ["cpp", "namespace a { class b { void c() {} }; }\nint d() {}", "0a 1b 2c 0d"],
    ["diff", "--- a\n+++ b\n@@ -1 +1 @@\n-x\n--- c\n+++ d\n", "0b 1@@ -1 +1 @@ 0d"],
  ])("in %s", async (name, doc, expected) => {
    const entries = [...outline(stateWith(await loadLanguage(name), doc))]
    expect(entries.map(({ depth, name }) => depth + name).join(" ")).toBe(expected)
  })
})

describe("completion offers what belongs at the caret", () => {
  test.each([
    ["css", "a { col", "color", "block"],
    ["css", "a { display: ", "block", "color"],
    ["css", "a { display: block; ", "color", "block"],
    ["css", "a { margin: 0; border: 1px s", "solid", "color"],
    ["html", "<di", "<div", "href"],
    ["html", "<a ", "href", "src"],
    ["html", '<input type="', "checkbox", "_blank"],
    ["html", "<style>a { float: ", "left", "<div"],
    ["html", "<script>ret", "return", "<div"],
    ["php", "<?php str", "strlen", "<div"],
    ["php", "<?php f() ?><im", "<img", "strlen"],
    ["bflang2", "<context ", "embed", "pattern"],
    ["bflang2", '<context ends="', "line", "mirror"],
    ["latex", "$\\al", "\\alpha", "\\section"],
    ["sql", "sel", "SELECT", "<div"],
  ])("in %s after %j", async (name, doc, offered, absent) => {
    const state = stateWith(await loadLanguage(name), doc)
    const [source] = state.languageDataAt("autocomplete", doc.length)
    const { options } = await source(new CompletionContext(state, doc.length, true))
    const labels = options.map(option => option.label)
    expect(labels).toContain(offered)
    expect(labels).not.toContain(absent)
  })
})

describe("completion offers no code in a literal that is one match", () => {
  test.each([
    ["javascript", "// ret|", "return"],
    ["javascript", "f('ret|')", "return"],
    ["c", "/* ret| */", "return"],
    ["c", 'f("ret|")', "return"],
  ])("in %s at %j", async (name, marked, keyword) => {
    const pos = marked.indexOf("|")
    const state = stateWith(await loadLanguage(name), marked.replace("|", ""))
    const [source] = state.languageDataAt("autocomplete", pos)
    const result = await source(new CompletionContext(state, pos, true))
    expect(result?.options.map(option => option.label) ?? []).not.toContain(keyword)
  })
})

describe("the comment toggle takes the markers of each language in a PHP file", () => {
  const doc = "<p>\nhtml\n<style>\ncss {}\n</style><script>\nscript()\n</script><?php\nphp();\n"

  test.each([
    ["html", "<!-- html -->"],
    ["css", "/* css {} */"],
    ["script()", "// script()"],
    ["php()", "// php();"],
  ])("at %s", async (text, expected) => {
    const anchor = doc.indexOf(text) + 1
    let { state } = stateWith(await loadLanguage("php"), doc).update({ selection: { anchor } })
    toggleComment({ state, dispatch: tr => (state = tr.state) })
    expect(state.doc.lineAt(anchor).text).toBe(expected)
  })
})
