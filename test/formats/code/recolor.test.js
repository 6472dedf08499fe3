import { describe, expect, test } from "vitest"
import { runsOf } from "../../../src/editor/core/field.js"
import { recolorByLines, recolorFromTop, recolorModule } from "../../../src/formats/code/index.js"
import { colorRange, runsIn, scanStats } from "../../../src/index.js"
import { kindAt } from "../../../src/runs/runs.js"
import { expectEditedEqualsFresh, snapshot, stateWith } from "../../support/edits.js"
import { edited, loggingState, shownFor, shown } from "../../support/runs.js"

/** Lines are code with comments painted over it. `asked` collects the ranges. */
function comments(more, extra = () => {}) {
  const asked = []
  const module = recolorModule({
    id: "m",
    keywords: { keyword: "if" },
    recolorFromHere: recolorByLines,
    recolorRange(from, to, coloring) {
      const { text, paint } = coloring
      asked.push([from, to])
      while (text.pos < to) {
        const start = text.pos
        const line = text.restOfLine()
        text.next()
        paint(start, text.pos, "code")
        if (line.includes("#")) paint(start + line.indexOf("#"), start + line.length, "comment")
        extra(line, start, coloring)
      }
      return text.pos
    },
    ...more,
  })
  return { module, asked }
}

/** Colours token by token, and stops as soon as it may, which is mostly in the middle of a line. */
function byTokens(recolorFromHere) {
  return recolorModule({
    id: "tokens",
    recolorFromHere,
    recolorRange(_from, to, { text, paint }) {
      while (text.pos < to) {
        const from = text.pos
        const kind = text.match(/\/\/.*/) ? "comment" : text.match(/\d+/) ? "number" : "code"
        if (kind === "code") text.next()
        paint(from, text.pos, kind)
      }
      return text.pos
    },
  })
}

/** The ranges that are asked for after an edit. */
function askedAfter(flags, changes, doc = "aaa\n  bbb\nccc\n") {
  const { module, asked } = comments(flags)
  const state = stateWith(module, doc)
  snapshot(state)
  asked.length = 0
  snapshot(state.update({ changes }).state)
  return asked
}

test("later colours paint over earlier ones, and words are cut from code", () => {
  expect(shownFor(comments().module, "if # if")).toEqual(["if=keyword", " ", "# if=comment"])
})

describe("what an edit invalidates", () => {
  const typed = { from: 7, insert: "x" }
  test.each([
    ["its whole line", {}, typed, [[4, 11]]],
    ["from the last safe position", { recolorFromHere: recolorFromTop }, typed, [[0, 11]]],
    ["both lines that it joins", {}, { from: 3, to: 4 }, [[0, 9]]],
    ["all after it", { invalidateForward: true }, typed, [[4, 15]]],
    ["all before it", { invalidateBackward: true }, typed, [[0, 11]]],
    ["nothing for indentation", { ignoreIndent: true }, { from: 4, to: 5, insert: "\t\t" }, []],
    ["indentation otherwise", {}, { from: 4, insert: " " }, [[4, 11]]],
    ["other white space", { ignoreIndent: true }, { from: 7, insert: " " }, [[4, 11]]],
  ])("%s", (_, flags, changes, expected) => expect(askedAfter(flags, changes)).toEqual(expected))

  test("the rest of a line whose comment marker is deleted", () => {
    const state = edited(stateWith(byTokens(recolorByLines), "// x = 1;"), { from: 0, to: 2 })
    expect(shown(state)).toEqual([" x = ", "1=number", ";"])
  })

  test("positions that were reached are safe", () => {
    const [[from]] = askedAfter(
      { recolorFromHere: undefined },
      { from: 90_000, insert: "x" },
      "a # b\n".repeat(20_000),
    )
    expect(90_000 - from).toBeLessThan(9000)
    expect(from % 6).toBe(0)
  })

  test.each([
    [false, "comment"],
    [true, undefined],
  ])("with invalidateResets %s, text that is not coloured again yet is %s", (invalidateResets, kind) => {
    const first = stateWith(
      comments({ invalidateForward: true, invalidateResets }).module,
      "# a\n".repeat(20_000),
    )
    snapshot(first)
    const state = first.update({ changes: { from: 1, insert: "x" } }).state
    expect(scanStats(state).exactTo).toBeLessThan(40_000)
    expect(kindAt(runsOf(state), 60_001)?.kind.name).toBe(kind)
  })
})

