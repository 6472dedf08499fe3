// Most keystrokes only make a word longer or shorter, and leave the runs and marks as they were apart from their
// offsets. What was worked out for the text before such an edit can then be moved, and need not be done again.

import type { ChangeSet, Text } from "@codemirror/state"
import type { Span } from "../module/span.js"
import { isWord } from "./names/words.js"
import { Chunk, HAS_NOTES, MarkSlot } from "./store/chunk.js"
import { Branch, type Node, type RunList } from "./store/run-list.js"
import { sameButResized } from "./store/segments.js"

/** A longer change is not tried. */
const MAX_WORD_EDIT = 64

/**
 * A change of letters after the first of a word. Its range is in the old text: typing `x` after the `ab` that starts
 * a text is `{ from: 2, to: 2, growth: 1 }`. All that holds the character before the range grows with it.
 */
export interface WordEdit extends Span {
  readonly growth: number
}

/** The word edit that some changes of `doc` are, if they are one. */
export function wordEditOf(changes: ChangeSet, doc: Text): WordEdit | undefined {
  let count = 0
  let edit: WordEdit | undefined
  changes.iterChanges((from, to, _from, _to, inserted) => {
    if (++count > 1 || from === 0 || to - from + inserted.length > MAX_WORD_EDIT) return
    if (isWord(doc.sliceString(from - 1, to) + inserted.toString()))
      edit = { from, to, growth: inserted.length - (to - from) }
  })
  return count === 1 ? edit : undefined
}

/** Where an offset lies after the edit. It is `NaN`, which equals no offset, for one in the replaced text. */
export function moved(pos: number, { from, to, growth }: WordEdit): number {
  return pos < from ? pos : pos >= to ? pos + growth : NaN
}

/** The same edit, with its offsets counted from `start`. */
export function seenFrom(start: number, { from, to, growth }: WordEdit): WordEdit {
  return { from: from - start, to: to - start, growth }
}

/** Whether two lists are exact, and have the same runs and marks apart from the offsets that an edit has moved. */
export function keepsShape(before: RunList, after: RunList, edit: WordEdit): boolean {
  return !before.root.broken && !after.root.broken && nodeKeepsShape(before.root, after.root, edit)
}

function nodeKeepsShape(before: Node, after: Node, edit: WordEdit): boolean {
  if (before instanceof Chunk) return after instanceof Chunk && chunkKeepsShape(before, after, edit)
  if (!(before instanceof Branch && after instanceof Branch)) return false
  const { children } = before
  if (children.length !== after.children.length) return false
  for (let i = 0, start = 0; i < children.length; start += children[i++].length) {
    const child = after.children[i]
    if (child !== children[i] && !nodeKeepsShape(children[i], child, seenFrom(start, edit))) return false
  }
  return true
}

function chunkKeepsShape(before: Chunk, after: Chunk, edit: WordEdit): boolean {
  if ((before.has | after.has) & HAS_NOTES) return false
  const { data, marksStart } = before
  if (after.marksStart !== marksStart || after.data.length !== data.length) return false
  const start = moved(0, edit)
  if (after.length !== moved(before.length, edit) - start) return false
  if (!sameButResized(data, after.data, marksStart, edit, edit.growth)) return false
  for (let at = marksStart; at < data.length; at += MarkSlot.Size) {
    const isSame =
      after.data[at + MarkSlot.TypeId] === data[at + MarkSlot.TypeId] &&
      after.data[at + MarkSlot.From] === moved(data[at + MarkSlot.From], edit) - start &&
      after.data[at + MarkSlot.To] === moved(data[at + MarkSlot.To], edit) - start &&
      after.markValues[after.data[at + MarkSlot.ValueIndex]] ===
        before.markValues[data[at + MarkSlot.ValueIndex]]
    if (!isSame) return false
  }
  return true
}
