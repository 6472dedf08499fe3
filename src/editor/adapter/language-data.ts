import type { Language } from "@codemirror/language"
import type { EditorState } from "@codemirror/state"

/**
 * A value for `indentOnInput` whose pattern is made only when it is tried (assumption 8). Most look-ups of language
 * data are for something else.
 */
export function lazyPattern(make: () => RegExp): Pick<RegExp, "test"> {
  return { test: line => make().test(line) }
}

/** What the host has added to a language's data, without the data that the language came with (assumption 9). */
export function addedData(state: EditorState, language: Language): readonly Record<string, unknown>[] {
  return state.facet(language.data).slice(0, -1)
}
