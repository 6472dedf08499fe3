import type { EditorState } from "@codemirror/state"
import type { LanguageModule } from "../../module/module.js"
import type { OutlineEntry } from "../../runs/outline/outline.js"
import { runsOf } from "../core/field.js"

// What the outline asks of the run list. None of it waits for a scan.

/** The module that an entry comes from, which may be an embedded one. */
export function languageOfEntry(state: EditorState, entry: OutlineEntry): LanguageModule | undefined {
  const kinds = runsOf(state)?.vocabulary.kinds
  return kinds?.find(({ module }) => module.id === entry.language)?.module
}
