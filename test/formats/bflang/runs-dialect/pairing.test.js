import { describe, expect, test } from "vitest"
import { blocks } from "../../../../src/index.js"
import { stateWith } from "../../../support/edits.js"
import { language } from "./support.js"

const tags = (settings = "") => language(`<tag pattern="[^&lt;>/\\s]+" ${settings}/>`)

function pairsIn(module, text) {
  const slice = ({ from, to }) => text.slice(from, to)
  return [...blocks(stateWith(module, text))].map(({ open, close }) => slice(open) + slice(close))
}

describe("tags", () => {
  test.each([
    ["innermost", "entry"],
    ["name", "pieces"],
    ["remembers", "limits"],
  ])("</%s> passes over an unclosed <%s>", (outer, inner) => {
    expect(pairsIn(tags(), `<${outer}>\n<${inner}>\n</${outer}>\n`)).toEqual([`<${outer}></${outer}>`])
  })

  test("never pair under different names, however many there are", () => {
    // A value of 16 bits would join some 380 of these pairs, and one of 24 bits likely one.
    const names = prefix => Array.from({ length: 5000 }, (_, i) => prefix + i.toString(36))
    const openers = names("a").map(name => `<${name}>`)
    const closers = names("b").map(name => `</${name}>`)
    expect(pairsIn(tags(), ["<top>", ...openers, ...closers, "</top>"].join("\n"))).toEqual(["<top></top>"])
  })

  test("pair across many chunks, each of which numbers its names otherwise", () => {
    const text = `<x><far>${"<p><b>text</b></p>\n".repeat(3000)}<y></far>`
    const [first] = blocks(stateWith(tags(), text), 0, 8)
    expect([first.open.from, first.close.to]).toEqual([3, text.length])
  })

  test("ignore the case of ASCII letters only where the language says so", () => {
    const text = "<Div></dIV><É></é>"
    expect(pairsIn(tags('case_insens="1"'), text)).toEqual(["<Div></dIV>"])
    expect(pairsIn(tags(), text)).toEqual([])
  })
})
