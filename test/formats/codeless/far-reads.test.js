import { describe, expect, test } from "vitest"
import { runsIn, scanStats } from "../../../src/index.js"
import { expectEditedEqualsFresh, stateWith } from "../../support/edits.js"
import { scanInSlices } from "../../support/slices.js"
import { colors, entries, expectSlicingNotToMatter, stepsFor, toy } from "./support.js"

const r = String.raw
const comment = r`(?s)\(\*.*?\*\)`
const line = "call(*pointer, more)\n"
/** Takes an attempt past what the prefilter decides. */
const padding = " ".repeat(40)

describe.each([
  ["a lazy repeat", { "Comment Pattern": comment }, "*)"],
  ["a repeat of a class", { "Comment Pattern": r`\(\*[\S\s]*?\*\)` }, "*)"],
  ["a greedy repeat", { "String Pattern": r`\([^;]*;` }, ";"],
  ["a possessive repeat", { "String Pattern": r`\([^;]*+;` }, ";"],
  ["a repeat inside a lookahead", { "Keyword Pattern": r`call(?=[^;]*;)` }, ";"],
  [
    "a called pattern",
    { "Comment Pattern": r`(?s)\(\*.*?\)`, "Skip Pattern": "(?P>comment)!", "Function Pattern": "^fn" },
    ")!",
  ],
  ["a function's body", { "Function Pattern": r`^(?P<function_name>\w+)[^.]*\.$` }, ".\n"],
])("%s that finds no closer", (_, features, closer) => {
  const module = toy(features)

  test("reads the text once, not once for each opener", () => {
    const text = line.repeat(3000)
    expect(stepsFor(module, text)).toBeLessThan(3 * text.length)
  })

  test("makes only the first opener depend on a distant edit", () => {
    const before = stateWith(module, line.repeat(3000))
    const runs = [...runsIn(before)]
    const { state } = before.update({ changes: { from: before.doc.length, insert: " " } })
    expect([...runsIn(state)].slice(0, runs.length - 1)).toEqual(runs.slice(0, -1))
    expect(scanStats(state).scanned).toBeLessThan(3 * state.doc.length)
  })

  test("edited equals fresh", () => {
    expectEditedEqualsFresh(module, line, { pieces: [closer, closer, "(*"], runs: 5, size: 5000 })
  })

  test("where scans stop changes nothing", () => {
    expectSlicingNotToMatter(module, line.repeat(5) + closer + line.repeat(5))
  })
})

test("a dead end stops where its run does", () => {
  const module = toy({ "Function Pattern": r`^(?P<function_name>\w+)[^.]*\.$` })
  expect(entries(module, `one\ntwo${padding}\nthree.x\nfour\nfive.\n`)).toEqual(["function four"])
})

test("a failure that depends on a capture is no dead end", () => {
  const module = toy({ "String Pattern": r`(?s)<<(\w+)\n.*?\n\1$` })
  expect(colors(module, `<<A\n<<B\n${padding}\nB\n`)).toEqual([`string:<<B\n${padding}\nB`])
})

test("a failure that depends on the caller is no dead end", () => {
  const module = toy({ "String Pattern": r`<(?1)>|\[(?1)\]|(?(DEFINE)((?2).*?;)(a))` })
  expect(colors(module, `<a [a ${padding};]`)).toEqual([`string:[a ${padding};]`])
})

test("dead ends stop with the text, as an embedded language's state may go on to another", () => {
  const module = toy({ "Comment Pattern": comment })
  const text = line.repeat(3)
  const { states } = scanInSlices(module, text, 1)
  expect(module.sameState(states.get(text.length - 1), module.startState)).toBe(false)
  expect(module.sameState(states.get(text.length), module.startState)).toBe(true)
})
