// Inserts an entry, and fits it to the text after the caret. The signs here are those that entries add to a name in any
// language: a pair of brackets or quotes, or an `=`, `:` or `(`.
import { type Completion, pickedCompletion, startCompletion } from "@codemirror/autocomplete"
import { indentUnit } from "@codemirror/language"
import { EditorSelection, type EditorState, Text, type TransactionSpec } from "@codemirror/state"
import type { EditorView } from "@codemirror/view"
import type { CompletionEntry } from "../../module/context.js"
import { MAX_WORD } from "../../runs/names/words.js"
import { closedAt } from "../adapter/index.js"

/** A completion that stands for an entry of a language. */
export interface EntryOption extends Completion {
  readonly entry: CompletionEntry
  /** The punctuation that its label starts with. */
  readonly sigil: string
}

/**
 * How much of the end of `text` already follows the caret, as `>` does when `<di|>` is completed.
 * `typed` is the length of its start that is replaced, and `backUp` how far the caret goes back from its end.
 */
function sharedTail(text: string, typed: number, backUp: number, after: string): number {
  // A pair that the entry makes around the caret is there only if its first half is.
  for (let length = Math.min(MAX_WORD, text.length - Math.max(1, typed)); length > backUp; length--) {
    const tail = text.slice(-length)
    if (!after.startsWith(tail) || /^\w\w/.test(after.slice(length - 1))) continue
    // In `f(g|)` the bracket is not the one that `g()` opens.
    const opener = "([{"[")]}".indexOf(tail[0])]
    if (!opener || !text.slice(typed, -length).includes(opener)) return length
  }
  return 0
}

/**
 * The bare name of an entry such as `type=""`, if the text has its `=`, `:` or `(` already, and how much of that
 * name lies before there. Completing `ty|="text"` or `ty|pe="text"` then only mends the name.
 */
function mendedName(text: string, after: string): { name: string; rest: number } | undefined {
  const [, name, sign] = /^([^\s=(]*\w) ?([=:(])(?!:)\W*$/.exec(text) ?? []
  const rest = name ? after.indexOf(sign) : -1
  return rest >= 0 && name.endsWith(after.slice(0, rest)) ? { name, rest } : undefined
}

/** Replaces `from` to `to` with an entry, and does the same at each other caret that has that text. */
export function insertEntry(
  state: EditorState,
  entry: CompletionEntry,
  from: number,
  to: number,
): TransactionSpec {
  const { label, insert = label, backUp = 0 } = entry
  const { main } = state.selection
  const typed = state.sliceDoc(from, to)
  return state.changeByRange(range => {
    const start = range.from + from - main.from
    if (start < 0 || state.sliceDoc(start, start + typed.length) !== typed) return { range }
    const end = Math.max(range.to, start + typed.length)
    const indentation = /^\s*/.exec(state.doc.lineAt(start).text)![0]
    const indent = (text: string): string =>
      text.replace(
        /\n(\t*)/g,
        (_, tabs: string) => "\n" + indentation + state.facet(indentUnit).repeat(tabs.length),
      )
    const text = indent(insert)
    const caret = indent(insert.slice(0, Math.max(0, insert.length - backUp))).length
    const after = state.doc.sliceString(end, end + text.length + 1)
    const tail = sharedTail(text, typed.length, text.length - caret, after)
    const mended = tail ? undefined : mendedName(text, after)
    if (mended)
      return {
        changes: { from: start, to: end + mended.rest, insert: mended.name },
        range: EditorSelection.cursor(start + mended.name.length),
      }
    return {
      changes: { from: start, to: end + tail, insert: Text.of(text.split("\n")) },
      range: EditorSelection.cursor(start + caret),
      effects: caret && /["')\]}]/.test(text.charAt(caret)) ? closedAt(start + caret) : [],
    }
  })
}

export function applyEntry(view: EditorView, option: Completion, from: number, to: number): void {
  const { entry } = option as EntryOption
  view.dispatch({
    ...insertEntry(view.state, entry, from, to),
    scrollIntoView: true,
    userEvent: "input.complete",
    annotations: pickedCompletion.of(option),
  })
  if (!entry.reopen) return
  // After a bare name, the list would only offer that name again.
  const { head } = view.state.selection.main
  const mended = mendedName(entry.insert ?? entry.label, view.state.sliceDoc(head, head + 1))
  if (mended?.name !== view.state.sliceDoc(from, head)) startCompletion(view)
}
