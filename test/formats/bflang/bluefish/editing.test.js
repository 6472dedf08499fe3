import { defaultHighlightStyle } from "@codemirror/language"
import { oneDarkHighlightStyle } from "@codemirror/theme-one-dark"
import { describe, expect, test } from "vitest"
import { spellingRanges } from "../../../../src/index.js"
import { parseTags } from "../../../../src/module/kinds.js"
import { stateWith } from "../../../support/edits.js"
import { contextAfter, inserted, load, offered, symbols } from "./support.js"

describe("completion", () => {
  const functions = `<group highlight="function"><element pattern="early"/>
    <autocomplete append="();" backup_cursor="2"/>
    <element pattern="call"><reference>
      Calls <b>a &lt; b</b>.
    </reference></element>
    <element pattern="own"><autocomplete string="own {&#10;}"/><autocomplete enable="1"/></element>
    <element pattern="never"><autocomplete enable="0"/></element>
    <element pattern="kept"><autocomplete append=""/><autocomplete string="x" class="is_Other"/></element>
    <element pattern="[0-9]+" is_regex="1"/>
    <group><autocomplete enable="1"/><element pattern="inner"/></group></group>`

  test("entries come from an element, or else from the groups before it", () => {
    expect(inserted(load(functions))).toEqual(["call(|);", "own {\n}", "own", "kept(|);", "inner"])
  })

  test("an entry has a short label, an icon and its reference as markup", () => {
    const context = contextAfter(load(functions), "")
    const [call, own] = context.completions()
    expect([call.label, call.type, own.label]).toEqual(["call", "function", "own { }"])
    expect([call.reference(), context.referenceFor("call")()]).toEqual(
      Array(2).fill("Calls <b>a &lt; b</b>."),
    )
  })

  test("options turn entries and references off", () => {
    expect(inserted(load(functions, { options: { load_completion: false } }))).toEqual([])
    const context = contextAfter(load(functions, { options: { load_reference: false } }), "")
    expect(context.referenceFor("call")).toBeUndefined()
  })

  test("an entry can have a condition", () => {
    const module = load(`<element pattern="x">
        <autocomplete enable="1" condition_mode="1" condition_relation="0" condition_contextref="c"/></element>
      <element pattern="("><context id="c" ${symbols}><element idref="x"/></context></element>`)
    expect([inserted(module), inserted(module, "( ")]).toEqual([[], ["x"]])
  })

  const tags = `<group attrib_autocomplete_append='=""' attrib_autocomplete_backup_cursor="1">
    <tag name="a" attributes="href" attributes_id="k"><attribute name="dir" values="ltr"/></tag>
    <tag name="b" attributes_idref="k"><autocomplete append=" x>"/></tag>
    <tag name="br" no_close="1" sgml_shorttag="1"/></group>`

  test("tags offer themselves, their attributes and their values", () => {
    const module = load(tags)
    expect(inserted(module)).toEqual(["<a>", "<a>|</a>", "</a>", "<b x>", "<b>|</b>", "</b>", "<br>"])
    expect(inserted(module, "<a ")).toEqual(['href="|"', "/>", 'dir="|"', ">|</a>", ">|</b>"])
    expect(inserted(module, "<br ")).toEqual([">"])
    expect(offered(module, '<a dir="')).toEqual(['"ltr"'])
  })

  test("in a shared attribute context only the open tag is closed", () => {
    expect(offered(load(tags), "<b ").filter(label => label[0] === ">")).toEqual(["></b>"])
  })

  test("autoclose_tags turns off the entries that add a closer", () => {
    const module = load('<tag name="a"/>', { options: { autoclose_tags: false } })
    expect([inserted(module), inserted(module, "<a ")]).toEqual([
      ["<a>", "</a>"],
      ["/>", ">"],
    ])
  })

  test("the innermost open tag can be closed when a regular expression opened it", () => {
    const module = load(`<element pattern="&lt;[a-z]+" is_regex="1" starts_block="1"/>
      <element pattern="&lt;/[a-z]+>" is_regex="1" tagclose_from_blockstack="1"/>`)
    expect(offered(module, "<item> </")).toEqual(["</item>"])
  })

  test("identifiers are offered in the context that they were found in", () => {
    const module = load(`<element pattern="$[a-z]+" is_regex="1" identifier_mode="2" identifier_autocomp="1"/>
      <element pattern="("><context ${symbols}><element idref="$[a-z]+"/></context></element>`)
    expect([offered(module, "$one $o"), offered(module, "$one ( $other $o")]).toEqual([["$one"], ["$other"]])
  })
})

describe("properties", () => {
  const properties = `<comment type="block" start="{"/><comment type="line" start="#"/>
    <comment id="slash" type="line" start="//"/><comment type="block" start="(*" end="*)"/>
    <smartindent characters="{["/><smartoutdent characters="}"/><smartselection characters="$"/>
    <default_spellcheck enabled="1"/>`
  const body = `<element pattern="if" highlight="keyword"/>
    <element pattern="(" highlight="brackets">
    <context ${symbols} commentid_line="slash" commentid_block="none" default_spellcheck="0">
      <element pattern="'[a-z]+'" is_regex="1" highlight="string"/>
      <element pattern="["><context ${symbols} commentid_line="unknown"/></element></context></element>`
  const module = load(body, { properties })

  test("comment markers follow the context", () => {
    expect(["", "( ", "([ "].map(text => contextAfter(module, text).comments)).toEqual([
      { line: "#", block: { open: "(*", close: "*)" } },
      { line: "//" },
      { line: "//" },
    ])
  })

  test("indentation and word characters", () => {
    expect(contextAfter(module, "")).toMatchObject({
      indentAfter: ["{", "["],
      outdentBefore: ["}"],
      wordChars: "$",
    })
  })

  test("spelling follows the style, and for unstyled text the context", () => {
    const text = "one if two(three 'four'"
    const ranges = [...spellingRanges(stateWith(module, text))]
    expect(ranges.map(({ from, to }) => text.slice(from, to))).toEqual(["one ", " two", "'four'"])
  })
})

test("file types have suffixes for their MIME types", () => {
  const types = ["text/x-csrc", "text/x-chdr", "text/plain?.inc", "text/x-constructor"]
  expect(load("", { header: types.map(type => `<mime type="${type}"/>`).join("") }).files).toEqual({
    mimeTypes: ["text/x-csrc", "text/x-chdr", "text/plain?inc", "text/x-constructor"],
    suffixes: [".c", ".h", ".inc"],
    headerSuffixes: [".h"],
  })
})

test.each(
  `attribute comment function keyword preprocessor string string-no-spell-check tag type value variable warning
  special-attribute special-function special-keyword special-string special-tag special-tag2 special-tag3
  special-type special-value special-warning`.split(/\s+/),
)("the style %s has a colour in the default theme and in One Dark", style => {
  const { kinds } = load("", { header: `<highlight name="x" style="${style}"/>` })
  const tags = parseTags(kinds[1].tag)
  for (const theme of [defaultHighlightStyle, oneDarkHighlightStyle]) {
    const rule = theme.module
      .getRules()
      .split("\n")
      .find(rule => rule.startsWith(`.${theme.style(tags)} `))
    expect(rule).toContain("color:")
  }
})
