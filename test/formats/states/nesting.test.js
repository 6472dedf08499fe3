import { describe, expect, test, vi } from "vitest"
import { runsOf } from "../../../src/editor/core/field.js"
import { stateTable } from "../../../src/formats/states/index.js"
import { outline } from "../../../src/index.js"
import { contextAt } from "../../../src/runs/scan/context.js"
import { expectEditedEqualsFresh, stateWith } from "../../support/edits.js"
import { cDirectives, cSample, tiny, tinySample } from "../../support/examples.js"
import { isFresh, loggingState, settled, shownFor, shown } from "../../support/runs.js"

/** The same outer language in each generation's spelling. `<%` starts `inner`, and `%>` ends it. */
const spellings = {
  "start: and stop:": {
    start: [{ regex: /^<%/, tag: "directive", then: "start:inner code" }],
    code: [
      { regex: /^%>/, tag: "directive", then: "start stop:inner" },
      { regex: /^[^%]+/, tag: "error" },
    ],
  },
  "a terminator": {
    start: [{ regex: /^<%/, tag: "directive", then: "code inner:start:%>" }],
    code: [{ regex: /^%>/, tag: "directive", then: "start" }],
  },
}

describe.each(Object.entries(spellings))("with %s", (_, states) => {
  const outer = (languages, more) => stateTable({ name: "outer", states, ...more }, { languages })

  test("the outer language decides where the inner one ends", () => {
    expect(
      shownFor(
        outer(() => tiny),
        'a<%1 "b" # c%>2<%"%>3<%%>',
      ),
    ).toEqual([
      "a",
      "<%=directive",
      "1=tiny:number",
      " =tiny:plain",
      '"b"=tiny:string',
      " =tiny:plain",
      "# c=tiny:comment",
      "%>=directive",
      "2",
      "<%=directive",
      '"=tiny:string',
      "%>=directive",
      "3",
      "<%%>=directive",
    ])
  })

  test("the context and the outline follow the inner language", () => {
    const state = stateWith(
      outer(() => tiny, { comments: { line: ";" } }),
      "a <% fn f() {} %> b",
    )
    const at = pos => contextAt(runsOf(state), pos).context
    expect([1, 7, 19].map(pos => at(pos).comments.line)).toEqual([";", "#", ";"])
    expect(at(7).stack).toEqual(["code", "start"])
    expect([...outline(state)]).toMatchObject([{ name: "f", language: "tiny" }])
  })

  test("a late language is asked for once, and its colours arrive without an edit", async () => {
    const asked = []
    const module = outer(async name => (asked.push(name), tiny))
    const state = stateWith(module, `<%1%>${"-".repeat(5000)}<%${" ".repeat(5000)}2%>`)
    expect(shown(state).join()).not.toContain("tiny")
    expect(shown(await settled(state))).toEqual(expect.arrayContaining(["1=tiny:number", "2=tiny:number"]))
    expect(asked).toEqual(["inner"])
  })

  test("edits made while a language loads end as a fresh scan does", async () => {
    let state = stateWith(
      outer(async () => tiny),
      `<%${tinySample}%>text\n`.repeat(20),
    )
    for (const from of [5000, 10, 3000])
      shown((state = state.update({ changes: { from, insert: '%>"<%' } }).state))
    expect(isFresh(await settled(state))).toBe(true)
  })

  test.each([
    ["rejects", () => Promise.reject(new Error("offline")), /"inner" failed to load: Error: offline/],
    ["throws", () => JSON.parse("{"), /"inner" failed to load: SyntaxError/],
    ["is no module", async () => ({ default: tiny }), /no module/],
  ])("a language that %s is reported once and stays plain", async (_, languages, message) => {
    const { state, errors } = loggingState(outer(languages), "<%1%><%2%>")
    expect(shown(await settled(state))).toEqual(["<%=directive", "1", "%><%=directive", "2", "%>=directive"])
    // The fresh state has no sink, and here no window either.
    const logged = vi.spyOn(console, "error").mockImplementation(() => {})
    expect(isFresh(state.update({ changes: { from: 3, insert: "%>" } }).state)).toBe(true)
    expect(logged).toHaveBeenCalledOnce()
    logged.mockRestore()
    expect(errors.map(error => error.message)).toEqual([expect.stringMatching(message)])
  })

  test.each([
    ["a table", tiny, tinySample],
    ["a module in code", cDirectives, cSample],
    ["an unknown language", undefined, cSample],
  ])("edited equals fresh around %s", (_, inner, sample) => {
    const text = `text <%${sample.repeat(8)}%> <%1%>\n`
    expectEditedEqualsFresh(
      outer(() => inner),
      text,
      { pieces: ["<%", "%>", "%"], runs: 8 },
    )
  })
})

