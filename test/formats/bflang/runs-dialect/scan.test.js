import { describe, expect, test, vi } from "vitest"
import { blocks, identifiers, outline, runsIn, scanStats, scanText } from "../../../../src/index.js"
import { JoinedTable } from "../../../../src/match/joined-table.js"
import { expectEditedEqualsFresh, stateWith } from "../../../support/edits.js"
import { contextIn, language, offeredIn, bracketed } from "./support.js"

const x = String.raw

describe("matching", () => {
  test("takes the longest match, then the first rule, and backs up", () => {
    const module = language(x`<element text="-" highlight="operator"/><element text="-->" highlight="meta"/>
      <words highlight="keyword">if</words><element pattern="[a-z]+" highlight="name"/>`)
    expect(bracketed(module, "if iff --->")).toBe("[keyword if] [name iff] [operator -][meta -->]")
  })

  test("matches words only whole, by the word characters of the language", () => {
    const module = language(`<words highlight="keyword">if @media</words>`, {
      properties: `<smartselection characters="-"/>`,
    })
    expect(bracketed(module, "xif if-x éif if a@media")).toBe("xif if-x éif [keyword if] a[keyword @media]")
  })

  test("does not count trailing context, and falls back when it fails", () => {
    const module = language(x`<words highlight="keyword">if</words>
      <element pattern="\w+(?=\s*\()" highlight="macroName"/><element pattern="\w+" highlight="name"/>`)
    expect(bracketed(module, "if (f (g ,")).toBe("[keyword if] ([macroName f] ([name g] ,")
  })

  test("divides a match into parts, giving back what a later part needs", () => {
    const module = language(
      x`<element><part pattern="\w+" highlight="name"/><part text="x" highlight="meta"/></element>`,
    )
    expect(bracketed(module, "axbx.")).toBe("[name axb][meta x].")
  })

  test("chooses rules by the flag, which comments and spaces keep", () => {
    const module =
      language(x`<element pattern="\w+" sets="value"/><element text="="/><element text="#" sets="keep"/>
      <element pattern="/\w+/" not_after="value" highlight="regexp"/>`)
    expect(bracketed(module, "a # /b/ = /c/")).toBe("a # /b/ = [regexp /c/]")
  })

  test("reads a surrogate pair as one character, and a lone one too", () => {
    const module = language(
      x`<element pattern="'.'" highlight="character"/><element pattern="\p{Lu}" highlight="name"/>`,
    )
    expect(bracketed(module, "'😀' '\ud800' 𐐀𐐨")).toBe("[character '😀'] [character '\ud800'] [name 𐐀]𐐨")
  })
})

describe("contexts", () => {
  test("ends with the line unless a rule takes the break", () => {
    const module = language(
      x`<element text="#"><context highlight="meta" ends="line"><element pattern="\\\n"/></context></element>`,
    )
    expect(bracketed(module, "#a\\\nb\nc")).toBe("[meta #a\\\nb]\nc")
  })

  test("leaves where nothing matches, and replaces", () => {
    const module = language(`<element text="@" context="one"/><element text="z" highlight="atom"/>`, {
      rest: `<context id="one" ends="unmatched"><element text="1" ends_context="1" context="two"/></context>
        <context id="two" ends="unmatched"><element text="2" highlight="number"/></context>`,
    })
    expect(bracketed(module, "@122z2@z")).toBe("@1[number 22][atom z]2@[atom z]")
  })

  test("goes on when empty matches form a cycle", () => {
    const module = language(`<element pattern="" context="a"/><element text="x" highlight="name"/>`, {
      rest: `<context id="a" ends="unmatched"/>`,
    })
    expect(scanText(module, "ab".repeat(500)).at(-1).to).toBe(1000)
  })

  test("nests no deeper than its limit", () => {
    const module = language(`<element text="(" context="root"/>`)
    expect(contextIn(module, "(".repeat(3000) + "|").stack).toHaveLength(1001)
  })
})

const heredocs = () =>
  language(
    x`<element context="here" next_line="1"><part text="&lt;&lt;"/><part pattern="\w+" capture="delimiter"/></element>
    <element pattern="\s+"/>
    <element context="quoted"><part pattern="\bq"/><part pattern="[^\w\s]" capture="delimiter"/></element>`,
    {
      rest: x`<context id="here" highlight="string"><element ends_context="1" highlight="meta">
        <part pattern="^ *"/><part pattern="\w+$" matches="same"/></element></context>
      <context id="quoted" highlight="regexp"><element pattern="[^\w\s]" matches="mirror" ends_context="1"/>
        <element pattern="[(\[{]" matches="same" context="quoted"/></context>`,
    },
  )

const scalars = () =>
  language(
    x`<element pattern=" *" each_line="1" capture="delimiter" level_block="indent"><context ends="line">
      <element pattern="\w+(?=:)" highlight="name" outline="key" outline_body="current"/>
      <element pattern="\|$" ends_context="1" context="scalar"/></context></element>`,
    {
      rest: x`<context id="scalar" highlight="string">
        <element pattern=" *(?=\S)" each_line="1" matches="not_longer" peek="1" ends_context="1"/></context>`,
    },
  )

