import { readFileSync } from "node:fs"
import { describe, expect, test } from "vitest"
import { loadBflang } from "../../../../src/formats/bflang/index.js"
import { blocks, outline, scanText } from "../../../../src/index.js"
import { expectEditedEqualsFresh, stateWith } from "../../../support/edits.js"

const load = (definition, { properties = "", ...config } = {}) =>
  loadBflang(
    `<bflang name="T" dialect="runs"><properties>${properties}</properties><definition>${definition}</definition></bflang>`,
    config,
  )

/** Each block's name and text. */
const blockTexts = (module, doc) =>
  [...blocks(stateWith(module, doc))].map(
    ({ name, open, close }) => `${name} ${doc.slice(open.from, close.to)}`,
  )

describe("the manual's containers", () => {
  const manual = readFileSync(new URL("../../../../docs/dialect.md", import.meta.url), "utf8")
  const module = load(/### Containers[^]*?```xml([^]*?)```/.exec(manual)[1])

  test("last while their prefixes do", () => {
    expect(blockTexts(module, "> 1. a\n>    b\n>\n>    c\n> d\ne")).toEqual([
      "quote > 1. a\n>    b\n>\n>    c\n> d",
      "item 1. a\n>    b\n>\n>    c",
    ])
  })

  test("colour a prefix by its own rule", () => {
    expect(scanText(module, "> a\n> b").filter(run => run.kind === "meta")).toMatchObject([
      { from: 4, to: 6 },
    ])
  })

  test("share a tab between two items", () => {
    expect(blockTexts(module, "1. a\n\t1. b\n\t\tc\n\td\ne")).toEqual([
      "item 1. a\n\t1. b\n\t\tc\n\td",
      "item 1. b\n\t\tc",
    ])
  })

  test("can be thousands deep", () => {
    const doc = `${"> ".repeat(3000)}a\n`.repeat(3) + "b"
    expect(scanText(module, doc).at(-1).to).toBe(doc.length)
  })

  test("are the same after edits as afresh", () => {
    const pieces = ["> ", "\n> ", "1. ", "\n   ", "\t"]
    expectEditedEqualsFresh(module, "> 1. a\n>    b\n\n1. c\n\n   > d\n", { pieces, size: 4000, runs: 8 })
  })
})

test("a context closes its block however it is left", () => {
  const module = load(`<context>
    <element text="(" starts_block="round" context="round"/>
  </context>
  <context id="round" ends_block="round">
    <element text="[" starts_block="square" context="square"/>
    <element text=")" ends_context="1"/>
  </context>
  <context id="square" ends_block="square"><element text="!" ends_context="2"/></context>`)
  expect(blockTexts(module, "(a) (b [c! d")).toEqual(["round (a)", "round (b [c!", "square [c!"])
})

describe("names without markup", () => {
  const definition = `<context>
    <element pattern="&lt;h>.*" peek="1" outline="heading" outline_prose="1" context="line"/>
  </context>
  <context id="line" ends="line">
    <element pattern="&lt;/?\\w+>" highlight="tagName"/>
    <element pattern="&amp;#?\\w+;" highlight="character"/>
  </context>`

  test("use the characters that the language names", () => {
    const module = load(definition, { properties: "<characters>and=26</characters>" })
    const state = stateWith(module, "<h>A <i>&and;</i> &amp; &#9999999;</h>\n<h></h>")
    expect([...outline(state)].map(entry => entry.name)).toEqual(["A & &amp; &#9999999;"])
  })

  test("refuse a faulty list of characters", () => {
    expect(() => load(definition, { properties: "<characters>and</characters>" })).toThrow(
      /:1:\d+: "and" is not a name and a hexadecimal code/,
    )
  })
})

test("an unknown style is a warning, and an unknown prefix an error", () => {
  const warnings = []
  load(`<context><element text="a" starts_block="b" block_style="loud"/></context>`, {
    onWarning: ({ message }) => warnings.push(message),
  })
  expect(warnings).toEqual(['The block_style "loud" is not a tag of @lezer/highlight.'])
  expect(() => load(`<context><element text="a"><context line_prefix="nope"/></element></context>`)).toThrow(
    /"nope"/,
  )
})
