import { getIndentation } from "@codemirror/language"
import { describe, expect, test } from "vitest"
import { reindented, stateFor, typed } from "../../editor/typist.js"
import { laidOut } from "./laid-out.js"

const texts = Object.entries(laidOut).flatMap(([language, samples]) =>
  Object.entries(samples).map(([name, text]) => [language, name, text.slice(1)]),
)

describe.each(texts)("%s: %s", (language, _, text) => {
  const flat = text.replace(/^ +/gm, "")

  test("indenting it again changes nothing", () => expect(reindented(language, text)).toBe(text))

  test("indenting it without its indentation restores that", () => {
    expect(reindented(language, flat)).toBe(text)
  })

  test("its lines find their place as they are typed", () => {
    expect(typed(language, "‸", flat, { config: { closeTags: false } })).toBe(text + "‸")
  })
})

test.each([
  ["python", "if a:\n    if b:\n        c\n    d\nelse:\n    e = [1,\n         2]\n# f\ng = '''\n  h'''"],
  ["yaml", "a:\n- b: 1\n  c:\n  d: |\n     e\n   f\n- g\nh:\ni: 2"],
  ["c", "switch (a) {\ncase 1:\n  b = c +\n      d; // e\n         // f\nout:\n  g();\n}"],
  ["c", 'char *a = "b"\n          "c";\nint d;'],
  ["cpp", "namespace a {\nint b;\n}\nnamespace c {\n  int d;\n}\ncout << e\n     << f;"],
  ["shell", "if a; then\n  cat <<EOF ||\n b\nEOF\n    die\n  c\nfi"],
  ["javascript", "f(`\n   a\n${\n  b\n}`,\n  c)\nd\n  // e\n  .f()"],
  ["html", "<div>\n  <pre>\na\n   <b>\nc</b>\n</pre>\n  <p>d</p>\n</div>"],
  ["sql", "SELECT a,\n       b\n  FROM c\n WHERE d;\nSELECT 1;"],
  ["ruby", "attr_reader :a,\n            :b\nc"],
  ["javascript", "f =\n  (a) =>\n  (b) =>\n    c"],
  ["c", "x = a ? b\n      : c;\nd();"],
  ["java", "x = a ? b\n      : c;\nd();"],
  ["json", '{\n  "a":\n    1,\n  "b":\n  {\n    "c": 2\n  }\n}'],
  ["css", "/*\na\n*/\nb {}"],
])("what is the writer's choice in %s stays, case %#", (language, text) => {
  expect(reindented(language, text)).toBe(text)
})

test.each([
  ["c", "switch (a) {\n", "case 1:"],
  ["shell", "case $a in\n", "b)"],
  ["latex", "\\begin{itemize}\n", "\\item a"],
])("in %s, a first label on the document's last line moves in", (language, head, label) => {
  expect(reindented(language, head + label)).toBe(`${head}  ${label}`)
})

test("a conditional's second branch goes in from a line that holds the first", () => {
  expect(reindented("cpp", "x = a ? b\n: c;")).toBe("x = a ? b\n  : c;")
})

test("a comment moves as a whole", () => {
  expect(reindented("javascript", "{\n/**\n* a\n     b\n */\n}")).toBe("{\n  /**\n   * a\n       b\n   */\n}")
})

test("a statement follows the writer's own indentation", () => {
  expect(typed("c", "{\n     if (a)\n         b();‸", "\n")).toBe("{\n     if (a)\n         b();\n     ‸")
  expect(typed("c", "{\n int a,\n  b;‸", "\n")).toBe("{\n int a,\n  b;\n ‸")
})

describe("where indentation is syntax", () => {
  test.each([
    ["python", "def f():‸", "\nif a:\nreturn 1\nb", "def f():\n  if a:\n    return 1\n  b‸"],
    ["python", "try:‸", "\nif a:\nb\nexcept E:\nc", "try:\n  if a:\n    b\nexcept E:\n  c‸"],
    ["python", "if a:‸", "\nif b:\nc\nelse:\nd\nelse:", "if a:\n  if b:\n    c\n  else:\n    d\nelse:‸"],
    ["python", "if a:‸", "\nfor b in c:\nd\nelif e:", "if a:\n  for b in c:\n    d\nelif e:‸"],
    ["python", "match a:‸", "\ncase 1:\nb\ncase 2:", "match a:\n  case 1:\n    b\n  case 2:‸"],
    ["python", "if a:‸", "\nb\nelsewhere\ncase = 1", "if a:\n  b\n  elsewhere\n  case = 1‸"],
    ["python", "x = a + \\‸", "\nb\nc", "x = a + \\\n  b\nc‸"],
    [
      "python",
      "def f(‸",
      "\na,\n):\nreturn {\nb:\nc\n}\nd",
      "def f(\n  a,\n):\n  return {\n    b:\n    c\n  }\nd‸",
    ],
    ["yaml", "a:‸", "\n- b: 1\nc:\nd: 2\n- e\n- f", "a:\n  - b: 1\n    c:\n      d: 2\n  - e\n  - f‸"],
    ["yaml", "- run: |‸", "\na:\nb", "- run: |\n    a:\n    b‸"],
    ["yaml", "- |‸", "\n", "- |\n  ‸"],
    ["yaml", "a: |2-‸", "\n", "a: |2-\n  ‸"],
    ["yaml", "a: !t &b‸", "\n", "a: !t &b\n  ‸"],
    ["yaml", "- &a‸", "\n", "- &a\n  ‸"],
    ["yaml", "a: &b‸", "\n", "a: &b\n  ‸"],
  ])("typing %s, case %#", (language, text, keys, expected) => {
    expect(typed(language, text, keys)).toBe(expected)
  })

  test("a body that is missing moves in", () => {
    expect(reindented("python", "if a:\nb")).toBe("if a:\n  b")
  })
})

test.each([
  ["c", "void f() {\n  a();\nout:\n// off\n‸b();", 2],
  ["typescript", "a = b as const\n‸c", 0],
  ["python", "if a:\n  b\n‸  else", 0],
  ["ruby", "a b,\n‸c", 2],
  ["ruby", "a b,\n  c,\n‸d", 2],
  ["ruby", "a = {\n  b: 1,\n‸c: 2", 2],
  ["xml", "\ufeff<?xml?>\n‸<a>", 0],
  ["rust", "a\n  && match b {\n‸c", 4],
  ["ruby", "raise a if\n‸b", 2],
  ["go", "func f() {\n  if a {\n    b()\n    ‸out:", 2],
  ["tsx", "x = (\n  <A<B>\n‸c", 4],
  ["markdown", "- a\n  ```javascript\n  if (b)\n‸  c\n  ```", 4],
])("a line of %s has its column, case %#", (language, text, column) => {
  const state = stateFor(language, text)
  expect(getIndentation(state, state.selection.main.head)).toBe(column)
})
