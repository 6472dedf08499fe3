import { expect, test, vi } from "vitest"
import compiled from "../../fixtures/textmate-format-1/toy.js"
import { compiledTextMate } from "../../../src/formats/textmate/compiled.js"
import { loadTextMate, loadTextMateFromUrl, scopesOf } from "../../../src/formats/textmate/index.js"
import { stateTable } from "../../../src/formats/states/index.js"
import { chooseLanguage, LanguageError } from "../../../src/index.js"
import { highlightToHtml, highlightToHtmlAsync } from "../../../src/tools/html.js"
import { bracketed, grammarOf, toy } from "./support.js"

const digits = grammarOf([{ match: "\\d", name: "constant.numeric" }])
const json = JSON.stringify(digits)
const xml = `<?xml version="1.0"?>
<plist><dict><key>scopeName</key><string>source.t</string><key>patterns</key><array>
  <dict><key>match</key><string>\\d</string><key>name</key><string>constant.numeric</string></dict>
</array></dict></plist>`

test.each([
  ["an object", digits],
  ["JSON", json],
  ["JSON with comments", "// digits\n" + json.replace(/}$/, ",}")],
  ["bytes in UTF-16", Buffer.from("\uFEFF" + json, "utf16le")],
  ["an XML property list", xml],
  [
    "an old-style property list",
    `{ scopeName = "source.t"; patterns = ({ match = "[0-9]"; name = "constant.numeric"; }); }`,
  ],
  ["an array", [{ ...digits, scopeName: "source.d" }, grammarOf([{ include: "source.d" }])]],
  ["a module", { default: [digits] }],
])("a grammar loads as %s", (_, source) =>
  expect(bracketed(loadTextMate(source), "a 1")).toBe("a [number 1]"),
)

test.each([
  ["", "g:1:1: The file is empty."],
  ['{\n  "scopeName": "a"\n  "patterns": []}', "g:3:3: The JSON is faulty here: comma expected."],
  [
    "name: Toy\nscopeName: source.toy",
    "g:1:1: The JSON is faulty here: invalid symbol. The file must be JSON or a property list. Parse YAML first",
  ],
  ['{"name": "a"}', 'g:1:1: This is not a TextMate grammar: it needs a "scopeName"'],
  ['{"scopeName": "a",\n "patterns": 1}', 'g:2:14: The "patterns" of a grammar must be a list'],
  ["[]", "g:1:1: The list of grammars is empty."],
  ["[".repeat(100_000), "g:1:1: The JSON nests too deeply."],
  [xml.replace("</array>", ""), "g:4:"],
])("a file that cannot load says why and where: %#", (source, message) => {
  const load = () => loadTextMate(source, { file: "g" })
  expect(load).toThrow(LanguageError)
  expect(load).toThrow(message)
})

test("misuse throws at once", () => {
  expect(() => loadTextMate(undefined)).toThrow(TypeError)
  expect(() => loadTextMate(Promise.resolve(toy))).toThrow(/await it/)
  expect(() => loadTextMate(toy, { theme: toy })).toThrow(/not a theme/)
  expect(() => scopesOf(stateTable({ name: "t", states: { start: [] } }), "")).toThrow(
    /not made from a TextMate grammar/,
  )
})

test.each([
  [JSON.stringify(grammarOf([{ match: "(" }]), null, 1), { line: 5, column: 13 }],
  [xml.replace("\\d", "("), { line: 3, column: 25 }],
])("a warning has the place of its pattern: %#", (source, place) => {
  const onWarning = vi.fn()
  bracketed(loadTextMate(source, { file: "g", onWarning }), "a")
  expect(onWarning.mock.calls).toEqual([[expect.objectContaining({ file: "g", ...place })]])
})

test("a grammar gives its name and its files, and a copy of its module still has scopes", () => {
  const module = loadTextMate(toy)
  expect(module).toMatchObject({ id: "toy", name: "Toy" })
  for (const file of [{ name: "a.toy" }, { name: "Toyfile" }, { text: "#!/bin/toy\n" }])
    expect(chooseLanguage([module], file)).toBe(module)
  expect(chooseLanguage([module], { name: "a.c", text: "#!/bin/sh\ntoy" })).toBeUndefined()
  expect([...scopesOf({ ...module }, "1\n")]).toEqual([
    { from: 0, to: 1, scopes: ["source.toy", "constant.numeric.toy"] },
    { from: 1, to: 2, scopes: ["source.toy"] },
  ])
})

const host = {
  scopeName: "text.host",
  patterns: [{ begin: "<", end: ">", name: "string", patterns: [{ include: "source.t" }] }],
}
const span = (tag, text) => `<span class="tok-${tag}">${text}</span>`

test("another grammar is asked for once, when a text needs it, and may come late", async () => {
  const grammars = vi.fn(async () => json)
  const module = loadTextMate(host, { grammars })
  expect(highlightToHtml(module, "1")).toBe("1")
  expect(grammars).not.toHaveBeenCalled()
  expect(highlightToHtml(module, "<1")).toBe(span("string", "&lt;1"))
  expect(await highlightToHtmlAsync(module, "<1")).toBe(span("string", "&lt;") + span("number", "1"))
  expect(grammars.mock.calls).toEqual([["source.t"]])
})

test.each([
  ["is missing", async () => undefined, 0],
  ["is refused", () => Promise.reject(new Error("offline")), 1],
  ["is faulty", async () => "{", 1],
  ["throws", () => [].at(0).name, 1],
])("a rule is dropped once its only grammar %s", async (_, grammars, warnings) => {
  const onWarning = vi.fn()
  expect(await highlightToHtmlAsync(loadTextMate(host, { grammars, onWarning }), "<1")).toBe("&lt;1")
  expect(onWarning).toHaveBeenCalledTimes(warnings)
})

test("an injection comes by `injectTo` in an array, or late by its scope name", async () => {
  const injection = { ...digits, scopeName: "digits", injectionSelector: "L:text" }
  const plain = { scopeName: "text.host", patterns: [] }
  expect(bracketed(loadTextMate([{ ...injection, injectTo: ["text"] }, plain]), "1")).toBe("[number 1]")
  expect(bracketed(loadTextMate([{ ...injection, injectTo: ["source"] }, plain]), "1")).toBe("1")
  const late = loadTextMate(plain, { injections: ["digits"], grammars: async () => injection })
  expect(await highlightToHtmlAsync(late, "1")).toBe(span("number", "1"))
})

test("a grammar loads from a URL", async () => {
  const fetch = async url => new Response(json, { status: url.endsWith("t.json") ? 200 : 404 })
  expect(bracketed(await loadTextMateFromUrl("https://example.test/t.json", { fetch }), "1")).toBe(
    "[number 1]",
  )
  await expect(loadTextMateFromUrl("https://example.test/none", { fetch })).rejects.toThrow(
    /example.test\/none:1:1: .*404/,
  )
})

// Never change or compile again the files of a format: add a folder for each new one.
test("a grammar that was compiled to format 1 opens whole", () => {
  expect(bracketed(compiled, "if <1> TODO")).toBe(
    "[controlKeyword #ff0000 bold if] <[number 1]> [invalid TODO]",
  )
  expect(compiled.contextOf(compiled.startState).comments).toEqual({ line: "--" })
  expect(compiled.editorColors.background).toBe("#101010")
  expect(() => compiledTextMate(2, "{}")).toThrow(/format 2/)
})
