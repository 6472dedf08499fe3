// Turns a slice into its siblings: the outermost blocks, and the runs or the parts of children between them.

import { Chunk, eachChunkRun } from "../../runs/store/chunk.js"
import { Branch } from "../../runs/store/run-list.js"
import { memoized } from "../../util/cache.js"
import { notesOf, withNotes } from "./notes.js"
import { blocksOf, nestFor, startOf } from "./slice-blocks.js"
import {
  indexAt,
  type Nest,
  type OpeningMark,
  type Piece,
  type Sibling,
  type Slice,
  sliceOf,
} from "./slice.js"
import { noSort, runSort, wordSort } from "./sorts.js"

/** Adds the siblings of a range that no placed block starts or ends in. Ranges come from left to right. */
type Fill = (into: Sibling[], from: number, to: number, opener: OpeningMark | undefined) => void

/** The siblings of a slice. Those of a chunk are made anew each time, as they take many times the chunk's room. */
export function siblingsOf(slice: Slice): readonly Sibling[] {
  return slice.source.node instanceof Branch ? keptSiblings(slice) : makeSiblings(slice)
}

const keptSiblings = /* @__PURE__ */ memoized(makeSiblings)

function makeSiblings(slice: Slice): Sibling[] {
  const { node } = slice.source
  const siblings = nestBlocks(
    slice,
    node instanceof Branch ? fillWithParts(slice, node) : fillWithPieces(slice, node),
  )
  return withNotes(siblings, notesOf(slice), canCut)
}

/** Puts the slice's blocks inside each other. It keeps its own stack, since they can be thousands deep. */
function nestBlocks(slice: Slice, fill: Fill): Sibling[] {
  const outermost: Sibling[] = []
  const around: Nest[] = []
  let pos = slice.from
  let { opener } = slice
  const fillTo = (into: Sibling[], to: number): void => {
    if (to <= pos) return
    fill(into, pos, to, opener)
    pos = to
    opener = undefined
  }
  const endBlocksBefore = (end: number): void => {
    while (around.length > 0 && around[around.length - 1].closerFrom <= end) {
      const nest = around.pop()!
      fillTo(nest.content, nest.closerFrom)
      fillTo(nest.closer, nest.to)
    }
  }
  for (const block of blocksOf(slice)) {
    const start = startOf(slice.source, block)
    endBlocksBefore(start)
    const parent = around.at(-1)
    const nest = nestFor(slice.source, block, Math.max(start, pos), parent?.closerFrom ?? slice.to)
    if (nest.to <= nest.from || nest.closerFrom < nest.from) continue
    const siblings = parent?.content ?? outermost
    fillTo(siblings, nest.from)
    siblings.push(nest)
    around.push(nest)
    opener = nest.from === block.from ? { info: block.info, value: block.value } : undefined
  }
  endBlocksBefore(slice.to)
  fillTo(outermost, slice.to)
  return outermost
}

function fillWithParts({ source }: Slice, { children }: Branch): Fill {
  const { vocabulary, doc } = source
  let index = 0
  let start = 0
  return (into, from, end, opener) => {
    while (from < end) {
      while (start + children[index].length <= from) start += children[index++].length
      const node = children[index]
      const to = Math.min(end, start + node.length)
      if (node instanceof Branch || node instanceof Chunk) {
        const inner = { node, vocabulary, doc, offset: source.offset + start }
        into.push({ is: "part", from, to, slice: sliceOf(inner, from - start, to - start, opener) })
      } else into.push({ is: "piece", from, to, sort: noSort })
      from = to
      opener = undefined
    }
  }
}

function fillWithPieces(slice: Slice, chunk: Chunk): Fill {
  const pieces = piecesOf(slice, chunk)
  let index = 0
  return (into, from, end) => {
    while (from < end) {
      const piece = pieces[index]
      const to = Math.min(end, piece.to)
      into.push(from === piece.from && to === piece.to ? piece : { is: "piece", from, to, sort: piece.sort })
      if (to === piece.to) index++
      from = to
    }
  }
}

const WORD = /[\p{L}\p{M}\p{N}_]+/gu

/** The runs of a chunk's slice, with plain text divided into its words and what lies between them. */
function piecesOf(
  { source: { vocabulary, doc, offset }, from: start, to: end }: Slice,
  chunk: Chunk,
): Piece[] {
  const text = doc.sliceString(offset + start, offset + end)
  const pieces: Piece[] = []
  eachChunkRun(chunk, 0, (kind, runFrom, runTo) => {
    let from = Math.max(runFrom, start)
    const to = Math.min(runTo, end)
    if (from >= to) return
    const info = vocabulary.kinds[kind]
    const sort = runSort(info)
    if (!sort.leaf) {
      const plain = text.slice(from - start, to - start)
      const plainFrom = from
      for (let word = WORD.exec(plain); word; word = WORD.exec(plain)) {
        const wordFrom = plainFrom + word.index
        if (wordFrom > from) pieces.push({ is: "piece", from, to: wordFrom, sort })
        from = wordFrom + word[0].length
        pieces.push({ is: "piece", from: wordFrom, to: from, sort: wordSort(info.module) })
      }
    }
    if (from < to) pieces.push({ is: "piece", from, to, sort })
  })
  return pieces
}

/** Whether a list of siblings can be cut at `pos` without cutting a block. */
export function canCut(siblings: readonly Sibling[], pos: number): boolean {
  const sibling = siblings.at(indexAt(siblings, pos))
  if (!sibling || sibling.from >= pos || sibling.is === "piece") return true
  if (sibling.is === "nest") return false
  const { slice } = sibling
  const inside = slice.from + pos - sibling.from
  const known = knownCuts(slice)
  if (!known.has(inside)) known.set(inside, canCut(siblingsOf(slice), inside))
  return known.get(inside)!
}

const knownCuts = /* @__PURE__ */ memoized<Slice, [], Map<number, boolean>>(() => new Map())
