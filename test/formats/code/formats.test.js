import { markdown } from "@codemirror/lang-markdown"
import { ensureSyntaxTree } from "@codemirror/language"
import { EditorState } from "@codemirror/state"
import { describe, expect, test } from "vitest"
import zigModule from "../../../demo/examples/zig.plist?raw"
import { loadBflang } from "../../../src/formats/bflang/index.js"
import { lineModule, runModule } from "../../../src/formats/code/index.js"
import { loadCodeless } from "../../../src/formats/codeless/index.js"
import { stateTable } from "../../../src/formats/states/index.js"
import { runsIn, scanText, syntaxRuns } from "../../../src/index.js"
import { expectEditedEqualsFresh, stateWith } from "../../support/edits.js"
import { cDirectives, setext, tiny } from "../../support/examples.js"
import { tagLine } from "../../support/line-function.js"
import { isFresh, loggingState, settled } from "../../support/runs.js"

function bflang(version, body, languages) {
  const source = `<bflang name="${languages ? "outer" : "b"}" ${version}><definition><context>${body}</context></definition></bflang>`
  const symbols = version.includes("runs") ? "" : ` symbols=' "'`
  return loadBflang(source.replaceAll("<context", `<context${symbols}`), { languages })
}

const quotes = `<element pattern='"' highlight="string"><context highlight="string">
  <element pattern='"' highlight="string" ends_context="1"/></context></element>`

const inners = {
  "Bluefish's dialect": bflang('version="2.0"', quotes),
  "the runs dialect": bflang('dialect="runs"', quotes),
  "a codeless module": loadCodeless(zigModule),
  "a state table": tiny,
  runModule: cDirectives,
  recolorModule: setext,
  lineModule: lineModule({ id: "lines", syntaxInfoForLineFragment: tagLine }),
}

/** Languages in which the text from `[` to `]` belongs to the language "inner". */
const outers = {
  "a state table": languages =>
    stateTable(
      { name: "outer", states: { start: [{ regex: /^\[/, then: "start inner:start:]" }] } },
      { languages },
    ),
  "the runs dialect": languages =>
    bflang(
      'dialect="runs"',
      `<element text="["><context embed="inner"><element text="]" ends_context="1"/></context></element>`,
      languages,
    ),
  runModule: languages =>
    runModule({
      id: "outer",
      languages,
      calculateRuns(text, runs) {
        while (!text.atEnd) {
          const opened = text.eat("[")
          runs.add("meta")
          text.skipTo(opened ? "]" : "[")
          if (opened) runs.embed("inner")
          else runs.add("code")
        }
      },
      adjustRange: ({ first, last }, runs) => ({
        first: first - Number(runs.at(first).language === "inner"),
        last,
      }),
    }),
  lineModule: languages =>
    lineModule({
      id: "outer",
      languages,
      syntaxInfoForLineFragment: (context, state, line, ...range) =>
        tagLine(context, state, line.replace(/[{}]/g, " "), ...range),
    }),
}

const inner = '\nTitle\n===\n#include "a.h"\nfn f() { if 12 "b" } /* c */ // d\n'.repeat(45)
const sample = `a [${inner}] b\n`

describe.each(Object.entries(outers))("inside %s", (_, outer) => {
  test.each(Object.entries(inners))("%s colours as it does alone, and edited equals fresh", (_, module) => {
    const nested = outer(() => module)
    const found = scanText(nested, sample).filter(run => run.from >= 3 && run.to <= 3 + inner.length)
    expect(found.map(run => ({ ...run, from: run.from - 3, to: run.to - 3 }))).toEqual(
      scanText(module, inner),
    )
    expectEditedEqualsFresh(nested, sample, { pieces: ["[", "]", "="], size: 5000, runs: 2 })
  })
})

describe.each(["a state table", "runModule", "lineModule"])(
  "%s, edited while its inner language loads",
  name => {
    const changes = [2500, 40, 7000].map(from => ({ from, insert: '"][' }))

    test("ends as a fresh scan does", async () => {
      let state = stateWith(
        outers[name](async () => tiny),
        sample.repeat(4),
      )
      for (const change of changes) runsIn((state = state.update({ changes: change }).state))
      await settled(state)
      expect([...runsIn(state)]).toEqual(
        scanText(
          outers[name](() => tiny),
          state.doc.toString(),
        ),
      )
      expect(isFresh(state)).toBe(true)
    })

    test("is left plain there if that fails", async () => {
      const opened = loggingState(
        outers[name](() => Promise.reject(new Error("offline"))),
        sample.repeat(4),
      )
      const state = await settled(opened.state.update({ changes }).state)
      expect([...runsIn(state)]).toEqual(scanText(outers[name](undefined), state.doc.toString()))
      expect(opened.errors.map(error => error.message)).toEqual([expect.stringContaining("offline")])
    })
  },
)

test("a module in code colours a Markdown fence, and follows an edit there", () => {
  const extensions = markdown({ defaultCodeLanguage: syntaxRuns(cDirectives) })
  const kindAt = (state, pos) => ensureSyntaxTree(state, state.doc.length, 1e5).resolveInner(pos, 1).name
  const state = EditorState.create({ doc: '> ```\n> #include "a.h"\n> ```', extensions })
  expect(kindAt(state, 19)).toBe("file-include")
  expect(kindAt(state.update({ changes: { from: 8, to: 9, insert: " " } }).state, 19)).toBe("double-string")
})
