import { describe, expect, test } from "vitest"
import { runModule } from "../../../src/formats/code/index.js"
import { stateTable } from "../../../src/formats/states/index.js"
import { scanStats, scanText } from "../../../src/index.js"
import { expectEditedEqualsFresh, stateWith } from "../../support/edits.js"
import {
  cDirectives,
  cDirectivesSpec,
  cSample,
  hereDocuments,
  hereDocumentsSample,
  hereDocumentsSpec,
  setext,
  setextSample,
  tex,
  texSample,
  texSpec,
} from "../../support/examples.js"
import { edited, isFresh, redrawn, shownFor, shown } from "../../support/runs.js"

const without = (spec, hook) => ({ ...spec, [hook]: undefined })
const withoutDontMerge = spec => ({
  ...spec,
  calculateRuns: (text, runs) => spec.calculateRuns(text, { add: kind => runs.add(kind) }),
})

/** Replaces the `|…|` part of a text, or inserts at its one `|`. */
function type(spec, marked, insert) {
  const [before, ...rest] = marked.split("|")
  const removed = rest.length > 1 ? rest[0] : ""
  const changes = { from: before.length, to: before.length + removed.length, insert }
  return edited(stateWith(runModule(spec), before + rest.join("")), changes)
}

describe("each hook is needed", () => {
  test("adjustRange moves the start back to a directive", () => {
    const edit = spec => shown(type(spec, '#include "a|.h"\n', "b"))
    expect(edit(cDirectivesSpec)).toContain('"ab.h"=file-include')
    expect(edit(without(cDirectivesSpec, "adjustRange"))).toContain('"ab.h"=double-string')
  })

  test("adjustRange moves the end past the body of a renamed tag", () => {
    // dontMerge would carry this scan to the body as well, so the hook is tried alone.
    const alone = withoutDontMerge(hereDocumentsSpec)
    const edit = spec => shown(type(spec, "cat <<E|O|T # c\na\nEOT\nb\nEXT\n", "X"))
    expect(edit(alone)).toContain("\na\nEOT\nb\nEXT=heredoc-string")
    expect(edit(without(alone, "adjustRange"))).toContain("\na\nEOT=heredoc-string")
  })

  test("adjustRange moves the end past the body of a tag that is gone", () => {
    const edit = spec => type(spec, "cat <|<|EOT # c\na\nEOT\n", "")
    expect(isFresh(edit(hereDocumentsSpec))).toBe(true)
    expect(isFresh(edit(without(hereDocumentsSpec, "adjustRange")))).toBe(false)
  })

  test("dontMerge carries the scan past a comment to the body", () => {
    const edit = spec => shown(type(spec, "cat | # c\na\nEOT\n", "<<EOT"))
    expect(edit(hereDocumentsSpec)).toContain("\na\nEOT=heredoc-string")
    expect(edit(withoutDontMerge(hereDocumentsSpec)).join()).not.toContain("heredoc-string")
  })

  test("adjustEnd limits the redraw in a huge run", () => {
    const text = `\\a Some| ${"prose goes on\n".repeat(10_000)}\\b`
    const hooked = type(texSpec, text, "x")
    expect(redrawn(hooked)).toBeLessThan(4096)
    expect(isFresh(hooked)).toBe(true)
    expect(redrawn(type(without(texSpec, "adjustEnd"), text, "x"))).toBeGreaterThan(130_000)
    expect(isFresh(type(texSpec, text, "$"))).toBe(true)
  })
})

