import type { Language } from "@codemirror/language"
import type { EditorState } from "@codemirror/state"

/** A value for `indentOnInput` that asks a function, where CodeMirror documents a `RegExp` (assumption 8). */
export function patternFrom(test: (line: string) => boolean): Pick<RegExp, "test"> {
  return { test }
}

/** What the host has added to a language's data, without the data that the language came with (assumption 9). */
export function addedData(state: EditorState, language: Language): readonly Record<string, unknown>[] {
  return state.facet(language.data).slice(0, -1)
}
