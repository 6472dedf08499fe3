import { readFileSync } from "node:fs"
import { toggleComment } from "@codemirror/commands"
import { markdownLanguage } from "@codemirror/lang-markdown"
import { foldable } from "@codemirror/language"
import { highlightTree, tagHighlighter, tags } from "@lezer/highlight"
import { describe, expect, test } from "vitest"
import { loadBflang } from "../../src/formats/bflang/index.js"
import { outline, scanText, syntaxRuns } from "../../src/index.js"
import { run, stateOf } from "../editor/state.js"
import { expectEditedEqualsFresh, stateWith } from "../support/edits.js"
import { questionsFor } from "./questions.js"

const read = file => readFileSync(new URL(`../../languages/${file}`, import.meta.url))
const loaded = {}
function bundled(name) {
  const id = name === "+++" ? "toml" : name
  if (!/^(markdown|yaml|toml|python)$/.test(id)) return undefined
  return (loaded[id] ??= loadBflang(read(`${id}.bflang2`), { include: read, languages: bundled }))
}
const markdown = bundled("markdown")

const styles = "heading1 heading2 heading strong emphasis quote list link strikethrough monospace".split(" ")
const highlighter = tagHighlighter(styles.map(name => ({ tag: tags[name], class: name })))

/** The styles of each word, as in `a:quote+strong b`. A heading with a level is not also called `heading`. */
function styled(text, { parser } = syntaxRuns(markdown).language) {
  const found = Array(text.length).fill("")
  highlightTree(parser.parse(text), highlighter, (from, to, names) => {
    const list = [...new Set(names.split(" "))].filter(name => name !== "heading" || !/heading\d/.test(names))
    found.fill(":" + list.sort().join("+"), from, to)
  })
  return [...text.matchAll(/\b[a-z]\b|(?<=_)[a-z](?=_)|(?<=_)[a-z]\b|\b[a-z](?=_)/g)]
    .map(({ 0: word, index }) => word + found[index])
    .join(" ")
}