describe("one edit, step by step", () => {
  function trace(marked, insert) {
    const calls = []
    const spec = {
      id: "words",
      calculateRuns(text, runs) {
        while (!text.atEnd) {
          const [word] = text.match(/\w+|\W+/)
          const more = runs.add(/\w/.test(word) ? "name" : "code")
          calls.push([word, more])
          if (!more) return
        }
      },
      adjustRange(touched, runs) {
        calls.length = 0
        calls.push({ ...touched, count: runs.length, run: runs.at(touched.first), outside: runs.at(-1) })
        return touched
      },
      adjustEnd: rescan => (calls.push(rescan), rescan.end),
    }
    type(spec, marked, insert)
    return calls
  }

  test("inside a run", () => {
    const run = { from: 4, to: 7, kind: "name", language: "words" }
    expect(trace("one t|wo three four", "xx")).toEqual([
      { first: 2, last: 2, edited: { index: 2, length: 5 }, count: 7, run, outside: undefined },
      ["txxwo", true],
      [" ", false],
      { end: 9, edit: { from: 5, to: 7 }, edited: { ...run, to: 9 }, runs: [{ ...run, to: 9 }] },
    ])
  })

  test("between two runs", () => {
    expect(trace("one two| three four", "x").slice(0, 4)).toMatchObject([
      { first: 2, last: 3, edited: undefined },
      ["twox", true],
      [" ", true],
      ["three", false],
    ])
  })
})

describe("the examples", () => {
  const pieces = {
    "c-directives": ["#include ", "\n#", '"a.h"', "if", "_t"],
    "here-documents": ["<<OLD", "<<", "<", "\nOLD\n", "NEW", "\nLETTER\n"],
    tex: ["$", "%", "\\a"],
    setext: ["\n===\n", "=", "---", "\n\n"],
  }
  const inTable = module => {
    const start = [{ regex: /^@/, tag: "meta", then: "start inner:start:@@" }]
    return stateTable({ name: "outer", states: { start } }, { languages: () => module })
  }

  describe.each([
    ["C", cDirectives, cSample],
    ["here-documents", hereDocuments, hereDocumentsSample],
    ["TeX", tex, texSample],
    ["Setext", setext, setextSample],
  ])("%s", (_, module, sample) => {
    test("edited equals fresh", () => {
      expectEditedEqualsFresh(module, sample, { pieces: pieces[module.id], size: 20_000, runs: 3 })
      expectEditedEqualsFresh(module, sample, { pieces: pieces[module.id], size: 1, runs: 50 })
    })

    test("it colours alike inside another language", () => {
      const text = `\n${sample}`.repeat(80)
      const moved = scanText(module, text).map(run => ({ ...run, from: run.from + 1, to: run.to + 1 }))
      expect(scanText(inTable(module), `@${text}`).slice(1)).toEqual(moved)
      expectEditedEqualsFresh(inTable(module), `@${sample.repeat(15)}@@\n`, {
        pieces: pieces[module.id],
        runs: 2,
      })
    })

    test("opening scans a slice, and a key rescans little", () => {
      const state = stateWith(module, sample.repeat(1000))
      expect(scanStats(state).scanned).toBeLessThan(30_000)
      expect(scanStats(edited(state, { from: 100_000, insert: "x" })).scanned).toBeLessThan(8192)
    })
  })

  test("their colours", () => {
    expect(shownFor(cDirectives, cSample).slice(0, 3)).toEqual([
      "#include =preprocessor",
      "<stdio.h>=file-include",
      "\n=postpreprocessor",
    ])
    expect(shownFor(hereDocuments, hereDocumentsSample)).toContain("\none\nOLD\ntwo\nNEW=heredoc-string")
    expect(shownFor(tex, "a\\b{$c$}")).toEqual(["a=prose", "\\b=command", "{=brace", "$c$=math", "}=brace"])
  })

  test("a replace-all, and emptying the document", () => {
    const first = stateWith(cDirectives, cSample.repeat(200))
    const changes = [...first.doc.toString().matchAll(/i/g)].map(({ index }) => ({
      from: index,
      insert: '"',
    }))
    expect(changes.length).toBeGreaterThan(1000)
    expect(isFresh(edited(first, changes))).toBe(true)
    const empty = edited(first, { from: 0, to: first.doc.length })
    expect(shown(edited(empty, { from: 0, insert: "if" }))).toEqual(["if=keyword"])
  })
})
