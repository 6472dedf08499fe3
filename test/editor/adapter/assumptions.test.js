// Each test tries one assumption of `src/editor/adapter/index.ts` on CodeMirror and Lezer alone, without our parser.
import { closeBrackets, insertBracket } from "@codemirror/autocomplete"
import {
  defineLanguageFacet,
  ensureSyntaxTree,
  indentOnInput,
  indentService,
  Language,
  ParseContext,
  syntaxTreeAvailable,
} from "@codemirror/language"
import { EditorState } from "@codemirror/state"
import { NodeType, Parser, Tree, TreeBuffer } from "@lezer/common"
import { classHighlighter, highlightTree } from "@lezer/highlight"
import { expect, test } from "vitest"
import {
  addedData,
  closedAt,
  growingNodeSet,
  patternFrom,
  LazyTop,
  LazyTree,
  parseAgain,
  reportUnfinished,
  requestedEnd,
  transactionEnd,
} from "../../../src/editor/adapter/index.js"

const named = NodeType.define({ id: 0, name: "Node" })

/** A language whose parser calls `onParse` with its context, and gives an empty tree. */
function languageThat(onParse, data) {
  const parser = new (class extends Parser {
    createParse(input) {
      const advance = () => (onParse(ParseContext.get()), new Tree(named, [], [], input.length))
      return { advance, parsedPos: 0, stoppedAt: null, stopAt() {} }
    }
  })()
  return new Language(defineLanguageFacet(data), parser)
}

/** A state whose parse never counts as finished, and what `requestedEnd` said each time that it ran. */
function unfinished(extensionsWith) {
  const requests = []
  const language = languageThat(context => {
    requests.push(requestedEnd(context))
    reportUnfinished(0, 10)
  })
  return { requests, state: EditorState.create({ doc: "0123456789", extensions: extensionsWith(language) }) }
}

test("1. ensureSyntaxTree asks by a viewport that starts at 0", () => {
  const { requests, state } = unfinished(language => [language, transactionEnd])
  ensureSyntaxTree(state, 7)
  expect(requests.at(-1)).toBe(7)
})

test("2. the parser runs before a field that reads the tree, in either order", () => {
  for (const order of [language => [language, transactionEnd], language => [transactionEnd, language]]) {
    const { requests, state } = unfinished(order)
    expect(state.update({ changes: { from: 0, insert: "a" } }).state.doc.length).toBe(11)
    expect(requests).toEqual([undefined, undefined])
  }
})

test("3. a finished parse can be made to run again", () => {
  const contexts = []
  const state = EditorState.create({
    doc: "abc",
    extensions: languageThat(context => contexts.push(context)),
  })
  ensureSyntaxTree(state, 3)
  expect(contexts).toHaveLength(1)
  parseAgain(contexts[0], state)
  expect(contexts).toHaveLength(2)
})

test("4. a skipping parser marks a range of another parse as unfinished", () => {
  const state = EditorState.create({
    doc: "a".repeat(1000),
    extensions: languageThat(() => reportUnfinished(500, 1000)),
  })
  expect([400, 600].map(pos => !!syntaxTreeAvailable(state, pos))).toEqual([true, false])
})

/** A top node with three children of a type, and the indexes of those whose own children were asked for. */
function threeChildren(type, length) {
  const made = []
  const child = index =>
    new LazyTree(type, length, () => {
      made.push(index)
      return { children: [new Tree(named, [], [], length)], positions: [0] }
    })
  const contents = () => ({ children: [0, 1, 2].map(child), positions: [0, length, 2 * length] })
  return { made, tree: new LazyTop(named, 3 * length, contents) }
}

test("5. a tree's children are read only when it is entered", () => {
  const { made, tree } = threeChildren(named, 10)
  expect(made).toEqual([])
  expect(tree.resolve(15).parent.from).toBe(10)
  expect(made).toEqual([1])
})

test("6. highlightTree passes over nameless nodes that the top node's cursor shows", () => {
  const { made, tree } = threeChildren(NodeType.none, 20_000)
  highlightTree(tree, classHighlighter, () => {}, 50_000, 50_010)
  expect(made).toEqual([2])
})

test("7. a node set sees types that are added later", () => {
  const types = []
  const buffer = new TreeBuffer(Uint16Array.of(0, 0, 1, 4), 1, growingNodeSet(types))
  types.push(named)
  expect(new Tree(named, [buffer], [0], 1).topNode.firstChild.type).toBe(named)
})

test("8. indentOnInput needs only `test` of its pattern", () => {
  const data = EditorState.languageData.of(() => [
    { indentOnInput: patternFrom(line => line.trim() === "}") },
  ])
  const state = EditorState.create({
    doc: "    ",
    extensions: [data, indentOnInput(), indentService.of(() => 2)],
  })
  const typed = insert =>
    state
      .update({ changes: { from: 4, insert }, selection: { anchor: 5 }, userEvent: "input.type" })
      .newDoc.toString()
  expect(["}", "a"].map(typed)).toEqual(["  }", "    a"])
})

test("9. a language's own data is the last value of its facet", () => {
  const language = languageThat(() => {}, { own: true })
  const state = EditorState.create({ extensions: [language, language.data.of({ added: true })] })
  expect(addedData(state, language)).toEqual([{ added: true }])
})

test("10. the effect of a closed bracket can be moved", () => {
  const before = EditorState.create({ doc: "a = f()", selection: { anchor: 6 }, extensions: closeBrackets() })
  expect(insertBracket(before, ")")).toBeNull()
  const { state } = insertBracket(before.update({ effects: closedAt(6) }).state, ")")
  expect([state.doc.toString(), state.selection.main.head]).toEqual(["a = f()", 7])
})
