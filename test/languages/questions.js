// Questions about a text in a bundled language, as a user would put them. `‸` is the caret.
import { CompletionContext } from "@codemirror/autocomplete"
import { ensureSyntaxTree, foldable, getIndentation, indentUnit } from "@codemirror/language"
import { EditorState } from "@codemirror/state"
import { loadLanguage } from "../../dist/languages/index.js"
import { goToDefinition, outline, runsIn, syntaxRuns } from "../../src/index.js"

/** Loads a language by any of its names. */
export async function questionsFor(name) {
  const extensions = [syntaxRuns(await loadLanguage(name)), indentUnit.of("  ")]
  function open(marked) {
    const selection = { anchor: Math.max(0, marked.indexOf("‸")) }
    const state = EditorState.create({ doc: marked.replace("‸", ""), selection, extensions })
    ensureSyntaxTree(state, state.doc.length, Infinity)
    return state.update({}).state
  }
  return {
    /** The kinds of the text between `‹` and `›`, joined by `+`. */
    kindOf(marked) {
      const [from, to] = [marked.indexOf("‹"), marked.indexOf("›") - 1]
      const runs = [...runsIn(open(marked.replace(/[‹›]/g, "")))]
      return [...new Set(runs.filter(run => run.to > from && run.from < to).map(run => run.kind))].join("+")
    },
    /** The names in the outline, each after one `>` for each entry that holds it. */
    outlineOf: text => [...outline(open(text))].map(({ depth, name }) => ">".repeat(depth) + name),
    /** The first and the last line of each fold. */
    foldsOf(text) {
      const state = open(text)
      return text.split("\n").flatMap((_, index) => {
        const line = state.doc.line(index + 1)
        const range = foldable(state, line.from, line.to)
        return range ? `${line.number}-${state.doc.lineAt(range.to).number}` : []
      })
    },
    indentAt: marked => getIndentation(open(marked), marked.indexOf("‸")),
    /** The labels that start with what is typed, in the list that opens by itself. */
    offeredAt(marked, { explicit = false } = {}) {
      const state = open(marked)
      const pos = state.selection.main.head
      const [source] = state.languageDataAt("autocomplete", pos)
      const result = source(new CompletionContext(state, pos, explicit))
      const typed = result && state.sliceDoc(result.from, pos).toLowerCase()
      return (result?.options ?? [])
        .map(({ label }) => label)
        .filter(label => label.toLowerCase().startsWith(typed))
    },
    /** The text with `→` where a jump from the caret lands, or without one if there is no jump. */
    jumpIn(marked) {
      const text = marked.replace("→", "")
      const view = {
        state: open(text),
        dispatch: spec => (view.state = spec.state ?? view.state.update(spec).state),
      }
      if (!goToDefinition(view)) return text
      const { from } = view.state.selection.main
      const at = from > text.indexOf("‸") ? from + 1 : from
      return text.slice(0, at) + "→" + text.slice(at)
    },
  }
}