describe("captures", () => {
  test("queues here-documents in order", () => {
    expect(bracketed(heredocs(), "<<A <<B c\n  B\nAA\nA x\n A\nA\nB\nd")).toBe(
      "<<A <<B c\n[string   B\nAA\nA x\n][meta  A][string \nA\n][meta B]\nd",
    )
  })

  test("compares with a delimiter without its quotes", () => {
    const module = language(x`<element pattern="^&lt;.*" capture="delimiter"><context highlight="string">
      <element pattern="^.+$" matches="unquoted" ends_context="1"/></context></element>`)
    expect(bracketed(module, `<"a'"\\b'c'\n<abc\n<a'bc\nd`)).toBe(`[string <"a'"\\b'c'\n<abc\n<a'bc]\nd`)
  })

  test("mirrors and nests brackets", () => {
    expect(bracketed(heredocs(), "q{a{b}(c} q!d{! e")).toBe("[regexp q{a{b}(c}] [regexp q!d{!] e")
  })

  test("ends a fence at one that is at least as long", () => {
    const module = language(x`<element pattern="^~~~+" capture="delimiter"><context highlight="monospace">
      <element pattern="^~+$" matches="extends" ends_context="1"/></context></element>`)
    expect(bracketed(module, "~~~~\n~~~\n~~~~~\na")).toBe("[monospace ~~~~\n~~~\n~~~~~]\na")
  })

  test("ends a block at a dedent, and nests entries by indentation", () => {
    const text = "a:\n  b: |\n    c: d\n\n   e\n  f: |\ng:"
    expect(bracketed(scalars(), text)).toBe(
      "[name a]:\n  [name b]: [string |\n    c: d\n\n   e\n]  [name f]: [string |\n][name g]:",
    )
    const entries = [...outline(stateWith(scalars(), text))]
    expect(entries.map(({ name, depth }) => name + depth)).toEqual(["a0", "b1", "f1", "g0"])
  })

  test("gives the same after edits as afresh", () => {
    expectEditedEqualsFresh(heredocs(), "x <<A <<B\nq{\nA\nB\nq{a{b}}\n", { pieces: ["<<A", "\nA\n", "q("] })
    expectEditedEqualsFresh(scalars(), "a:\n  b: |\n    c: d\n  e: f\n", { pieces: ["|\n", "  ", "k:"] })
  })
})

const css = () =>
  language(`<words highlight="atom">red</words>`, {
    name: "CSS",
    properties: `<comment start="/*" end="*/"/>`,
  })
const html = () =>
  language(
    x`<group case_insens="1"><tag name="br" no_close="1"/><tag name="p"/>
    <tag name="a" attributes="href"><attribute name="target" values="_blank _self"/></tag>
    <tag name="style"><context embed="css"/></tag><tag pattern="[a-z]+" attributes="id"/></group>`,
    { name: "HTML", languages: css },
  )
const php = () =>
  language(
    `<element text="&lt;?"><context highlight="meta"><element text="?>" ends_context="1"/></context></element>`,
    {
      root: `embed="html"`,
      languages: html,
    },
  )

describe("tags", () => {
  test("pairs by name, with void and empty elements", () => {
    const text = "<DIV id=a><br><i/><p>x</div>"
    const found = [...blocks(stateWith(html(), text))].map(
      ({ open, close }) => text.slice(open.from, open.to) + text.slice(close.from, close.to),
    )
    expect(found.sort()).toEqual(["<DIV id=a></div>", "<i/>"])
  })

  test("completes tags, their own attributes and values", () => {
    expect(offeredIn(html(), "x |")).toEqual(["<br", "<p", "<a", "<style"])
    expect(offeredIn(html(), "<a |").sort()).toEqual(["href", "id", "target"])
    expect(offeredIn(html(), "<p |")).toEqual(["id"])
    expect(offeredIn(html(), '<A target="|"')).toEqual(["_blank", "_self"])
    expect(offeredIn(html(), '<a href="|"')).toEqual([])
  })

  test("completes the known names of a pattern, with their own attributes and values", () => {
    const module = language(
      `<tag pattern="[a-z]+" attributes="id"><known name="b i"/>
       <known name="a" attributes="href"><attribute name="target" values="_self"/></known></tag>`,
    )
    expect(offeredIn(module, "|")).toEqual(["<b", "<i", "<a"])
    expect(offeredIn(module, "<a |")).toEqual(["id", "href", "target"])
    expect(offeredIn(module, "<b |")).toEqual(["id"])
    for (const start of ['target="', "target='", 'target = "'])
      expect(offeredIn(module, `<a ${start}|`)).toEqual(["_self"])
  })

  test("lets a tag with a context of its own end there, before a general tag", () => {
    const module = language(`<tag name="a" attributes_idref="own"/><tag pattern="[a-z]+"/>`, {
      rest: `<context id="own"><element text=">" highlight="meta" ends_context="1"/></context>`,
    })
    expect(bracketed(module, "<a>")).toBe("[angleBracket <][tagName a][meta >]")
  })

  test("rescans little when a tag is typed", () => {
    const state = stateWith(html(), '<p id="x">text</p>\n'.repeat(10_000))
    expect([...runsIn(state)].length).toBeGreaterThan(50_000)
    const edited = state.update({ changes: { from: 19, insert: "<div>" } }).state
    expect([...runsIn(edited)].at(-1).to).toBe(edited.doc.length)
    expect(scanStats(edited).scanned).toBeLessThan(5000)
  })
})

