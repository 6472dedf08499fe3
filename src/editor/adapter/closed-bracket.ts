import { insertBracket } from "@codemirror/autocomplete"
import { ChangeSet, EditorState, StateEffect } from "@codemirror/state"

/**
 * Tells `closeBrackets` that the character at `pos` closed itself, so that typing it steps over it. The effect for
 * that is private, so one is taken from the `()` that is typed in an empty text, and moved (assumption 10).
 */
export function closedAt(pos: number): readonly StateEffect<unknown>[] {
  const typed = insertBracket(EditorState.create(), "(")
  if (!typed || pos < 1) return []
  // The inverse of a deletion inserts so many characters before the pair, and needs no text for them.
  const deletion = ChangeSet.of({ from: 0, to: pos - 1 }, pos - 1 + typed.newDoc.length)
  return StateEffect.mapEffects(typed.effects, deletion.invertedDesc)
}
