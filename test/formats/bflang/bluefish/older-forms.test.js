// Forms that Bluefish's manual or its other releases have, and that Bluefish 2.2.12 ignores or rejects.
import { insertBracket } from "@codemirror/autocomplete"
import { describe, expect, test } from "vitest"
import { scanText, spellingRanges } from "../../../../src/index.js"
import { stateWith } from "../../../support/edits.js"
import { contextAfter, inserted, load, paint, symbols, warningsOf } from "./support.js"

describe("completion by attributes", () => {
  test.each([
    [`<element pattern="a" autocomplete="1"/><element pattern="b"/>`, ["a"]],
    [`<element pattern="a" autocomplete_append="()" autocomplete_backup_cursor="1"/>`, ["a(|)"]],
    [`<element pattern="[ab]" is_regex="1" autocomplete="1" autocomplete_string="b"/>`, ["b"]],
    [
      `<group autocomplete="1" autocomplete_append="("><element pattern="a"/><element pattern="b" autocomplete="0"/>
        <element pattern="c" autocomplete_append=";"/><element pattern="d" autocomplete_append=""/>
        <group highlight="A"><element pattern="e"/></group><group autocomplete="1"><element pattern="f"/></group></group>`,
      ["a(", "c;", "d", "e(", "f("],
    ],
    [`<group autocomplete="0"><element pattern="a" autocomplete_append="("/></group>`, []],
    [`<element pattern="a" autocomplete_append="("><autocomplete append="["/></element>`, ["a["]],
    [`<tag name="a" autocomplete="1" autocomplete_append=" "/>`, ["<a ", "<a>|</a>", "</a>"]],
    [`<group autocomplete_append=" />"><tag name="br" no_close="1"/></group>`, ["<br />"]],
  ])("%s", (body, expected) => {
    expect([inserted(load(body)), warningsOf(body)]).toEqual([expected, []])
  })

  test("works on an attribute", () => {
    const module = load(
      `<tag name="a"><attribute name="x" autocomplete_append="={}" autocomplete_backup_cursor="1"/></tag>`,
    )
    expect(inserted(module, "<a ")).toContain("x={|}")
  })

  test("is turned off by load_completion", () => {
    const options = { load_completion: false }
    expect(inserted(load(`<group autocomplete="1"><element pattern="a"/></group>`, { options }))).toEqual([])
  })
})

describe("tags", () => {
  test.each([
    `<tag name="a" attributes="x" attrib_highlight="B"/>`,
    `<group attrib_highlight="B"><tag name="a" attributes="x"/></group>`,
  ])("attrib_highlight colours attributes: %s", body => {
    expect([paint(load(body), "<a x>"), warningsOf(body)]).toEqual(["<a «B x»>", []])
  })

  test("autocomplete_tags turns off every offer of an end tag", () => {
    const header = '<option name="autocomplete_tags" default="1"/>'
    const on = load('<tag name="a"/>', { header })
    const off = on.withOptions({ autocomplete_tags: false })
    const offers = module => [
      inserted(module),
      inserted(module, "<a "),
      !!contextAfter(module, "<a>").closesTags,
    ]
    expect(offers(on)).toEqual([["<a>", "<a>|</a>", "</a>"], ["/>", ">|</a>"], true])
    expect(offers(off)).toEqual([["<a>"], ["/>", ">"], false])
  })

  test("one without a closer is offered as it is, also where its group says so", () => {
    const body = '<tag name="br" no_close="1"/><group no_close="1" sgml_shorttag="1"><tag name="hr"/></group>'
    expect([inserted(load(body)), inserted(load(body), "<hr ")]).toEqual([["<br>", "<hr>"], [">"]])
  })
})

test.each([
  ["ab(fg)?", "«A ab» «A abfg» abf abfg?"],
  ["a(b|c)?d", "«A ad» «A abd» «A acd» abcd"],
  ["(un)?do", "«A do» «A undo» un"],
  ["a(b)\\?", "a ab «A ab?»"],
])("a group can be optional: %s", (pattern, expected) => {
  const body = `<element pattern="${pattern}" is_regex="1" highlight="A"/>`
  expect([paint(load(body), expected.replace(/«A |»/g, "")), warningsOf(body)]).toEqual([expected, []])
})

test.each([
  [3, "x {«A x»} x"],
  [4, "«A x» {x} «A x»"],
])("condition_contextref names the start of a block in mode %i", (mode, expected) => {
  const body = `<element pattern="x" highlight="A" condition_mode="${mode}" condition_contextref="open"/>
    <element id="open" pattern="{" starts_block="1"/><element pattern="}" ends_block="1" blockstartelement="open"/>`
  expect([paint(load(body), "x {x} x"), warningsOf(body)]).toEqual([expected, []])
})

test.each([
  ['<element pattern="(">', "</element>", "("],
  ['<tag name="a">', "</tag>", "<a>"],
])("of two contexts in %s the last is entered, and the first can still be named", (start, end, opener) => {
  const body = `${start}
    <context ${symbols} highlight="A"><element id="x" pattern="x" highlight="C"/></context>
    <context ${symbols} highlight="B"><element idref="x"/></context>${end}`
  expect(paint(load(body), opener + "y x")).toBe(opener + "«B y »«C x»")
  expect(warningsOf(body)).toEqual([expect.stringMatching(/^4: .*only its last <context>/)])
})

