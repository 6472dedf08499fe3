// Small texts that say where a jump must lead: `let «a» = 1; f(‸a)`. Without «…», there must be no jump.
import { CompletionContext } from "@codemirror/autocomplete"
import { EditorState } from "@codemirror/state"
import { completeInContext } from "../../src/editor/completion/complete.js"
import { goToDefinition, identifiers, syntaxRuns } from "../../src/index.js"

/** A scanned state with its caret at the `‸`. */
export function stateAtCaret(module, marked, config) {
  const text = marked.replace(/[«»]/g, "")
  const state = EditorState.create({
    doc: text.replace("‸", ""),
    selection: { anchor: text.indexOf("‸") },
    extensions: syntaxRuns(module, config),
  })
  identifiers(state)
  return state
}

/** The marked text with its «…» around what go to definition selects. A right answer gives the text back. */
export function jumped(module, marked) {
  const state = stateAtCaret(module, marked)
  const marks = [[state.selection.main.head, "‸"]]
  const dispatch = ({ newSelection: { main } }) => marks.push([main.to, "»"], [main.from, "«"])
  goToDefinition({ state, dispatch })
  return marks
    .sort(([a], [b]) => b - a)
    .reduce((text, [pos, mark]) => text.slice(0, pos) + mark + text.slice(pos), state.doc.toString())
}

/** The options that start with what is typed before the `‸`, the highest ranked first. */
export function optionsAt(module, marked, { explicit = false, config } = {}) {
  const state = stateAtCaret(module, marked, config)
  const { head } = state.selection.main
  const result = completeInContext(new CompletionContext(state, head, explicit))
  return (result?.options ?? [])
    .filter(({ label }) => label.startsWith(state.sliceDoc(result.from, head)))
    .sort((a, b) => (b.boost ?? 0) - (a.boost ?? 0))
}

export const labelsAt = (...args) => optionsAt(...args).map(option => option.label)
