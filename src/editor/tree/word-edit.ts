// Most keystrokes only make a word longer or shorter. The tree after such an edit has the nodes of the tree before it,
// so it is a copy of the path to the word with some offsets moved, and nothing has to be paired or planned again.

import type { ChangeSet, Text } from "@codemirror/state"
import { type Tree, TreeBuffer } from "@lezer/common"
import type { Span } from "../../module/span.js"
import { Chunk, HAS_NOTES, MarkSlot } from "../../runs/store/chunk.js"
import { Branch, type Node } from "../../runs/store/run-list.js"
import { sameButResized } from "../../runs/store/segments.js"
import { type Contents, LazyTree } from "../adapter/index.js"
import { isEnd, MAX_BUFFER } from "./node-types.js"
import { isWord } from "./pieces.js"
import { LONG_BLOCK } from "./plan.js"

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
function moved(pos: number, { from, to, growth }: WordEdit): number {
  return pos < from ? pos : pos >= to ? pos + growth : NaN
}

/** The same edit, with its offsets counted from `start`. */
function seenFrom(start: number, { from, to, growth }: WordEdit): WordEdit {
  return { from: from - start, to: to - start, growth }
}

/** Whether a node of the run list has the same runs and marks after an edit as before it, apart from their offsets. */
export function keepsShape(before: Node, after: Node, edit: WordEdit): boolean {
  if (before instanceof Chunk) return after instanceof Chunk && chunkKeepsShape(before, after, edit)
  if (!(before instanceof Branch && after instanceof Branch)) return false
  const { children } = before
  if (children.length !== after.children.length) return false
  for (let i = 0, start = 0; i < children.length; start += children[i++].length) {
    const child = after.children[i]
    if (child !== children[i] && !keepsShape(children[i], child, seenFrom(start, edit))) return false
  }
  return true
}

function chunkKeepsShape(before: Chunk, after: Chunk, edit: WordEdit): boolean {
  const { data, marksStart } = before
  // A longer chunk may have a block in a buffer that gains or loses its `Content` node.
  if (Math.max(before.length, after.length) >= LONG_BLOCK || (before.has | after.has) & HAS_NOTES)
    return false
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

/**
 * The children of a tree after an edit that keeps the run list's shape, unless their new lengths call for other nodes.
 */
export function resizedContents(tree: Tree, edit: WordEdit): Contents | undefined {
  const children = tree.children.slice()
  const positions = tree.positions.slice()
  for (let i = 0; i < children.length; i++) {
    const child = children[i]
    const start = positions[i]
    if (start >= edit.from) positions[i] += edit.growth
    else if (start + child.length >= edit.from) {
      const inner = seenFrom(start, edit)
      const resized = child instanceof TreeBuffer ? resizedBuffer(child, inner) : resizedTree(child, inner)
      if (!resized) return undefined
      children[i] = resized
    }
  }
  return { children, positions }
}

function resizedTree(tree: Tree, edit: WordEdit): Tree | undefined {
  const contents = crossesLongBlock(tree, edit.growth) ? undefined : resizedContents(tree, edit)
  return contents && new LazyTree(tree.type, tree.length + edit.growth, contents)
}

/** Whether growing may make a block gain or lose its `Content` node. */
function crossesLongBlock({ length, children }: Tree, growth: number): boolean {
  if (length + Math.abs(growth) <= LONG_BLOCK) return false
  let inner = length
  for (const child of children) if (!(child instanceof TreeBuffer) && isEnd(child.type)) inner -= child.length
  return inner > LONG_BLOCK !== inner + growth > LONG_BLOCK
}

/** See `pack` in `tree.ts` for what a buffer holds. */
function resizedBuffer(
  { buffer, length, set }: TreeBuffer,
  { from, growth }: WordEdit,
): TreeBuffer | undefined {
  if (length + growth > MAX_BUFFER) return undefined
  const data = buffer.slice()
  for (let node = 0; node < data.length; node += 4) {
    if (data[node + 1] >= from) data[node + 1] += growth
    if (data[node + 2] >= from) data[node + 2] += growth
  }
  return new TreeBuffer(data, length + growth, set)
}
