import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { blocks, contextStack, identifiers, outline, runsIn, scanStats, scanText } from "../../src/index.js"
import { stateWith } from "../support/edits.js"
import { toyModule, toySample } from "../support/toy-module.js"

const toy = toyModule()
const nesting = toyModule({ id: "outer", inner: () => toy })
const blockTexts = doc =>
  [...blocks(stateWith(toy, doc))].map(({ open, close }) => doc.slice(open.from, close.to))
const entries = doc => [...outline(stateWith(nesting, doc))]

describe("runs", () => {
  test("carry their kind and innermost language", () => {
    const text = 'a <%"b" c%>'
    expect(
      scanText(nesting, text).map(run => [text.slice(run.from, run.to), run.kind, run.language]),
    ).toEqual([
      ["a ", "plain", "outer"],
      ["<%", "keyword", "outer"],
      ['"b"', "string", "toy"],
      [" c", "plain", "toy"],
      ["%>", "keyword", "outer"],
    ])
  })

  test("keep any kind and any length", () => {
    const kinds = Array.from({ length: 700 }, (_, i) => ({ name: "k" + i }))
    const expected = [255, 256, 0, 512, 1, 699].flatMap(kind =>
      [1, 255, 256, 510].map(length => ({ kind, length })),
    )
    let text = ""
    const runs = expected.flatMap(({ kind, length }) => [
      [kind, (text += "x".repeat(length)).length],
      [2, (text += " ").length],
    ])
    const scan = scan => {
      scan.read(text.length)
      if (!scan.partial) for (const [kind, to] of runs) scan.run(kind, to)
      else scan.run(0, scan.end)
    }
    const found = scanText({ id: "many", name: "Many", kinds, startState: 0, scan }, text)
    expect(found.map(({ kind, to }) => [+kind.slice(1), to])).toEqual(runs)
  })

  test("end with the outer language's terminator, even inside an inner token", () => {
    expect(scanText(nesting, '<%"a%>"').map(run => run.kind)).toEqual([
      "keyword",
      "plain",
      "keyword",
      "plain",
    ])
  })

  test("are whole however many chunks they span", () => {
    const state = stateWith(toy, `a/*${"x".repeat(100_000)}*/b`)
    expect([...runsIn(state, 50_000, 50_001)]).toEqual([
      { from: 1, to: 100_005, kind: "comment", language: "toy" },
    ])
  })

  test("are scanned only as far as a query needs", () => {
    const state = stateWith(toy, toySample.repeat(2000))
    expect([...runsIn(state, 20_000, 20_010)]).not.toEqual([])
    expect(scanStats(state).exactTo).toBeLessThan(25_000)
  })

  test("know the context at a position", () => {
    const state = stateWith(toy, "a /* b */ c")
    expect([0, 3, 4, 8, 9].map(pos => contextStack(state, pos)[0])).toEqual([
      "code",
      "code",
      "comment",
      "comment",
      "code",
    ])
  })
})

describe("blocks", () => {
  test("discard openers that a closer jumps over", () => expect(blockTexts("{(})")).toEqual(["{(}"]))
  test("pass over a stray closer", () => expect(blockTexts("{)}")).toEqual(["{)}"]))
  test("close whatever is innermost without a key", () => expect(blockTexts("{(!}")).toEqual(["{(!}", "(!"]))

  test("stretch their opener", () => {
    expect([...blocks(stateWith(toy, "{a^b}"))][0].open).toEqual({ from: 0, to: 3 })
  })

  test("fold only across lines and where the language allows", () => {
    expect([...blocks(stateWith(toy, "{}{\n}(\n)"))].map(block => block.foldable)).toEqual([
      false,
      true,
      false,
    ])
  })

  test("by level end before blank lines and the next one's comment", () => {
    expect(blockTexts("= A\na\n== B\nb\n  /*b*/\n\n/*c*/\n= C\n= D\nd\n")).toEqual([
      "= A\na\n== B\nb\n  /*b*/",
      "== B\nb\n  /*b*/",
      "= D\nd",
    ])
  })

  test("are the same in any range as in the whole", () => {
    const filler = "w".repeat(39).concat(" ").repeat(20)
    const piece = fc.constantFrom(..."{{}}(())!^", "\n= A\n", "\n== B\n", "\n=== C\n", "\n", filler, filler)
    const property = fc.property(fc.array(piece, { minLength: 300, maxLength: 600 }), pieces => {
      const doc = pieces.join("")
      const all = [...blocks(stateWith(toy, doc))]
      for (let from = 0; from < doc.length; from += 4999) {
        const touching = all.filter(({ open, close }) => open.from <= from + 9 && close.to >= from)
        expect([...blocks(stateWith(toy, doc), from, from + 9)]).toEqual(touching)
      }
    })
    fc.assert(property, { seed: 1, numRuns: 40 })
  })
})

describe("the outline", () => {
  test("nests entries and names their kinds", () => {
    expect(entries(toySample).map(({ name, kind, depth }) => `${depth} ${kind} ${name}`)).toEqual([
      "0 heading One",
      "1 include lib",
      "1 class Shape",
      "2 method area",
      "2 prototype later",
      "1 heading Two",
      "2 function main",
      "3 function inside",
    ])
  })

  test("spans each entry from its line's start to the end of its body", () => {
    const doc = "  pub fn a({b}) {\n} fn c();\nfn d {"
    expect(entries(doc).map(({ from, to }) => doc.slice(from, to))).toEqual([
      "pub fn a({b}) {\n}",
      "c();",
      "fn d {",
    ])
  })

  test("gives its names to the identifiers, but not those of headings and includes", () => {
    const names = [...identifiers(stateWith(toy, toySample))].map(({ name }) => name)
    expect(names).toEqual(["Shape", "area", "total", "later", "main", "inside"])
  })
})

test("keeps the value of an identifier that is an outline entry too", () => {
  const place = { name: "a", from: 0, to: 1 }
  const scan = scan => {
    scan.note({ role: "entry", kind: "constant", selection: { from: 0, to: 1 }, ...place })
    scan.note({ role: "identifier", value: "42", ...place })
    scan.run(0, scan.limit)
  }
  const state = stateWith({ id: "noted", name: "Noted", kinds: [{ name: "plain" }], scan }, "a")
  expect([...identifiers(state)]).toEqual([{ ...place, language: "noted", value: "42" }])
})
