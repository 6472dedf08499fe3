// Questions about a text in a bundled language, as a user would put them. In a text, `‸` is a caret, `«…»` is what a
// jump selects, and `‹…›` is a stretch whose kind is asked for.
import { CompletionContext } from "@codemirror/autocomplete"
import { ensureSyntaxTree, foldable, getIndentation, indentUnit } from "@codemirror/language"
import { EditorState } from "@codemirror/state"
import { describe, expect, test } from "vitest"
import { loadLanguage } from "../../dist/languages/index.js"
import { unpairedBlocks } from "../../src/editor/lint/index.js"
import { goToDefinition, kindAt, outline, runsIn, syntaxRuns } from "../../src/index.js"

const unmarked = marked => marked.replace(/[‸«»‹›]/g, "")
const placesOf = (marked, sign) =>
  [...marked.matchAll(RegExp(sign, "g"))].map(({ index }) => unmarked(marked.slice(0, index)).length)
const listOf = words => (typeof words === "string" ? words.split(" ").filter(Boolean) : words)

/** Loads a language by any of its names. */
export async function questionsFor(name) {
  const extensions = [syntaxRuns(await loadLanguage(name)), indentUnit.of("  ")]

  /** A scanned state, with its caret at the first `‸` or else at the end. */
  function stateOf(marked) {
    const doc = unmarked(marked)
    const [anchor = doc.length] = placesOf(marked, "‸")
    const state = EditorState.create({ doc, selection: { anchor }, extensions })
    ensureSyntaxTree(state, doc.length, Infinity)
    return state.update({}).state
  }

  /** The labels in the list that opens by itself: `all` of them, and those `fitting` what is typed. */
  function listAt(marked) {
    const state = stateOf(marked)
    const pos = state.selection.main.head
    const [source] = state.languageDataAt("autocomplete", pos)
    const result = source(new CompletionContext(state, pos, false))
    const all = result?.options.map(({ label }) => label) ?? []
    const fits = label => label.toLowerCase().startsWith(state.sliceDoc(result.from, pos).toLowerCase())
    return { all, fitting: all.filter(fits) }
  }

  return {
    stateOf,
    kindAt: marked => kindAt(stateOf(marked), placesOf(marked, "‸")[0]),
    /** The kinds of the marked stretch, joined by `+`. */
    kindOf(marked) {
      const [from, to] = placesOf(marked, "[‹›]")
      const runs = [...runsIn(stateOf(marked))].filter(run => run.to > from && run.from < to)
      return [...new Set(runs.map(run => run.kind))].join("+")
    },
    /** Each entry as its depth, kind and name: `1 method area`. */
    outlineOf: text => [...outline(stateOf(text))].map(({ depth, kind, name }) => `${depth} ${kind} ${name}`),
    /** The names in the outline, each after one `>` for each entry that holds it. */
    namesInOutline: text => [...outline(stateOf(text))].map(({ depth, name }) => ">".repeat(depth) + name),
    /** The first and the last line of each fold. */
    foldsOf(text) {
      const state = stateOf(text)
      return text.split("\n").flatMap((_, index) => {
        const line = state.doc.line(index + 1)
        const range = foldable(state, line.from, line.to)
        return range ? `${line.number}-${state.doc.lineAt(range.to).number}` : []
      })
    },
    /** The brackets and block words that lack a partner. */
    unpairedIn: text => unpairedBlocks(stateOf(text)).map(({ from, to }) => text.slice(from, to)),
    indentAt: marked => getIndentation(stateOf(marked), placesOf(marked, "‸")[0]),
    offeredAt: marked => listAt(marked).fitting,
    /** The list has all the labels in `wanted`, and none in `unwanted`. Each is an array, or words with spaces. */
    expectOffers(marked, wanted, unwanted = []) {
      const { all, fitting } = listAt(marked)
      expect(listOf(wanted).filter(label => !fitting.includes(label))).toEqual([])
      expect(listOf(unwanted).filter(label => all.includes(label))).toEqual([])
    },
    /** A jump from each caret selects what is marked. Where nothing is, there is no jump. */
    expectJumps(marked) {
      const state = stateOf(marked)
      const text = unmarked(marked)
      const carets = placesOf(marked, "‸")
      expect(carets).not.toEqual([])
      for (const anchor of carets) {
        let landed = text
        goToDefinition({
          state: state.update({ selection: { anchor } }).state,
          dispatch({ newSelection: { main } }) {
            landed = `${text.slice(0, main.from)}«${text.slice(main.from, main.to)}»${text.slice(main.to)}`
          },
        })
        expect(landed, `from offset ${anchor}`).toBe(marked.replaceAll("‸", ""))
      }
    },
  }
}

/** Makes a test of each row in some tables. `shut` lists places where nothing is offered. */
export async function describeTables(name, tables) {
  const { kinds = [], outlines = [], folds = [], indents = [], offers = [], shut = [], jumps = [] } = tables
  const ask = await questionsFor(name)
  describe(name, () => {
    test.each(kinds)("%j is %s", (text, kind) => expect(ask.kindOf(text)).toBe(kind))
    test.each(outlines)("outlines %j", (text, names) => expect(ask.namesInOutline(text)).toEqual(names))
    test.each(folds)("folds %j", (text, lines) => expect(ask.foldsOf(text)).toEqual(lines))
    test.each(indents)("indents %j", (text, column) => expect(ask.indentAt(text)).toBe(column))
    test.for(offers)("completes %j", row => ask.expectOffers(...row))
    test.each(shut)("offers nothing in %j", text => expect(ask.offeredAt(text)).toEqual([]))
    test.each(jumps)("jumps in %j", text => ask.expectJumps(text))
  })
}