describe("far from coloured text", () => {
  const doc = "a # b\n".repeat(50_000)

  test.each([
    ["by lines", {}, 10],
    ["from the top, within the look-back limit", { recolorFromHere: recolorFromTop, lookBack: 600 }, 600],
  ])("a safe position is sought %s", (_, flags, most) => {
    const state = stateWith(comments(flags).module, doc)
    expect(colorRange(state, 240_000, 240_005).at(-1).kind).toBe("comment")
    expect(240_000 - scanStats(state).ranges.at(-1).from).toBeLessThanOrEqual(most)
    expect(scanStats(state).exactTo).toBeLessThan(20_000)
  })

  test("the module learns how far colour is needed", () => {
    const needed = new Set()
    const state = stateWith(comments({}, (_line, _start, { neededTo }) => needed.add(neededTo)).module, doc)
    runsIn(state, 20_000, 20_002)
    expect(Math.min(...needed)).toBe(3000)
    expect(Math.max(...needed)).toBeLessThan(20_010)
  })
})

describe("marking other ranges", () => {
  const doc = "aaa\nbbb\nccc\nddd\n"

  test("markNeeded has a range coloured again, from a safe position", () => {
    const { module, asked } = comments({}, (line, _, { markNeeded }) => line === "!ccc" && markNeeded(5, 6))
    edited(stateWith(module, doc), { from: 8, insert: "!" })
    expect(asked.slice(1)).toEqual([
      [8, 13],
      [4, 6],
    ])
  })

  test("markDone spares a range, which keeps what was painted there", () => {
    const { module, asked } = comments({ invalidateForward: true }, (line, _, { paint, markDone }) => {
      if (line !== "!") return
      paint(20_000, 20_004, "string")
      markDone(0, 40_000)
    })
    const state = stateWith(module, `!\n${"abc\n".repeat(20_000)}`)
    expect(shown(state)[1]).toBe("c\nab=string")
    expect(asked[1][0]).toBe(40_000)
  })

  test("asking for the same text without end is a fault", () => {
    const { module } = comments({}, (_line, _start, { markNeeded }) => markNeeded(0, 1))
    const { state, errors } = loggingState(module, "if")
    expect(shown(state)).toEqual(["if=keyword"])
    expect(errors.map(error => error.message)).toEqual([expect.stringContaining("same text again")])
  })
})

test.each([
  ["throws", { recolorRange: () => JSON.parse("{") }, ["aif"]],
  ["does not advance", { recolorRange: from => from }, ["aif"]],
  ["gives nothing", { recolorRange: () => {} }, ["aif"]],
  ["cannot find a safe position", { recolorFromHere: () => JSON.parse("{") }, ["aif"]],
])("a module that %s is reported once", (_, spec, expected) => {
  const { state, errors } = loggingState(comments(spec).module, "if")
  expect(shown(edited(state, { from: 0, insert: "a" }))).toEqual(expected)
  expect(errors).toHaveLength(1)
})

describe("edited equals fresh", () => {
  test.each([{}, { recolorFromHere: undefined }, { invalidateBackward: true, invalidateResets: true }])(
    "%o",
    flags => {
      expectEditedEqualsFresh(comments(flags).module, "if a # b\n\n", {
        pieces: ["if"],
        size: 20_000,
        runs: 4,
      })
      expectEditedEqualsFresh(comments(flags).module, "if a # b\n", { pieces: ["if"], size: 1, runs: 50 })
    },
  )

  test.each([recolorByLines, recolorFromTop])(
    "a colorer that stops after any token, with %o",
    recolorFromHere => {
      const options = { pieces: ["/", "1", ";"], runs: 30 }
      expectEditedEqualsFresh(byTokens(recolorFromHere), "// x = 1;\ny = 22; // z\n", { ...options, size: 1 })
      expectEditedEqualsFresh(byTokens(recolorFromHere), "// x = 1;\ny = 22; // z\n", {
        ...options,
        size: 20_000,
        runs: 4,
      })
    },
  )

  test("strings that span lines, coloured from the top", () => {
    const module = recolorModule({
      id: "m",
      invalidateForward: true,
      recolorRange(_from, to, { text, paint }) {
        while (text.pos < to) {
          const from = text.pos
          const quoted = text.next() === '"'
          if (text.skipTo('"') && quoted) text.next()
          paint(from, text.pos, quoted ? "string" : "code")
        }
        return text.pos
      },
    })
    expectEditedEqualsFresh(module, 'some code "a\nstring" more\n', { size: 30_000, runs: 6 })
  })
})
