// Places the blocks that come from notes. Unlike marks, notes may overlap: one that would cut a block gets no node.

import { moveSpan } from "../../module/span.js"
import { Chunk, HAS_NOTES } from "../../runs/store/chunk.js"
import type { OwnedNote } from "../../runs/store/notes.js"
import { Branch, type Node } from "../../runs/store/run-list.js"
import { eachChild } from "./portion-blocks.js"
import {
  between,
  indexAt,
  type Nest,
  type OwnedBlockNote,
  type Sibling,
  type Portion,
  portionOf,
} from "./portion.js"
import { noteTraits } from "./traits.js"

/** Notes that lie inside more blocks than this get no node. */
const MAX_NOTE_DEPTH = 500

type CanCut = (siblings: readonly Sibling[], pos: number) => boolean

export function isBlockNote(note: OwnedNote): note is OwnedBlockNote {
  return note.role === "block" && note.open.from <= note.close.from && note.open.from < note.close.to
}

function moved({ open, close, ...rest }: OwnedBlockNote, by: number): OwnedBlockNote {
  return { ...rest, open: moveSpan(open, by), close: moveSpan(close, by) }
}

/**
 * The notes that a portion places or hands down, outermost first: those that it was given, and those of its node that
 * do not fit in a child.
 */
export function notesOf({ source: { node }, from, to, notes }: Portion): readonly OwnedBlockNote[] {
  const found = [...notes]
  const addEndingAfter = (end: number, inner: Node, start: number): void => {
    if (!(inner.has & HAS_NOTES) || start + inner.reach <= end) return
    if (inner instanceof Branch) eachChild(inner, start, (child, at) => addEndingAfter(end, child, at))
    if (!(inner instanceof Chunk)) return
    for (const note of inner.notes) {
      if (isBlockNote(note) && start + note.close.to > end) found.push(moved(note, start))
    }
  }
  if (node instanceof Chunk) addEndingAfter(0, node, 0)
  else eachChild(node, 0, (child, start) => addEndingAfter(start + child.length, child, start))
  return found
    .filter(({ open, close }) => open.from >= from && close.to <= to)
    .sort((a, b) => a.open.from - b.open.from || b.close.to - a.close.to)
}

/** Adds a nest for each note to a list of siblings, or hands the note to the sibling that it lies in. */
export function withNotes(
  siblings: Sibling[],
  notes: readonly OwnedBlockNote[],
  canCut: CanCut,
  depth = 0,
): Sibling[] {
  for (let i = 0; i < notes.length && depth < MAX_NOTE_DEPTH;) {
    const { open, close } = notes[i]
    const index = indexAt(siblings, open.from)
    const holder = siblings[index]
    if (holder.is === "piece" || holder.to < close.to) {
      if (canCut(siblings, open.from) && canCut(siblings, close.to)) wrap(siblings, notes[i], canCut)
      i++
      continue
    }
    const first = i
    while (i < notes.length && notes[i].close.to <= holder.to) i++
    const inside = notes.slice(first, i)
    if (holder.is === "nest") {
      const inContent = inside.filter(note => liesInContent(note, holder))
      withNotes(holder.content, inContent, canCut, depth + 1)
    } else {
      const { source, from, to, opener } = holder.portion
      const handed = inside.map(note => moved(note, from - holder.from))
      siblings[index] = {
        ...holder,
        portion: portionOf(source, from, to, opener, [...holder.portion.notes, ...handed]),
      }
    }
  }
  return siblings
}

function liesInContent({ open, close }: OwnedBlockNote, nest: Nest): boolean {
  const isSame = open.from === nest.from && close.to === nest.to
  return !isSame && open.from >= nest.openerTo && close.to <= nest.closerFrom
}

function wrap(siblings: Sibling[], note: OwnedBlockNote, canCut: CanCut): void {
  const { from } = note.open
  const { to } = note.close
  const closerFrom = canCut(siblings, note.close.from) ? note.close.from : to
  const nest: Nest = {
    is: "nest",
    from,
    to,
    traits: noteTraits(note.module),
    mark: note,
    openerTo: Math.min(note.open.to, closerFrom),
    closerFrom,
    content: between(siblings, from, closerFrom),
    closer: between(siblings, closerFrom, to),
  }
  const first = indexAt(siblings, from)
  const last = indexAt(siblings, to - 1)
  const before = between(siblings, siblings[first].from, from)
  siblings.splice(first, last + 1 - first, ...before, nest, ...between(siblings, to, siblings[last].to))
}
