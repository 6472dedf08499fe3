import { describe, expect, test } from "vitest"
import { lineModule, runModule } from "../../../src/formats/code/index.js"
import { stateTable } from "../../../src/formats/states/index.js"
import { blocks, outline, scanText } from "../../../src/index.js"
import { expectEditedEqualsFresh, stateWith } from "../../support/edits.js"
import { setext } from "../../support/examples.js"
import { edited, loggingState, settled } from "../../support/runs.js"

/** A language that has `inner` between `<%` and `%>`. */
function around(inner) {
  const start = [{ regex: /^<%/, tag: "meta", then: "start inner:start:%>" }]
  return stateTable({ name: "outer", states: { start } }, { languages: () => inner })
}

/** A function scan that lists the runs of kind `heading`. */
function scanFunctions({ text, runs, add }) {
  for (let i = 0; i < runs.length; i++) {
    const { from, to, kind } = runs.at(i)
    if (kind === "heading") add({ name: text.slice(from, to), kind, from, to })
  }
}

const capitals = {
  id: "capitals",
  calculateRuns(text, runs) {
    while (!text.atEnd) {
      const isHeading = text.match(/[A-Z]+/)
      if (!isHeading) text.skipTo(/[A-Z]/)
      if (!runs.add(isHeading ? "heading" : "code")) return
    }
  },
  scanFunctions,
}

const names = state => [...outline(state)].map(entry => entry.name)

describe("a copy of a module", () => {
  const module = runModule(capitals)

  test("has its outline, however long the document", () => {
    expect(names(stateWith({ ...module, name: "Other" }, `a B ${"c\n".repeat(60_000)} D`))).toEqual([
      "B",
      "D",
    ])
  })

  test("scans with its own `scan`, if it has one", () => {
    const copy = { ...module, scan: (scan, state) => (scan.run(0, scan.limit), state) }
    expect(scanText(copy, "a B").map(run => run.kind)).toEqual(["plain"])
  })
})

describe("inside another language", () => {
  test("each embedded text has its entries and blocks, at its place", () => {
    const doc = "Not\n===\n<%One\n===\ntext\n\nTwo\n---\nmore\n%> and <%Three\n===\nlast%>"
    const state = stateWith(around(setext), doc)
    const entries = [...outline(state)]
    expect(entries.map(({ name, depth, language }) => [name, depth, language])).toEqual([
      ["One", 0, "setext"],
      ["Two", 1, "setext"],
      ["Three", 0, "setext"],
    ])
    expect(entries.map(({ selection }) => doc.slice(selection.from, selection.to))).toEqual(names(state))
    expect([...blocks(state)].map(({ open, close }) => doc.slice(open.from, close.to))).toEqual([
      "One\n===\ntext\n\nTwo\n---\nmore",
      "Two\n---\nmore",
      "Three\n===\nlast",
    ])
  })

  test("the scan gets the runs of all its text, and follows an edit far from the start", () => {
    const doc = `X <% A ${"b\n".repeat(20_000)} C %> Y`
    const state = stateWith(around(runModule(capitals)), doc)
    expect(names(state)).toEqual(["A", "C"])
    expect(names(edited(state, { from: 30_000, insert: "NEW" }))).toEqual(["A", "NEW", "C"])
  })

  test("a text over the limit keeps its colours, and has no entries until it is cut", () => {
    const state = stateWith(around(runModule(capitals)), `<%A${"b".repeat(100_000)}%>`)
    expect(scanText(around(runModule(capitals)), state.doc.toString())[1].kind).toBe("heading")
    expect(names(state)).toEqual([])
    expect(names(edited(state, { from: 90_000, to: 90_001 }))).toEqual(["A"])
  })

  test("late answers bring the entries when they come", async () => {
    const late = lineModule({
      id: "late",
      syntaxInfoForLineFragment: async (context, state, line) => ({
        attrs: [{ start: 0, end: line.length, tag: /[A-Z]/.test(line) ? "heading" : "plain" }],
        next: { context, state },
      }),
      scanFunctions,
    })
    expect(names(await settled(stateWith(around(late), "<%a\nB\nc\nD%>")))).toEqual(["B", "D"])
  })

  test("a scan that throws is reported, and keeps the colours and what it had added", () => {
    const failing = runModule({
      ...capitals,
      scanFunctions(scan) {
        scanFunctions(scan)
        throw new Error("nope")
      },
    })
    const { state, errors } = loggingState(around(failing), "<%A%>")
    expect(names(state)).toEqual(["A"])
    expect(errors.map(error => error.message)).toEqual(["The function scan of capitals failed: Error: nope"])
  })

  test("edited equals fresh", () => {
    const sample = "x <%One\n===\ntext\n\nTwo\n---\nmore\n%>\n"
    expectEditedEqualsFresh(around(setext), sample, { pieces: ["<%", "%>", "\n===\n"], runs: 8 })
  })
})
