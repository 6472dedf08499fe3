import { readFileSync } from "node:fs"
import { indentOnInput } from "@codemirror/language"
import { expect, test } from "vitest"
import { loadBflang } from "../../src/formats/bflang/index.js"
import { show, stateOf, type } from "./state.js"

const read = file => readFileSync(new URL(`../../languages/${file}`, import.meta.url))

test.each([
  ["latex", "\\begin{center}\n  a\n  |", "\\end{center}", "\\begin{center}\n  a\n\\end{center}|"],
  ["latex", "\\begin{center}\n  a\n  |", "\\endinput", "\\begin{center}\n  a\n  \\endinput|"],
  ["python", "if a:\n  b\n  |", "else:", "if a:\n  b\nelse:|"],
  ["c", "int f() {\n  a;\n  |", "}", "int f() {\n  a;\n}|"],
])("outdenting in %s, case %#", (name, text, keys, expected) => {
  const module = loadBflang(read(`${name}.bflang2`), { include: read })
  expect(show(type(stateOf(module, text, { extensions: indentOnInput() }), keys))).toBe(expected)
})
