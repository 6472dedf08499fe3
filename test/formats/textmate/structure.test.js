import { CompletionContext, insertBracket } from "@codemirror/autocomplete"
import { insertNewlineAndIndent, toggleComment } from "@codemirror/commands"
import { foldable, indentOnInput, indentRange } from "@codemirror/language"
import { keymap } from "@codemirror/view"
import { describe, expect, test, vi } from "vitest"
import { loadTextMate } from "../../../src/formats/textmate/index.js"
import { blocks, contextStack, outline } from "../../../src/index.js"
import { run, show, stateOf, type } from "../../editor/state.js"
import { toy, toyText } from "./support.js"

const plain = loadTextMate(toy)
const configuration = `{
  // As in VS Code's own files, there are comments and trailing commas.
  "comments": { "lineComment": { "comment": "///" }, "blockComment": ["/**", "**/"] },
  "brackets": [["(", ")"], ["do", "end"], ["{", "}"]],
  "autoClosingPairs": [["(", ")"], { "open": "\`", "close": "\`", "notIn": ["string"] }],
  "folding": { "markers": { "start": "^\\\\s*//region", "end": { "pattern": "^\\\\s*//END", "flags": "i" } } },
  "wordPattern": "[a-z?]+",
  "indentationRules": { "increaseIndentPattern": "\\\\bthen$", "decreaseIndentPattern": "^\\\\s*fi\\\\b" },
  "onEnterRules": [{ "beforeText": "^///", "action": { "indent": "none", "appendText": "/// " } }],
}`
const configured = loadTextMate(toy, { configuration })

/** For each line that folds, its number and what it hides. */
function folds(module, text) {
  const state = stateOf(module, text)
  return [...text.split("\n").keys()].flatMap(index => {
    const { from, to } = state.doc.line(index + 1)
    const range = foldable(state, from, to)
    return range ? `${index + 1}:${state.sliceDoc(range.from, range.to)}` : []
  })
}

const entries = (module, text) =>
  [...outline(stateOf(module, text))].map(({ depth, kind, name }) => `${depth} ${kind} ${name}`)

function enter(module, marked) {
  const state = stateOf(module, marked)
  const commands = state
    .facet(keymap)
    .flat()
    .filter(({ key }) => key === "Enter")
    .map(binding => binding.run)
  for (const command of [...commands, insertNewlineAndIndent]) {
    const after = run(command, state)
    if (after) return show(after)
  }
}

describe("blocks", () => {
  test("brackets pair outside literals, and in the code inside a string", () => {
    const state = stateOf(plain, 'f(")", /* ( */ [1], "${(2)}") // (')
    expect([...blocks(state)].map(({ open, close }) => state.sliceDoc(open.from, close.to))).toEqual([
      '(")", /* ( */ [1], "${(2)}")',
      "[1]",
      "{(2)}",
      "(2)",
    ])
  })

  test.each([
    ["braces", "if a {\n  b\n} else {\n  c\n}", ["1:\n  b\n", "3:\n  c\n"]],
    ["a brace on its own line", "fn f\n{\n  b\n}\nc", ["1:\n{\n  b\n}", "2:\n  b\n"]],
    ["indentation", "a\n  b\n// c\n    d\n\ne", ["1:\n  b\n// c\n    d", "2:\n// c\n    d"]],
    ["comments", "a\n/* b\n * c */\nd", ["2: b\n * c "]],
    ["strings, whose lines end no block", 'a\n  "b\nc"\n  d\ne', ['1:\n  "b\nc"\n  d', "2:b\nc"]],
  ])("%s fold", (_, text, expected) => expect(folds(plain, text)).toEqual(expected))

  test("a configuration's words and markers fold", () => {
    expect(folds(configured, "DO\ndone undo\nend")).toEqual(["1:\ndone undo\n"])
    expect(folds(configured, "//region a\nb\n//region\nc\n//end\n//end\nd")).toEqual([
      "1:\nb\n//region\nc\n//end\n",
      "3:\nc\n",
    ])
  })
})