describe("embedding", () => {
  test("seeks the inner language's end in one pass, however often a match seems to start", () => {
    const text = "<a>b</a>".repeat(1000)
    const module = php()
    const { read } = JoinedTable.prototype
    let characters = 0
    const spy = vi.spyOn(JoinedTable.prototype, "read").mockImplementation(function (scan, start, ...rest) {
      const end = read.call(this, scan, start, ...rest)
      characters += end - start
      return end
    })
    scanText(module, text)
    spy.mockRestore()
    expect(characters).toBeGreaterThan(text.length)
    expect(characters).toBeLessThan(text.length * 3)
  })

  test("resumes the inner language, two deep", () => {
    expect(bracketed(php(), '<a b="c<? " ?>d"><style>red<??> red</style>red')).toBe(
      '[angleBracket <][tagName a] [attributeName b][definitionOperator =][attributeValue "c][meta <? " ?>][attributeValue d"]' +
        "[angleBracket ><][tagName style][angleBracket >][atom red][meta <??>] [atom red][angleBracket </][tagName style][angleBracket >]red",
    )
    expect(contextIn(php(), "<style> |").comments).toEqual({ block: { open: "/*", close: "*/" } })
  })

  test("loads a captured language late", async () => {
    const loading = Promise.resolve(css())
    const module = language(
      x`<element next_line="1"><part text="~"/><part pattern="\w+" capture="name"/>
      <context embed="*" highlight="monospace"><element pattern="^~" ends_context="1"/></context></element>`,
      { languages: name => (name === "css" ? loading : undefined) },
    )
    const text = "~CSS\nred\n~ ~no\nred"
    expect(bracketed(module, text)).toBe("~CSS\n[monospace red\n~] ~no\n[monospace red]")
    await new Promise(resolve => setTimeout(resolve))
    expect(bracketed(module, text)).toBe("~CSS\n[atom red]\n[monospace ~] ~no\n[monospace red]")
  })

  test("gives the same after edits as afresh", () => {
    expectEditedEqualsFresh(php(), '<p id="<? a ?>">b</p>\n<style>red <? c ?>\n</style>\n', {
      pieces: ["<?", "?>", "<style>", "</style>", "<a ", ">"],
    })
  })
})

describe("definitions and options", () => {
  test("finds definitions that have no keyword", () => {
    const module =
      language(x`<element pattern="\w+(?=\()" outline="function" outline_body="brace" outline_bodiless="prototype"/>
      <element pattern="\w+(?= =)" identifier="variable"/><element pattern="\w+"/><element text=";" outline_end="1"/>
      <element text="{" starts_block="brace"/><element text="}" ends_block="brace"/>`)
    const state = stateWith(module, "f();\ng() { n = 1 }")
    expect([...outline(state)].map(({ name, kind }) => `${kind} ${name}`)).toEqual([
      "prototype f",
      "function g",
    ])
    expect([...identifiers(state)].map(({ name }) => name)).toContain("n")
  })

  test("offers members after a dot, and keywords elsewhere", () => {
    const module =
      language(`<words highlight="keyword" not_after="dot">let</words><element text="." sets="dot"/>
      <autocomplete after="dot">log</autocomplete>`)
    expect([offeredIn(module, "a |"), offeredIn(module, "a.|")]).toEqual([["let"], ["log"]])
  })

  test("switches rules, completions and folds", () => {
    const module = language(
      `<group class="new"><words highlight="keyword">let</words></group><autocomplete notclass="new">old</autocomplete>
      <words class="is_other" highlight="atom">x</words><element text="{" starts_block="b"/><element text="}" ends_block="b"/>`,
      {
        header: `<option name="new" default="1"/><option name="b_foldable" default="1"/><files first_line="#!.*sh$"/>`,
      },
    )
    const old = module.withOptions({ new: false, b_foldable: false })
    expect([bracketed(module, "let x"), bracketed(old, "let x")]).toEqual(["[keyword let] x", "let x"])
    expect([offeredIn(module, "|"), offeredIn(old, "|")]).toEqual([["let"], ["old"]])
    expect([module, old].map(one => [...blocks(stateWith(one, "{\n}"))][0].foldable)).toEqual([true, false])
    expect(["#!/bin/sh\nx", "x\n#!sh"].map(text => module.files.guess(text) > 0)).toEqual([true, false])
  })
})
