import { CompletionContext } from "@codemirror/autocomplete"
import { markdown } from "@codemirror/lang-markdown"
import { ensureSyntaxTree } from "@codemirror/language"
import { EditorState } from "@codemirror/state"
import { EditorView } from "@codemirror/view"
import { describe, expect, test, vi } from "vitest"
import { insertEntry } from "../../../src/editor/completion/apply-completion.js"
import { completeInContext } from "../../../src/editor/completion/complete.js"
import { describeLanguage, externalNames, scanStats, syntaxRuns } from "../../../src/index.js"
import { markup, markupLanguage, script, scriptLanguage } from "../languages.js"
import { show, stateOf } from "../state.js"

function complete(state, explicit = false, view) {
  const pos = state.selection.main.head
  const request = new CompletionContext(state, pos, explicit, view)
  return completeInContext(request)
}

/** The labels that the sources in a state's language data give. */
async function fromSources(state) {
  const pos = state.selection.main.head
  const sources = state.languageDataAt("autocomplete", pos)
  const results = await Promise.all(sources.map(source => source(new CompletionContext(state, pos, false))))
  return results.flatMap(result => result?.options.map(option => option.label) ?? [])
}

/** The labels that start with what is replaced. */
function offered(state, explicit, view) {
  const result = complete(state, explicit, view)
  const prefix = result && state.sliceDoc(result.from, state.selection.main.head).toLowerCase()
  return (result?.options ?? [])
    .map(option => option.label)
    .filter(label => label.toLowerCase().startsWith(prefix))
}

function accept(state, label) {
  const { from, options } = complete(state, true)
  const { entry } = options.find(option => option.label === label)
  return show(state.update(insertEntry(state, entry, from, state.selection.main.head)).state)
}

test.each([
  ["re|", ["return"]],
  ["x |", []],
  ["let x1; 1|", []],
  ["a #pr|", ["#pragma"]],
  ["a #|", ["#pragma"]],
  ["a+pr|", ["print"]],
  ['let red; "re|"', []],
  ["let red; // re|", []],
  ["let red; /* re| */", []],
  ["let red; let red; fn read {} re|", ["return", "read", "red"]],
  ["let return; re|", ["return"]],
  ["let red|", []],
  ["let red; let red|", ["red"]],
  ['"let red" re|', ["return"]],
  ["label red; re|", ["return"]],
  ["field red; re|", ["return"]],
  ["field red; a.re|", ["red"]],
  ["let $red; $r|", ["$red"]],
  ["let $red; $|", ["$red"]],
  ["let $red; a %|", []],
  ["// really réal\nr|", ["return", "réal", "really"]],
  ["// really\n// re|", ["really"]],
  ['// really\n"re|"', []],
  ["let __proto__; let constructor; _|", ["__proto__"]],
])("%j", (text, labels) => {
  expect(offered(stateOf(script, text))).toEqual(labels)
})

describe.each(["word", "token"])("tags, with the %s as the prefix", prefix => {
  const module = markupLanguage(prefix)
  test.each([
    ["<|", ["<div>", "<div></div>", "</div>"]],
    ["<DI|", ["<div>", "<div></div>"]],
    ["<p d|", ["dir", "data-id"]],
    ['<p dir="r|"', ["rtl"]],
    ["<p><b></b><|", ["</p>", "<div>", "<div></div>", "</div>"]],
    ["<div></|", ["</div>"]],
    ["<p><|</p>", ["<div>", "<div></div>", "</div>"]],
    ["<p><p></|</p>", ["</p>", "</div>"]],
    ["<p> |", []],
    ["<div><d|", ["<div>", "<div></div>"]],
    ["<script>let dim; di|</script>", ["dim"]],
    ["<script>let dim</script><p di|", ["dir"]],
  ])("%j", (text, labels) => {
    expect(offered(stateOf(module, text))).toEqual(labels)
  })

  test("asking with nothing typed lists the context", () => {
    expect(offered(stateOf(module, "<p |>"), true)).toEqual(["dir", "data-id"])
    expect(offered(stateOf(module, '<p dir="|">'), true)).toEqual(["ltr", "rtl"])
  })
})

test.each([
  [script, "pr|", "print", "print(|)"],
  [script, "f(pr|)", "print", "f(print(|))"],
  [script, "pr|()", "print", "print(|)"],
  [script, "f(no|)", "now", "f(now()|)"],
  [script, "no|()", "now", "now()|"],
  [script, "#pr|area", "#pragma", "#pragma|area"],
  [script, "   be|", "begin", "   begin\n     |\n   end"],
  [script, "pr| pr| x|", "print", "print(|) print(|) x|"],
  [markup, "<di|>", "<div>", "<div>|"],
  [markup, "<div><di|</div>", "<div></div>", "<div><div>|</div></div>"],
])("accepting in case %#", (module, text, label, expected) => {
  expect(accept(stateOf(module, text), label)).toBe(expected)
})

