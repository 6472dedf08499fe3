import { expect, test } from "vitest"
import { runModule } from "../../../src/formats/code/index.js"
import { stateTable } from "../../../src/formats/states/index.js"
import { jumped, labelsAt } from "../../support/names.js"

/** `let NAME` defines a name for the innermost parentheses around it. */
const lets = runModule({
  id: "lets",
  calculateRuns(text, runs) {
    const from = text.pos
    text.skipTo("\0")
    runs.add("code", from, text.pos)
  },
  scanFunctions({ text, define }) {
    const start = text.pos
    text.skipTo("\0")
    const open = []
    const definitions = []
    for (const { 0: token, 1: name, index } of text.slice(start, text.pos).matchAll(/[()]|let (\w+)/g)) {
      const to = start + index + token.length
      if (name) definitions.push({ name, from: to - name.length, to, scope: open.at(-1) })
      else if (token === "(") open.push({ from: to, to })
      else open.pop().to = to
    }
    definitions.forEach(define)
  },
})

test.each(["let «a» (let a) ‸a", "let a (‸a (let a) let «a»)", "(let a) ‸a", "(let «a» (let b ‸a))"])(
  "%j",
  text => {
    expect(jumped(lets, text)).toBe(text)
  },
)

test("completion offers the names in scope, the innermost first", () => {
  expect(labelsAt(lets, "let sea (let secret) (let second se‸)")).toEqual(["second", "sea"])
})

test("scopes hold inside another language too", () => {
  const states = { start: [{ regex: /^</, then: "start lets:start:>" }] }
  const outer = stateTable({ name: "outer", states }, { languages: () => lets })
  const text = "x <let «a» (let a) (‸a) >"
  expect(jumped(outer, text)).toBe(text)
})