test("the outer table scans on, so its own strings can hide a stop; other names and starts do nothing", () => {
  const states = {
    start: [
      { regex: /^'[^']*'/ },
      { regex: /^\[/, then: "start:tiny" },
      { regex: /^\|/, then: "stop:other start:other" },
      { regex: /^\]/, tag: "bracket", then: "stop:tiny" },
    ],
  }
  const module = stateTable(
    { name: "outer", states },
    { languages: name => (name === "tiny" ? tiny : undefined) },
  )
  expect(shownFor(module, "[']'|1]2")).toEqual(["[", "']'|=tiny:plain", "1=tiny:number", "]=bracket", "2"])
  expectEditedEqualsFresh(module, `[${"'a ] b' 12 ".repeat(300)}] 3\n`, { pieces: ["[", "]"], runs: 6 })
})

test("a terminator's language starts in the named state", () => {
  const outer = state =>
    stateTable(
      { name: "outer", states: { start: [{ regex: /^</, then: `start tiny:${state}:>` }] } },
      { languages: () => tiny },
    )
  expect(shownFor(outer("string"), '<1"1>')).toEqual(["<", '1"=tiny:string', "1=tiny:number", ">"])
  const { state, errors } = loggingState(outer("nowhere"), "<1>")
  expect(shown(state)).toEqual(["<", "1=tiny:number", ">"])
  expect(errors[0].message).toContain('no state "nowhere"')
})

test("languages nest to any depth, and the outermost end closes them all", () => {
  const level = (name, open, close, inner) => {
    const start = [
      { regex: `^\\${open}`, then: `start inner:start:${close}` },
      { regex: /^x/, tag: "x" },
    ]
    return stateTable({ name, states: { start } }, { languages: () => inner })
  }
  const module = level("a", "(", ")", level("b", "[", "]", level("c", "{", "}", tiny)))
  expect(shownFor(module, "(x[x{1)x").filter(run => /^[x1]/.test(run))).toEqual([
    "x=b:x",
    "x=c:x",
    "1=tiny:number",
    "x=x",
  ])
  expectEditedEqualsFresh(module, `x(x[x{${tinySample.replace(/[)}]/g, "").repeat(9)}}x]x)`, {
    pieces: ["[", "]"],
  })
})

test("a language that embeds itself without end is stopped", () => {
  const states = { start: [{ regex: /^\(/, tag: "paren", then: "start self:start:)" }] }
  const module = stateTable({ name: "self", states }, { languages: () => module })
  const { state, errors } = loggingState(module, "(".repeat(10_000))
  expect(shown(state)).toHaveLength(2)
  expect(errors.map(error => error.message)).toEqual([expect.stringContaining("nested more than")])
})

test("subsyntaxes start to load before the text needs them", () => {
  const asked = []
  stateWith(
    stateTable(
      { name: "t", states: { start: [] }, subsyntaxes: ["js"] },
      { languages: n => void asked.push(n) },
    ),
    "a",
  )
  expect(asked).toEqual(["js"])
})
