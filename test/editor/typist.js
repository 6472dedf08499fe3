// An editor without a DOM that takes keys as a browser would pass them on. `‸` is a caret.
import { readFileSync } from "node:fs"
import { defaultKeymap } from "@codemirror/commands"
import { indentOnInput, indentRange } from "@codemirror/language"
import { EditorSelection, EditorState } from "@codemirror/state"
import { EditorView, keymap } from "@codemirror/view"
import { loadBflang } from "../../src/formats/bflang/index.js"
import { identifiers, syntaxRuns } from "../../src/index.js"

const read = file => readFileSync(new URL(`../../languages/${file}`, import.meta.url))
const loaded = {}

/** A bundled language, from its file. */
export const bundled = name =>
  (loaded[name] ??= loadBflang(read(`${name}.bflang2`), { include: read, languages: bundled }))

/** A scanned state. `language` is a module, or the name of a bundled one. */
export function stateFor(language, marked, { config, extensions = [] } = {}) {
  const parts = marked.split("‸")
  let pos = 0
  const carets = parts.slice(0, -1).map(part => EditorSelection.cursor((pos += part.length)))
  const state = EditorState.create({
    doc: parts.join(""),
    selection: carets.length ? EditorSelection.create(carets) : undefined,
    extensions: [
      syntaxRuns(typeof language === "string" ? bundled(language) : language, config),
      EditorState.allowMultipleSelections.of(true),
      indentOnInput(),
      extensions,
    ],
  })
  identifiers(state)
  return state.update({}).state
}

function press(view, key) {
  const { state } = view
  if (key === "\n") {
    const bindings = [...state.facet(keymap).flat(), ...defaultKeymap]
    return bindings.some(binding => binding.key === "Enter" && binding.run(view))
  }
  const { from, to } = state.selection.main
  const insert = () => state.update(state.replaceSelection(key), { userEvent: "input.type" })
  const handled = state.facet(EditorView.inputHandler).some(handler => handler(view, from, to, key, insert))
  return handled || view.dispatch(insert())
}

/** The text, with its carets, after some keys. */
export function typed(language, marked, keys, settings) {
  const view = {
    state: stateFor(language, marked, settings),
    dispatch(given) {
      const last = Array.isArray(given) ? given.at(-1) : given
      view.state = (last.startState ? last : view.state.update(last)).state
    },
  }
  for (const key of keys) press(view, key)
  const { doc, selection } = view.state
  return selection.ranges.reduceRight(
    (text, { head }) => `${text.slice(0, head)}‸${text.slice(head)}`,
    `${doc}`,
  )
}

export function reindented(language, text, settings) {
  const state = stateFor(language, text, settings)
  return indentRange(state, 0, text.length).apply(state.doc).toString()
}
