// The index serves each format as far as its data allows.
import { readFileSync } from "node:fs"
import { EditorState } from "@codemirror/state"
import { syntaxIndex, usesOf } from "codemirror-syntax-runs"
import { loadBflang } from "codemirror-syntax-runs/bflang"
import { loadCodeless } from "codemirror-syntax-runs/codeless"
import { unpairedBlocks } from "codemirror-syntax-runs/lint"
import { loadLanguage } from "codemirror-syntax-runs/textmate/languages"
import { expect, test } from "vitest"
import tiny from "../../../demo/examples/tiny.js"

const bluefish = `<bflang name="Braces" version="2.0">
<header><highlight name="comment" style="comment"/><highlight name="string" style="string"/></header>
<definition><context symbols=" &#10;(){}&quot;/">
  <element pattern="//[^&#10;]*" is_regex="1" highlight="comment"/>
  <element pattern="&quot;[^&quot;]*&quot;" is_regex="1" highlight="string"/>
  <element id="open" pattern="{" starts_block="1"/>
  <element pattern="}" ends_block="1" blockstartelement="open"/>
</context></definition></bflang>`
const zig = readFileSync(new URL("../../../demo/examples/zig.plist", import.meta.url))

test.each([
  ["Bluefish", () => loadBflang(bluefish), "//"],
  ["BBEdit", () => loadCodeless(zig), "//"],
  ["a state table", () => tiny, "#"],
  ["TextMate", () => loadLanguage("swift"), "//"],
])("%s: uses and unpaired blocks", async (_, load, comment) => {
  const doc = `fn area() {\n  area("area }") ${comment} area }\n}\n}\n`
  const state = EditorState.create({ doc, extensions: syntaxIndex(await load()) })
  expect([...usesOf(state, 4)].map(use => use.from)).toEqual([3, 14])
  expect(unpairedBlocks(state).map(({ from, to }) => state.sliceDoc(from, to))).toEqual(["}"])
})
