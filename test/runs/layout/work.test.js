import { IndentContext } from "@codemirror/language"
import fc from "fast-check"
import { expect, test, vi } from "vitest"
import { runsOf } from "../../../src/editor/core/field.js"
import { indentationAt } from "../../../src/runs/layout/indentation.js"
import { Reader } from "../../../src/runs/layout/reader.js"
import { stateFor } from "../../editor/typist.js"

function columnAt(state, pos) {
  return indentationAt(runsOf(state), pos, new IndentContext(state, { simulateBreak: pos }))
}

/** The column after Enter at the end of a text, and how many stretches of text were read for it. */
function asked(language, text) {
  const state = stateFor(language, text)
  const code = vi.spyOn(Reader.prototype, "code")
  const column = columnAt(state, text.length)
  const reads = code.mock.calls.length
  code.mockRestore()
  return { column, reads }
}

test.each([
  ["statements", "javascript", n => `function f() {\n${"  a(b)\n".repeat(n)}  c()`, 2],
  ["items", "javascript", n => `a = [\n${"  b,\n".repeat(n)}  c`, 2],
  ["a closed block", "c", n => `  if (a) {\n${"b();\n".repeat(n)}  }`, 2],
  ["the links of a chain", "javascript", n => `a +\n${"  b +\n".repeat(n)}  c +`, 2],
  ["a body", "python", n => `class A:\n  def f():\n${"    a\n".repeat(n)}    return`, 2],
  ["items without end tags", "html", n => `<ul>\n${"  <li>a\n".repeat(n)}  <li>b</li>`, 2],
])("Enter after many %s reads no more than after a few", (_, language, text, column) => {
  const few = asked(language, text(30))
  expect(few.column).toBe(column)
  expect(asked(language, text(3000))).toEqual(few)
})

test.each([
  ["javascript", "a" + "\n  .b()".repeat(6000) + ";"],
  ["javascript", "a(b);".repeat(6000)],
  ["javascript", "(".repeat(6000)],
  ["c", "#define A \\\n" + "b \\\n".repeat(6000)],
  ["html", "<li>a".repeat(6000)],
  ["c", "a;\n" + "// b\n".repeat(6000)],
])("a statement of %s that is too long to read costs a bounded amount, case %#", (language, text) => {
  expect(asked(language, text).reads).toBeLessThan(5000)
})

const pieces = [
  ..."{}()[]<>;,:?.=\\#\"'`-|\n\n\n  a",
  "if",
  "else",
  "case",
  "do",
  "end",
  "/*",
  "*/",
  "<li>",
  "</a>",
  "<<A",
]

test.each(["javascript", "cpp", "python", "ruby", "shell", "php", "html", "yaml", "sql", "latex"])(
  "any text of %s has a column or none at every place",
  language => {
    const property = fc.property(
      fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: "max" }),
      parts => {
        const state = stateFor(language, parts.join(""))
        for (let pos = 0; pos <= state.doc.length; pos++) {
          const atStart = indentationAt(runsOf(state), state.doc.lineAt(pos).from, new IndentContext(state))
          for (const column of [columnAt(state, pos), atStart])
            if (column !== null && !(Number.isInteger(column) && column >= 0))
              throw new Error(`${column} at ${pos}`)
        }
      },
    )
    fc.assert(property, { numRuns: +(process.env.FUZZ_RUNS ?? 20), seed: +(process.env.FUZZ_SEED ?? 1) })
  },
)