describe("typing", () => {
  test("comment markers come from the grammar, or from a configuration", () => {
    expect(plain.contextOf(plain.startState).comments).toEqual({
      line: "//",
      block: { open: "/*", close: "*/" },
    })
    expect(show(run(toggleComment, stateOf(plain, "a|")))).toBe("// a|")
    expect(show(run(toggleComment, stateOf(configured, "a|")))).toBe("/// a|")
  })

  test("an embedded language has its own markers", () => {
    const page = {
      scopeName: "text.page",
      patterns: [
        { begin: "<!--", end: "-->", name: "comment.block" },
        { begin: "<%", end: "%>", contentName: "source.toy", patterns: [{ include: "source.toy" }] },
      ],
    }
    const module = loadTextMate([toy, page])
    expect(run(toggleComment, stateOf(module, "a|\n<%\nb\n%>")).doc.toString()).toBe("<!-- a -->\n<%\nb\n%>")
    const state = stateOf(module, "a\n<%\nb|\n%>")
    expect(run(toggleComment, state).doc.toString()).toBe("a\n<%\n// b\n%>")
    expect(contextStack(state, 6)).toEqual(["text.page", "source.toy"])
  })

  test("brackets indent, and other lines keep their place", () => {
    expect(enter(plain, "  f {|}")).toBe("  f {\n    |\n  }")
    expect(enter(plain, "a\n    b|")).toBe("a\n    b\n    |")
    expect(show(type(stateOf(plain, "f {\n  a\n  |", { extensions: indentOnInput() }), "}"))).toBe(
      "f {\n  a\n}|",
    )
    const state = stateOf(plain, "if a\n  b\nend")
    expect(indentRange(state, 0, state.doc.length).empty).toBe(true)
  })

  test("a configuration's rules indent", () => {
    expect(enter(configured, "if a then|")).toBe("if a then\n  |")
    expect(
      show(type(stateOf(configured, "if a then\n  b\n  |", { extensions: indentOnInput() }), "fi")),
    ).toBe("if a then\n  b\nfi|")
    expect(enter(configured, "/// a|")).toBe("/// a\n/// |")
  })

  test("a configuration says which pairs close", () => {
    expect(show(insertBracket(stateOf(configured, "a |"), "`").state)).toBe("a `|`")
    expect(insertBracket(stateOf(configured, "a |"), "[")).toBeNull()
  })

  test.each([
    [plain, "total? + other\nto|", "total"],
    [configured, "total? + other\nto|", "total?"],
  ])("completion offers the document's words: %#", async (module, marked, word) => {
    const state = stateOf(module, marked)
    const [source] = state.languageDataAt("autocomplete", state.doc.length)
    const { options } = await source(new CompletionContext(state, state.doc.length, false))
    expect(options.map(option => option.label)).toContain(word)
  })

  test("a faulty pattern of a configuration is a warning with its place", () => {
    const onWarning = vi.fn()
    loadTextMate(toy, { configuration: '{\n"wordPattern": "("}', onWarning })
    expect(onWarning.mock.calls).toEqual([
      [
        {
          file: "configuration",
          line: 2,
          column: 16,
          message: expect.stringContaining("wordPattern is faulty"),
        },
      ],
    ])
  })
})

describe("the outline", () => {
  test("is off for a grammar that was not measured", () => expect(entries(plain, toyText)).toEqual([]))

  test("lists definitions and not calls", () => {
    expect(entries(loadTextMate(toy, { outline: true }), toyText)).toEqual([
      "0 class Shape",
      "1 method area",
      "0 function main",
    ])
  })

  test("takes a host's selectors", () => {
    const module = loadTextMate(toy, { outline: { mark: "meta.function-call - string" } })
    expect(entries(module, toyText).map(entry => entry.slice(2))).toEqual(["mark print", "mark area"])
  })

  test("nests headings, which fold, and passes over fences", () => {
    const heading = level => ({
      match: `^#{${level}} (.*)`,
      name: `markup.heading.${level}`,
      captures: { 1: { name: "entity.name.section" } },
    })
    const fence = {
      begin: "^~~~",
      end: "^~~~",
      name: "markup.fenced_code.block",
      contentName: "source.toy",
      patterns: [{ include: "source.toy" }],
    }
    const module = loadTextMate([
      toy,
      { scopeName: "text.html.markdown", patterns: [heading(1), heading(2), fence] },
    ])
    const text = "# One (\n## Two\n~~~\nfn f {\n~~~\n# Three\na"
    expect(entries(module, text)).toEqual(["0 heading One (", "1 heading Two", "0 heading Three"])
    expect(folds(module, text)[0]).toBe("1:\n## Two\n~~~\nfn f {\n~~~")
  })
})