test("options have types for their icons", () => {
  const { options } = complete(stateOf(script, "let a; fn b {} // word\n|"), true)
  const types = Object.fromEntries(options.map(({ label, type }) => [label, type]))
  expect(types).toMatchObject({
    return: "keyword",
    print: "function",
    a: "variable",
    b: "function",
    word: "text",
  })
})

test("a name goes with its last definition", () => {
  const filler = "x = 1\n".repeat(2000)
  let state = stateOf(script, `let zed\n${filler}let zed\n${filler}z|`)
  const remove = () => {
    const from = state.doc.toString().indexOf("let zed")
    state = state.update({ changes: { from, to: from + 7 } }).state
    return offered(state)
  }
  expect([offered(state), remove(), remove()]).toEqual([["zed"], ["zed"], []])
})

test("a result holds while the same word grows", () => {
  const { validFor } = complete(stateOf(script, "re|"))
  expect(["ret", "r", "ret("].map(text => validFor(text))).toEqual([true, false, false])
})

test("a host adds names, and keeps its own sources", () => {
  const names = [{ name: "remote", detail: "b.scr" }, { name: "rex", language: "other" }, { name: "red" }]
  const own = () => null
  const extensions = [
    externalNames.of(() => names),
    syntaxRuns(script).language.data.of({ autocomplete: own }),
  ]
  const state = stateOf(script, "let red; re|", { extensions })
  expect(offered(state)).toEqual(["return", "red", "remote"])
  expect(state.languageDataAt("autocomplete", 0)).toContain(own)
})

test("completion and its reference texts can be turned off", async () => {
  expect(await fromSources(stateOf(script, "pr|"))).toContain("print")
  expect(await fromSources(stateOf(script, "pr|", { config: { completion: false } }))).toEqual([])
  const infos = config => complete(stateOf(script, "pr|", { config })).options.filter(option => option.info)
  expect([infos({}).length, infos({ references: false }).length]).toEqual([1, 0])
})

test("a module that fails to list its entries is reported once", () => {
  const errors = []
  const completions = () => {
    throw new Error("no entries")
  }
  const extensions = EditorView.exceptionSink.of(error => errors.push(error.message))
  const state = stateOf(scriptLanguage({ completions }), "re|", { extensions })
  expect([offered(state), offered(state), errors]).toEqual([[], [], ["no entries"]])
})

test("a Markdown fence completes its language's entries", async () => {
  const inFence = code => {
    const extensions = markdown({ codeLanguages: [describeLanguage(script)] })
    const doc = "```scr\n" + code + "\n```"
    const state = EditorState.create({ doc, selection: { anchor: doc.length - 4 }, extensions })
    ensureSyntaxTree(state, doc.length, 1e4)
    return fromSources(state.update({}).state)
  }
  expect(await inFence("re")).toContain("return")
  expect(await inFence("// re")).toEqual([])
})

test("thousands of entries become options once", () => {
  const module = scriptLanguage({ entries: Array.from({ length: 5000 }, (_, i) => ({ label: `entry${i}` })) })
  const [first, second] = ["e|", "x en|"].map(text => complete(stateOf(module, text)).options)
  expect(first.length).toBeGreaterThan(5000)
  expect(first.every((option, i) => option === second[i])).toBe(true)
})

describe("a large document", () => {
  const lines = Array.from({ length: 40_000 }, (_, i) => `let name${i} // word${i}\n`).join("")

  test("offers the nearest names and all far ones that fit, and never scans", () => {
    const state = stateOf(script, `let zebra\n${lines}n| z`)
    const { scanned } = scanStats(state)
    const { options, validFor } = complete(state)
    expect(options.length).toBeLessThan(2500)
    expect(options.map(option => option.label)).toContain("name39999")
    expect(validFor("na")).toBe(false)
    expect(offered(state.update({ selection: { anchor: state.doc.length } }).state)).toEqual(["zebra"])
    expect(scanStats(state).scanned).toBe(scanned)
  })

  test("is read in parts in an editor, and only once", () => {
    const reader = { start: vi.fn() }
    const view = { plugin: () => reader }
    const state = stateOf(script, `let zebra\n${lines}z|`)
    expect(offered(state, false, view)).toEqual([])
    expect(reader.start).toHaveBeenCalled()
    offered(state)
    reader.start.mockClear()
    expect(offered(state.update(state.replaceSelection("e")).state, false, view)).toEqual(["zebra"])
    expect(reader.start).not.toHaveBeenCalled()
  })

  test("may be one huge word", () => {
    expect(offered(stateOf(script, `// ${"r".repeat(2e6)} real\nr|`))).toEqual(["return", "real"])
  })
})