test("a highlight whose style is unknown or missing keeps its kind, and one with the style none has no kind", () => {
  const header = '<highlight name="x" style="mine"/><highlight name="y"/><highlight name="z" style="none"/>'
  const body = [..."xyz"].map(name => `<element pattern="${name}" highlight="${name}"/>`).join("")
  expect(paint(load(body, { header }), "x y z")).toBe("«x x» «y y» z")
  expect(scanText(load(body, { header }), "x")[0].tag).toBeUndefined()
  expect(warningsOf(body, { header })).toEqual([expect.stringContaining('no style "mine"')])
})

test("mayfold and detect_indent are known", () => {
  const body = `<group mayfold="1"><element pattern="{" starts_block="1" mayfold="1"/><tag name="a" mayfold="0"/></group>`
  const parts = { properties: '<detect_indent enabled="1"/>', root: `${symbols} detect_indent="1"` }
  expect(warningsOf(body, parts)).toEqual([])
})

describe("a quote closes itself", () => {
  const escape = text => text.replace(/["\n]/g, char => `&#${char.charCodeAt(0)};`)
  const regex = pattern => `<element pattern="${escape(pattern)}" is_regex="1" highlight="string"/>`
  const context = (open, close) => `<element pattern="${escape(open)}"><context symbols="${escape(close)}">
    <element pattern="${escape(close)}" ends_context="1"/></context></element>`

  /** The quotes and brackets that close themselves at the end of a text. */
  function closing(module, text = "") {
    const state = stateWith(module, text).update({ selection: { anchor: text.length } }).state
    const closes = char => insertBracket(state, char)?.newDoc.length === text.length + 2
    return [..."(\"'`"].filter(closes).join("")
  }

  test.each([
    ["if a pattern takes a whole string", regex('"[^"]*"') + regex("'.'"), "(\"'"],
    ["if it enters a context that it leaves too", context('"', '"') + context("`", "`"), '("`'],
    ["not if no pattern starts with it", regex('"[^"]*"'), '("'],
    ["not if it quotes a symbol", regex("'[^ ']+") + regex("`[a-z`]+"), "("],
    ["not if it starts a comment", regex("'[^\n]*") + context("`", "\n"), "("],
  ])("%s", (_, body, expected) => {
    expect(closing(load(body, { root: symbols.replace(";=", ";`=") }))).toBe(expected)
  })

  test("if it opens a string only in an inner context", () => {
    const inner = `<element pattern="{"><context ${symbols}>${regex('"[^"]*"')}</context></element>`
    expect([closing(load(inner)), closing(load('<tag name="a"/>'), "<a x=")]).toEqual(['("', "(\"'"])
  })
})

describe("spell_decode_entities", () => {
  const body = '<element pattern="&amp;[a-z0-9#]+;" is_regex="1" highlight="A"/>'
  function checked(text, decodes) {
    const properties = `<default_spellcheck enabled="1" spell_decode_entities="${decodes}"/>`
    const ranges = spellingRanges(stateWith(load(body, { properties, root: 'symbols=" &amp;;"' }), text))
    return ranges.map(({ from, to }) => text.slice(from, to))
  }

  test.each([
    ["a caf&eacute; b", ["a ", " b"]],
    ["a &Eacute;l&egrave;ve na&#239;f b", ["a ", " ", " b"]],
    ["don&apos;t &apos;quoted&apos;", [" ", "quoted"]],
    ["one&nbsp;two&amp;three&#x20;four", ["one", "two", "three", "four"]],
    ["a&#9999999;b", ["a", "b"]],
  ])("checks no fragment of a word in %s", (text, expected) => {
    expect(checked(text, 1)).toEqual(expected)
  })

  test("is off unless the file asks for it", () => {
    expect(checked("a caf&eacute; b", 0)).toEqual(["a caf", " b"])
  })
})

describe("warnings", () => {
  const elements = (count, attribute) =>
    Array.from({ length: count }, (_, i) => `<element pattern="w${i}" ${attribute(i)}="1"/>`).join("\n")

  test("the same one at many places is given once, at the first, with a count", () => {
    expect(warningsOf(elements(2500, i => (i === 2400 ? "rare" : "odd")))).toEqual([
      '3: The attribute "odd" has no meaning on <element>. This is the first of 2,499 such warnings.',
      '2403: The attribute "rare" has no meaning on <element>.',
    ])
  })

  test("many that differ only in a name are given as one, which names others", () => {
    expect(warningsOf(elements(40, i => "odd" + i))).toEqual([
      expect.stringMatching(
        /^3: .*"odd0".* first of 40 such warnings\. Others are about "odd1", .* "odd8"\.$/,
      ),
    ])
  })

  test("two are both given", () => {
    expect(warningsOf(elements(2, () => "odd"))).toHaveLength(2)
  })

  test("those before an error are still given", () => {
    const warnings = []
    const onWarning = ({ message }) => warnings.push(message)
    expect(() => load('<element pattern="a" odd="1"/><element idref="gone"/>', { onWarning })).toThrow("gone")
    expect(warnings).toEqual([expect.stringContaining('"odd"')])
  })
})
