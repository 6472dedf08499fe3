import { readFileSync } from "node:fs"
import { CompletionContext, insertBracket } from "@codemirror/autocomplete"
import { indentOnInput } from "@codemirror/language"
import { describe, expect, test } from "vitest"
import { insertEntry } from "../../src/editor/apply-entry.js"
import { completeInContext } from "../../src/editor/complete.js"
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

test.each([
  ["html", "<a b=|>", "'", "<a b='|'>"],
  ["xml", "<a b=|>", "'", "<a b='|'>"],
  ["html", "It|", "'", null],
])("closing a quote in %s: %s", (name, text, quote, expected) => {
  const closed = insertBracket(stateOf(language(name), text), quote)
  expect(closed && show(closed.state)).toBe(expected)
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
    ["css", ".fo|", "font"],
    ["css", "a { color: #be| }", "beige"],
    ["php", "<?ph|", "<!DOCTYPE html>"],
    ["php", "<?php $name = 1; echo 'a $na|';", "$name"],
    ["javascript", "x = 1.5e|", "else"],
    ["html", "<script>a = '</|", "</script>"],
  ])("in %s, %j does not offer %s", (name, text, label) => {
    expect(complete(name, text).option(label)).toBeUndefined()
  })

  test.each([
    ["css", "a { display: i| }", "inline", "!important"],
    ["html", "<|", "<a", "<!DOCTYPE html>"],
  ])("in %s, %j ranks %s above %s", (name, text, first, second) => {
    const { option } = complete(name, text)
    expect(option(first).boost ?? 0).toBeGreaterThan(option(second).boost)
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
