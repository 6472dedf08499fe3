import { readFileSync } from "node:fs"
import { closeBrackets, CompletionContext, insertBracket } from "@codemirror/autocomplete"
import { insertNewlineAndIndent } from "@codemirror/commands"
import { indentOnInput, indentRange } from "@codemirror/language"
import { describe, expect, test } from "vitest"
import { insertEntry } from "../../src/editor/completion/apply-completion.js"
import { completeInContext } from "../../src/editor/completion/complete.js"
import { loadBflang } from "../../src/formats/bflang/index.js"
import { goToDefinition } from "../../src/index.js"
import { run, show, stateOf, type } from "./state.js"

const read = file => readFileSync(new URL(`../../languages/${file}`, import.meta.url))
const loaded = {}
const language = name =>
  (loaded[name] ??= loadBflang(read(`${name}.bflang2`), { include: read, languages: language }))

test.each([
  ["latex", "\\begin{center}\n  a\n  |", "\\end{center}", "\\begin{center}\n  a\n\\end{center}|"],
  ["latex", "\\begin{center}\n  a\n  |", "\\endinput", "\\begin{center}\n  a\n  \\endinput|"],
  ["python", "if a:\n  b\n  |", "else:", "if a:\n  b\nelse:|"],
  ["c", "int f() {\n  a;\n  |", "}", "int f() {\n  a;\n}|"],
])("outdenting in %s, case %#", (name, text, keys, expected) => {
  expect(show(type(stateOf(language(name), text, { extensions: indentOnInput() }), keys))).toBe(expected)
})

const cases = `switch (a) {
  case 1:
  case 2:
    f();
    cases = 1;
    break;
  case 3: g();
  case 4: {
    h();
  }
  default:
    i();
}
j();`

test.each([
  ...["c", "cpp", "java", "javascript", "typescript", "tsx"].map(name => [name, cases]),
  ["php", `<?php\n${cases}`],
  ["php", "<?php\nif ($a):\n  f();\nelseif ($b):\n  g();\nelse:\n  h();\nendif;\ni();"],
  ["php", "<?php\nfunction f() {\n  if ($a) {\n  }\n  elseif ($b) {\n  }\n}"],
  ["javascript", "a = {\n  b: 1,\n  default: 2,\n  c: 3,\n}"],
])("labels in %s are indented as they are typed and afterwards, case %#", (name, text) => {
  const flat = text.replace(/^ +/gm, "")
  const typed = flat
    .split("\n")
    .reduce(
      (state, line, i) => type(i ? run(insertNewlineAndIndent, state) : state, line),
      stateOf(language(name), "|", { extensions: indentOnInput() }),
    )
  expect(typed.doc.toString()).toBe(text)
  const state = stateOf(language(name), flat)
  expect(indentRange(state, 0, flat.length).apply(state.doc).toString()).toBe(text)
})

test.each([
  ["python", 'print(f"{a}", f)'],
  ["python", "x = r'\\d+', b'', rb'.'"],
  ["python", `x = ["'a'", '"b"', f"'{c}'"]`],
  ["javascript", 'f(`a "${b}" c`, "it\'s", \'"\')'],
  ["php", `<?php f("a '$b'");`],
  ["c", 'f(L"a.", u8"")'],
  ["rust", 'f(b"a.", r"\\")'],
])("typing %s with brackets that close gives just %s", (name, text) => {
  let state = stateOf(language(name), "|", { extensions: closeBrackets() })
  for (const key of text) state = insertBracket(state, key)?.state ?? type(state, key)
  expect(show(state)).toBe(text + "|")
})

test.each([
  ["html", "<a b=|>", "'", "<a b='|'>"],
  ["xml", "<a b=|>", "'", "<a b='|'>"],
  ["html", "It|", "'", null],
])("closing a quote in %s: %s", (name, text, quote, expected) => {
  const closed = insertBracket(stateOf(language(name), text), quote)
  expect(closed && show(closed.state)).toBe(expected)
})

test("a quote wraps a selection inside a string", () => {
  const { state } = stateOf(language("javascript"), '"a b c"').update({ selection: { anchor: 3, head: 4 } })
  expect(show(insertBracket(state, "'").state)).toBe(`"a '[b]' c"`)
})