describe("styles", () => {
  const cases = [
    ["**a *b* c** d", "a:strong b:emphasis+strong c:strong d"],
    ["*a **b** c* d", "a:emphasis b:emphasis+strong c:emphasis d"],
    ["***a** b* c", "a:emphasis+strong b:emphasis c"],
    ["***a* b** c", "a:emphasis+strong b:strong c"],
    ["**a *b*** c", "a:strong b:emphasis+strong c"],
    ["__a _b_ c__ d", "a:strong b:emphasis+strong c:strong d"],
    ["*a **b** c", "a b:strong c"],
    ["**a **b** c", "a b:strong c"],
    ["**a/*.b** c", "a:strong b:strong c"],
    ["**a:**b c", "a b c"],
    ["a * b * c", "a b c"],
    ["a_b_c _d_", "a b c d:emphasis"],
    ["*a `*` b", "a b"],
    ["\\*a* b", "a b"],
    ["~~a **b**~~ c", "a:strikethrough b:strikethrough+strong c"],
    ["**a `b` [c](d)** e", "a:strong b:monospace+strong c:link+strong d:link+strong e"],
    ["[*a* b](c) d", "a:emphasis+link b:link c:link d"],
    ["[![a](b)][c] d", "a:link b:link c:link d"],
    ["`a`` b` c ` d", "a:monospace b:monospace c d"],
    ["``a`b`` c", "a:monospace b:monospace c"],
    ["*a\nb* c", "a:emphasis b:emphasis c"],
    ["`a\nb` c", "a:monospace b:monospace c"],
    ["*a\n\nb* c", "a b c"],
    ["> **a\n> b** c", "a:quote+strong b:quote+strong c:quote"],
    ["# a *b* `c`\nd", "a:heading1 b:emphasis+heading1 c:heading1+monospace d"],
    ["# *a\nb*", "a:heading1 b"],
    ["a *b*\nc\n---\nd", "a:heading2 b:emphasis+heading2 c:heading2 d"],
    ["| a | *b* |\n|-|-|\n| *c | d* |\n\ne", "a:heading b:emphasis+heading c d e"],
    ["a\n| b |\n|-|\n# c", "a b:heading c:heading1"],
    // Containers
    ["> a\nb\n\nc", "a:quote b:quote c"],
    ["> a\n# b", "a:quote b:heading1"],
    ["> # a\nb", "a:heading1+quote b"],
    ["> - a\n>   b\n>\n> c", "a:list+quote b:list+quote c:quote"],
    ["- a\n\n  b\n\nc", "a:list b:list c"],
    ["- a\n\n      b\n\n    c", "a:list b:list+monospace c:list"],
    ["-     a\n  b", "a:list+monospace b:list"],
    ["10. a\n\n   b", "a:list b"],
    ["- a\n\t- b\n\n\t\tc\n\n\t\t\td", "a:list b:list c:list d:list+monospace"],
    ["a\n2. b\n1. c", "a b c:list"],
    ["a\n    b\n\n    c", "a b c:monospace"],
    ["- a\n---\nb", "a:list b"],
    ["- a\n  ---\nb", "a:heading2+list b"],
    ["- ```\n  a\n\n  b\nc", "a:list+monospace b:list+monospace c"],
    ["> ```\n> a\nb", "a:monospace+quote b"],
    ["````\n```\na\n    ````\nb\n````\nc", "a:monospace b:monospace c"],
    ["~~~\n```\na\n~~~\nb", "a:monospace b"],
    // HTML
    ["<div>\n*a*\n\n*b*\n</div>", "a b:emphasis"],
    ["<pre>\n\n*a*\n</pre> *b*\n*c*", "a b c:emphasis"],
    ["<!--\n\n# a\n--> *b*\n*c*", "a b c:emphasis"],
    ["<span>\n*a*", "a"],
    ["<span>*a*</span>", "a:emphasis"],
    ["a\n<span>\n*b*", "a b:emphasis"],
    ["- <div>\n*a*", "a:emphasis"],
  ]

  test.each(cases)("%j", (text, expected) => expect(styled(text)).toBe(expected))

  test("are those of CodeMirror's Markdown in all these cases", () => {
    expect(cases.map(([text]) => [text, styled(text, markdownLanguage)])).toEqual(cases)
  })

  test("are the same with carriage returns", () => {
    expect(cases.map(([text]) => [text, styled(text.replaceAll("\n", "\r\n"))])).toEqual(cases)
  })
})

test("a link's text can hold brackets", () => {
  expect(styled("[a [b] c](d) e")).toBe("a:link b:link c:link d:link e")
})

test("text in a quote has the kind quote, also in a list there", () => {
  expect(scanText(markdown, "> - a").at(-1)).toMatchObject({ from: 4, kind: "quote" })
})

describe("the outline", () => {
  const names = (text, module = markdown) => [...outline(stateWith(module, text))].map(entry => entry.name)

  test.each([
    ["# Learning C#", ["Learning C#"]],
    ["  ## A ##\n#\n#5 b\n####### c", ["A"]],
    ["# The *real* `a*b` [link](url 'title') <b id='x'>!</b> <!-- c -->", ["The real a*b link !"]],
    ["# A &amp; B &copy; &#65;&#x42; &nope; \\* <https://a.b>", ["A & B © AB &nope; * https://a.b"]],
    ["Two\n**lines**\n===", ["Two lines"]],
    ["> # A\n\n- B\n  ---", ["A", "B"]],
    ["- a\n  - b\n  - ", []],
    ["---\n# comment\ntitle: x\n---\n# A", ["A"]],
    ["+++\n# comment\n[table]\ntitle = 1\n+++\n# A", ["A"]],
    ["# A\n\n+++\n# B\n+++", ["A", "B"]],
    ["---\n\n# A\n\nNote: b\n\n---", ["A"]],
  ])("%j", (text, expected) => expect(names(text)).toEqual(expected))

  test("selects a title without its marks, and nests by level", () => {
    const text = "# *A* #\n## B\n# C"
    const entries = [...outline(stateWith(markdown, text))]
    expect(entries.map(({ selection: { from, to }, depth }) => text.slice(from, to) + depth)).toEqual([
      "A0",
      "B1",
      "C0",
    ])
  })

  test("has the code in fences unless the option is off", () => {
    const text = "# A\n```python\ndef f(): pass\n```\n# B"
    expect(names(text)).toEqual(["A", "f", "B"])
    expect(names(text, markdown.withOptions({ outline_fences: false }))).toEqual(["A", "B"])
  })
})

