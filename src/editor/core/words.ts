import type { EditorState } from "@codemirror/state"
import { tags } from "@lezer/highlight"
import type { LanguageContext } from "../../module/context.js"
import { kindIs, type RunKind } from "../../module/kinds.js"
import type { Span } from "../../module/span.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { kindAt } from "../../runs/runs.js"
import { escapePattern } from "../../util/escape-pattern.js"

/** Longer words are neither completed nor looked up. */
export const MAX_WORD = 100

/** The source of a pattern for what may start a name without being a word character. */
export const SIGIL = "[$@%&#\\\\]"

export { escapePattern }

/** The source of a pattern for one character of a word. It needs the `u` flag. */
export function wordClass(context?: LanguageContext): string {
  return `[\\p{L}\\p{M}\\p{N}_${escapePattern(context?.wordChars ?? "")}]`
}

/** The word that touches a position. It is empty if there is none. */
export function wordAround(state: EditorState, pos: number, context?: LanguageContext): Span {
  const length = (text: string, source: string): number => RegExp(source, "u").exec(text)![0].length
  const word = wordClass(context) + "*"
  return {
    from: pos - length(state.sliceDoc(pos - MAX_WORD, pos), word + "$"),
    to: pos + length(state.sliceDoc(pos, pos + MAX_WORD), word),
  }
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
