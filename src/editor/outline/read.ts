import type { EditorState } from "@codemirror/state"
import { tags } from "@lezer/highlight"
import { kindIs } from "../../module/kinds.js"
import type { LanguageModule } from "../../module/module.js"
import type { OutlineEntry } from "../../runs/outline/outline.js"
import { kindAt } from "../../runs/runs.js"
import { runsOf } from "../core/field.js"

// What the outline asks of the run list. None of it waits for a scan.

/** The module that an entry comes from, which may be an embedded one. */
export function languageOfEntry(state: EditorState, entry: OutlineEntry): LanguageModule | undefined {
  const kinds = runsOf(state)?.vocabulary.kinds
  return kinds?.find(({ module }) => module.id === entry.language)?.module
}

export function isComment(state: EditorState, pos: number): boolean {
  const runs = runsOf(state)
  const info = runs && kindAt(runs, pos)
  return !!info && kindIs(info.kind, tags.comment)
}