test.each([
  ["- a\n  b\n\n- c", 1, "\n  b"],
  ["- a\n  - b\n    c\n  - d", 1, "\n  - b\n    c\n  - d"],
  ["- a\n  - b\n    c\n  - d", 2, "\n    c"],
  ["- a\n- b", 1, null],
  ["> a\n> b\n\nc", 1, "\n> b"],
  ["> - a\n>   b\n> - c", 1, "\n>   b\n> - c"],
  ["- a\n  ```\n  b\n\nc", 2, "\n  b"],
  ["- a\n  ```python\n  if a:\n    b\n  c\n  ```", 3, "\n    b"],
  ["A\n===\nb\n# C", 2, "\nb"],
  ["<div>\na\n</div>\n\nb", 1, "\na\n</div>"],
  ["|a|\n|-|\n|b|\n\nc", 1, "\n|-|\n|b|"],
  ["*a\nb*", 1, null],
])("in %j, line %i folds %j", (text, number, hidden) => {
  const state = stateWith(markdown, text)
  const { from, to } = state.doc.line(number)
  const range = foldable(state, from, to)
  expect(range && text.slice(range.from, range.to)).toBe(hidden)
})

test.each([
  ["---\nti|tle: a\n---\nb", "---\n# title: a\n---\nb"],
  ["---\n|# title: a\nb: c\n---\n", "---\ntitle: a\nb: c\n---\n"],
  ["---\n# title: a|\n---\n", "---\ntitle: a\n---\n"],
  ["+++\nti|tle = 1\n+++\nb", "+++\n# title = 1\n+++\nb"],
  ["+++\ntitle = 1\n+++\nb|", "+++\ntitle = 1\n+++\n<!-- b -->"],
  ["---\ntitle: a\n---\nb|", "---\ntitle: a\n---\n<!-- b -->"],
  ["- ```python\n  a|\n  ```", "- ```python\n  # a\n  ```"],
])("a comment is toggled in %j", (marked, expected) => {
  expect(run(toggleComment, stateOf(markdown, marked)).doc.toString()).toBe(expected)
})

test("edited equals fresh among containers", () => {
  const sample =
    "# A\n\n> - *b\n>   c*\nd\n>   ```python\n>   if e:\n>     f\n\n1. g\n\t- h\n\n\t\ti\n   j\n   ---\n|k|\n|-|\n"
  const pieces = [
    "> ",
    "- ",
    "\n> ",
    "\n- ",
    "\n  ",
    "\t",
    "\n\n",
    "*",
    "**",
    "`",
    "\n```\n",
    "[",
    "](u)",
    "\n===\n",
    "<div>",
  ]
  expectEditedEqualsFresh(markdown, sample, { pieces, size: 6000 })
})

test("only a fence of tildes can have a backtick on its line", async () => {
  const { namesInOutline } = await questionsFor("markdown")
  expect(namesInOutline("~~~ a `b`\n# c\n~~~\n# d")).toEqual(["d"])
  expect(namesInOutline("``` a `b`\n# c")).toEqual(["c"])
})
