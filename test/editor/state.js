import { EditorSelection, EditorState } from "@codemirror/state"
import { identifiers, syntaxRuns } from "../../src/index.js"

/** A scanned state for a text in which each `|` is a caret. */
export function stateOf(module, marked, { config, extensions = [] } = {}) {
  const parts = marked.split("|")
  let pos = 0
  const carets = parts.slice(0, -1).map(part => EditorSelection.cursor((pos += part.length)))
  const state = EditorState.create({
    doc: parts.join(""),
    selection: carets.length ? EditorSelection.create(carets) : undefined,
    extensions: [syntaxRuns(module, config), EditorState.allowMultipleSelections.of(true), extensions],
  })
  identifiers(state)
  return state
}

/** A state's text, with `|` for carets and `[…]` for selections. */
export function show({ doc, selection }) {
  return selection.ranges.reduceRight(
    (text, { from, to }) =>
      text.slice(0, from) + (from < to ? `[${text.slice(from, to)}]` : "|") + text.slice(to),
    doc.toString(),
  )
}

/** The state after a command, or `null` if it did not apply. */
export function run(command, state) {
  let after = state
  return command({ state, dispatch: tr => (after = tr.state) }) ? after : null
}

export function type(state, text) {
  for (const key of text) state = state.update(state.replaceSelection(key), { userEvent: "input.type" }).state
  return state
}

export function textsOf(state, rangeSet) {
  const texts = []
  rangeSet.between(0, state.doc.length, (from, to) => void texts.push(state.sliceDoc(from, to)))
  return texts
}
