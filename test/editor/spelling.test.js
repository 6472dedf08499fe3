import { EditorState } from "@codemirror/state"
import { expect, test } from "vitest"
import { spellingRanges, syntaxRuns } from "../../src/index.js"
import { markup, script } from "./languages.js"

function checked(module, doc, from, to) {
  const state = EditorState.create({ doc, extensions: syntaxRuns(module) })
  return spellingRanges(state, from, to).map(range => doc.slice(range.from, range.to))
}

test("a run's kind decides, or else its context", () => {
  const doc = 'Some text <p dir="ltr" x>more<script>code "string" // a note\n</script>'
  expect(checked(markup, doc)).toEqual(["Some text ", "more", "// a note"])
  expect(checked(markup, doc, 5, 27)).toEqual(["text ", "mo"])
})

test("a range is whole across chunks and is found in text that was not scanned", () => {
  const comment = `/*${"some words\n".repeat(1000)}*/`
  expect(checked(script, "code\n".repeat(5000) + comment + " code")).toEqual([comment])
})

test("another language's editor has none", () => {
  expect(spellingRanges(EditorState.create({ doc: "text" }))).toEqual([])
})
