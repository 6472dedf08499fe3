import type { EditorState } from "@codemirror/state"
import { tags } from "@lezer/highlight"
import type { LanguageContext } from "../../module/context.js"
import { kindIs, type RunKind } from "../../module/kinds.js"
import type { Span } from "../../module/span.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { wordAt } from "../../runs/names/words.js"
import { kindAt } from "../../runs/runs.js"

/** The word that touches a position. It is empty if there is none. */
export function wordAround(state: EditorState, pos: number, context?: LanguageContext): Span {
  return wordAt(state.doc, pos, context?.wordChars)
}

/** Whether a kind is a comment or a string. */
export function isLiteral(kind: RunKind): boolean {
  return kindIs(kind, tags.comment) || kindIs(kind, tags.string)
}

/** Whether the character at `pos` is in a comment or a string. */
export function inLiteral(runs: DocumentRuns | undefined, pos: number): boolean {
  const kind = runs && kindAt(runs, pos)?.kind
  return !!kind && isLiteral(kind)
}
