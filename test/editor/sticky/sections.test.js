import { loadLanguage } from "codemirror-syntax-runs/languages"
import { expect, test } from "vitest"
import { runsOf } from "../../../src/editor/core/field.js"
import { OutlineTree } from "../../../src/editor/outline/outline-tree.js"
import { sectionsAt } from "../../../src/editor/sticky/sections.js"
import { outlineNow } from "../../../src/runs/outline/outline.js"
import { stateOf } from "../state.js"

/** The header lines of the sections around the `|` of a text. */
function headers(module, text) {
  const state = stateOf(module, text)
  const runs = runsOf(state)
  const steps = OutlineTree.build(outlineNow(runs), state.doc.length)
  const sections = sectionsAt(runs, steps.next().value, state.doc.lineAt(state.selection.main.head))
  return sections.map(({ header }) => state.doc.lineAt(header).text.trim())
}

test.each([
  ["js", "class A {\n  f() {\n    if (a) {\n      |b\n    }\n  }\n}", ["class A {", "f() {", "if (a) {"]],
  ["js", "if (a) {\n  b\n} else {\n  |c\n}", ["} else {"]],
  ["js", "if (a) {\n  b\n} el|se {\n  c\n}", ["} else {"]],
  ["js", "if (a &&\n    b) {\n  |c\n}", ["if (a &&"]],
  ["js", "function f({\n  a,\n}) {\n  |c\n}", ["function f({"]],
  ["js", "test('a', () => {\n  |b\n})", ["test('a', () => {"]],
  ["js", "f(\n  a,\n).then(() => {\n  |b\n})", [").then(() => {"]],
  ["js", "/**\n * |a\n */", []],
  ["js", "function f() {}\n|a", []],
  ["c", "int\nf(int a,\n  int b)\n{\n  while (a)\n  {\n    |b;\n  }\n}", ["f(int a,", "while (a)"]],
  ["c", "void f() {\n  a;\n  {\n    |b;\n  }\n}", ["void f() {", "{"]],
  [
    "python",
    "class A:\n  @x\n  def f(\n    a,\n  ):\n    for b in a:\n\n      |c\n",
    ["class A:", "def f(", "for b in a:"],
  ],
  ["python", 'def f():\n  """a\n  |b\n  """\n', ["def f():"]],
  ["ruby", "class A\n  def f\n    |a\n  end\nend", ["class A", "def f"]],
  ["json", '{\n "a": [\n  {\n   |"b": 1\n  }\n ]\n}', ["{", '"a": [', "{"]],
  ["json", '[\n {\n },\n {\n  |"b": 1\n }\n]', ["[", "{"]],
  ["yaml", 'a:\n  b: 1\n  "c":\n    |d: 1\ne: 2', ["a:", '"c":']],
  ["markdown", "# A\n\n## B\n\ntext\n\n## C\n\n|text\n", ["# A", "## C"]],
  ["markdown", "A\n===\n\ntext\n|text\n", ["A"]],
  ["html", "<ul>\n  <li\n    id=a>\n    |b\n  </li>\n</ul>", ["<ul>", "<li"]],
])("%s: %j", async (language, text, expected) => {
  expect(headers(await loadLanguage(language), text)).toEqual(expected)
})