describe("completion", () => {
  function complete(name, text) {
    const state = stateOf(language(name), text)
    const pos = state.selection.main.head
    const { from, options = [] } = completeInContext(new CompletionContext(state, pos, false)) ?? {}
    const option = label => options.find(option => option.label === label)
    const accept = label =>
      show(state.update(insertEntry(state, option(label).entry ?? { label }, from, pos)).state)
    return { option, accept }
  }

  test.each([
    ["html", '<input ty|="text">', "type", '<input type|="text">'],
    ["html", "<input ty|='text'>", "type", "<input type|='text'>"],
    ["html", '<a cl|ass="x">', "class", '<a class|="x">'],
    ["html", '<a cl| id="x">', "class", '<a class="|" id="x">'],
    ["html", '<a cl|id="x">', "class", '<a class="|"id="x">'],
    ["html", "<input type='ch|'>", "checkbox", "<input type='checkbox|'>"],
    ["css", "a { disp|:flex }", "display", "a { display|:flex }"],
    ["css", "a { disp|: flex }", "display", "a { display: |flex }"],
    ["css", "a { top: cal|(1px) }", "calc", "a { top: calc|(1px) }"],
    ["html", "<script>\na()\n</|", "</script>", "<script>\na()\n</script>|"],
    ["html", "<p><style>a {}</st|></p>", "</style>", "<p><style>a {}</style>|</p>"],
    ["php", '<?php $name = 1; echo "a $na|";', "$name", '<?php $name = 1; echo "a $name|";'],
    ["python", "@prop|", "property", "@property|"],
  ])("in %s, %j takes %s", (name, text, label, expected) => {
    expect(complete(name, text).accept(label)).toBe(expected)
  })

  test.each([
    ["html", "<p>\n<a cl|>", "class", 'x" id', '<p>\n<a class="x" id|>'],
    ["html", "<a cl|><b cl|>", "class", 'x"', '<a class="x"|><b class="x"|>'],
    ["css", "a { top: cal| }", "calc", "1px);", "a { top: calc(1px);| }"],
  ])("in %s, typing steps over the closer that completing %j made", (name, text, label, keys, expected) => {
    let state = stateOf(language(name), text, { extensions: closeBrackets() })
    const pos = state.selection.main.head
    const { from, options } = completeInContext(new CompletionContext(state, pos, false))
    state = state.update(
      insertEntry(state, options.find(option => option.label === label).entry, from, pos),
    ).state
    for (const key of keys) state = insertBracket(state, key)?.state ?? type(state, key)
    expect(show(state)).toBe(expected)
  })

  test.each([
    ["css", ".fo|", "font"],
    ["css", "a { color: #be| }", "beige"],
    ["php", "<?ph|", "<!DOCTYPE html>"],
    ["php", "<?php $name = 1; echo 'a $na|';", "$name"],
    ["javascript", "x = 1.5e|", "else"],
    ["html", "<script>a = '</|", "</script>"],
    ["css", "a { display: i| }", "!important"],
    ["html", "<p>on the table|", "<table"],
    ["html", '<a id="rest" dir="r|">', "rest"],
  ])("in %s, %j does not offer %s", (name, text, label) => {
    expect(complete(name, text).option(label)).toBeUndefined()
  })

  test("in HTML, an attribute offers its own values", () => {
    expect(complete("html", '<a id="rest" dir="r|">').option("rtl")).toBeDefined()
  })

  test("in HTML, a tag ranks above the doctype", () => {
    const { option } = complete("html", "<|")
    expect(option("<a").boost ?? 0).toBeGreaterThan(option("<!DOCTYPE html>").boost)
  })

  test.each([
    ["$this->si|", "size"],
    ["$si|", "$size"],
  ])("a promoted PHP parameter completes %s", (use, label) => {
    const text = `<?php class A { function __construct(private int $size) { ${use}; } }`
    expect(complete("php", text).accept(label)).toContain("size|;")
  })

  test.each(["public", "var", "private readonly ?int", "protected array", "public App\\Size"])(
    "a PHP property after %j is completed and found without its $",
    modifiers => {
      const text = use => `<?php class A { ${modifiers} $size; function f() { $this->${use}; } }`
      expect(complete("php", text("si|")).accept("size")).toBe(text("size|"))
      expect(complete("php", text("si|")).option("$size")).toBeUndefined()
      expect(show(run(goToDefinition, stateOf(language("php"), text("si|ze"))))).toContain("$[size];")
    },
  )
})
