import { readdirSync, readFileSync } from "node:fs"
import { EditorState } from "@codemirror/state"
import { syntaxIndex } from "codemirror-syntax-runs"
import { languages, loadLanguage } from "codemirror-syntax-runs/languages"
import js from "codemirror-syntax-runs/languages/javascript"
import { unpairedBlocks } from "codemirror-syntax-runs/lint"
import { expect, test } from "vitest"
import { runsOf } from "../../../src/editor/core/field.js"
import { findUnpaired } from "../../../src/runs/blocks/unpaired.js"

const stateWith = (module, doc, ...more) =>
  EditorState.create({ doc, extensions: [syntaxIndex(module), more] })

// What is reported stands between « and ».
test.each([
  ["js", "f«(»a"],
  ["js", "f(a)«)»"],
  ["js", "{ f«(»a }"],
  ["js", "if (a) «{»\n  b«]»\n"],
  ["js", "'(' + /[(]/ + `${a}(` // {"],
  ["js", "// #region a\nif (a) {\n// #endregion\n}\n// #endregion"],
  ["python", "def f(a):\n  return «[»a\n"],
  ["ruby", "«def» f\n  a if b\n"],
  ["shell", "case $a in\n  b) c ;;\n  (d) e ;;\nesac\nx=$(case a in b) c;; esac)"],
  ["ruby", "until a or\n  b do\n  c\nend"],
  ["ruby", "a.match /b\\\n[(]c/\nd"],
  ["ruby", "a = /(?:b|[)])\n  (#{c / d}\n  )/x\nf"],
  ["ruby", "a = /[(]b\n  |c/\nd"],
  ["perl", "f(*]); $a = *]{SCALAR}; sub g(\\[$@*]) {}"],
  ["cpp", "void f(A a,\n#if B\n  C&& c)\n#else\n  C (*c)(D))\n#endif\n{}"],
  ["c", "int a = (b\n#if C\n  && d(e));\n#else\n  && f(g(h)));\n#endif\nint i«)»;"],
  ["shell", "a\n«fi»"],
  ["html", "<ul><li>a<li>b</ul><p>c<br><p>d<table><tr><td>e<td>f</table>"],
  ["html", "<html><head><title>a</title><body><p>b :)"],
  ["html", "<div>«<span» id=a>b</div>«</em>»"],
  ["html", "<script>f«(»</script>"],
  ["xml", "<a>«<b»></a>"],
  ["json", '«{»"a": [1]'],
  ["latex", "[0, 1) a) «{»b"],
  ["markdown", "1) a (b [c *d\n\n> <div>\n\n```js\nf({\n```\n\n```\nopen"],
  ["php", "<?php if ($a) { ?><div><?php } else { ?><div id=b><?php } ?></div></body><?php f«(»"],
  ["c", '#ifdef A\nextern "C" {\n#endif\nint a;\n#ifdef A\n}\n#endif'],
  ["c", "void f() {\n#if A\n  if (a) {\n#else\n  if (b) {\n#endif\n  }\n}"],
  ["c", "void f() {\n  if (a) {\n#if A\n  }\n#else\n  }\n#endif\n}"],
  ["c", "void f() {\n  if (a) {\n#if A\n  } else {\n#endif\n  }\n}\nint b«[»;"],
  ["c", "#ifndef A\n#define B {\nvoid f() «{»\n#endif"],
])("%s: %j", async (language, expected) => {
  const doc = expected.replace(/[«»]/g, "")
  const marked = unpairedBlocks(stateWith(await loadLanguage(language), doc)).reduceRight(
    (text, { from, to }) => `${text.slice(0, from)}«${text.slice(from, to)}»${text.slice(to)}`,
    doc,
  )
  expect(marked).toBe(expected)
})

test("the messages are phrases", () => {
  const phrases = EditorState.phrases.of({ "“$” is never closed": "$ bleibt offen" })
  const messages = unpairedBlocks(stateWith(js, "a] + (b", phrases)).map(({ message }) => message)
  expect(messages).toEqual(["“]” has nothing to close", "( bleibt offen"])
})

test("there are at most a hundred, and none without an index", () => {
  expect(unpairedBlocks(stateWith(js, "f(\n".repeat(5000)))).toHaveLength(100)
  expect(unpairedBlocks(EditorState.create({ doc: "(" }))).toEqual([])
})

test("a mistake deep in a long document is found, at the cost of what was edited", () => {
  const unit = "function f(a) {\n  return [a, g(a)]\n}\n"
  const state = stateWith(js, unit.repeat(10_000))
  expect(unpairedBlocks(state)).toEqual([])
  const from = unit.length * 6000 + unit.indexOf("return")
  const edited = state.update({ changes: { from, insert: "(" } }).state
  runsOf(edited).scanTo(Infinity)
  expect([...findUnpaired(runsOf(edited), 100)].length).toBeLessThan(30)
  expect(unpairedBlocks(edited)).toMatchObject([{ from, to: from + 1 }])
})

const examples = new URL("../../../demo/examples/", import.meta.url)
test.each(languages.map(({ alias: [id] }) => id))(
  "the workbench has a sample of %s, with no mistake",
  async id => {
    const file = readdirSync(examples).find(name => name.startsWith(`${id}.sample.`))
    expect(file, `demo/examples/${id}.sample.*`).toBeDefined()
    const doc = readFileSync(new URL(file, examples), "utf8")
    expect(unpairedBlocks(stateWith(await loadLanguage(id), doc))).toEqual([])
  },
)
