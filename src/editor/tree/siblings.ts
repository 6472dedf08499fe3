// Turns a portion into its siblings: the outermost blocks, and the runs or the parts of children between them.

import type { Opened } from "../../runs/blocks/stack.js"
import { Gap, HAS_NOTES } from "../../runs/store/chunk.js"
import { Branch, type Node } from "../../runs/store/run-list.js"
import { memoized } from "../../util/cache.js"
import { notesOf, withNotes } from "./notes.js"
import { piecesOf } from "./pieces.js"
import { keptForRecent } from "../../util/recent.js"
import { blocksOf, childAt, closerOf, openingsIn, startOf } from "./portion-blocks.js"
import {
  indexAt,
  type Nest,
  type OpeningMark,
  type Piece,
  type Sibling,
  type Portion,
  portionOf,
  type Source,
} from "./portion.js"
import { blockTraits, noTraits, type Traits } from "./traits.js"

export function siblingsOf(portion: Portion): readonly Sibling[] {
  return portion.source.node instanceof Branch
    ? (portion.siblings ??= makeSiblings(portion))
    : chunkSiblings(portion, undefined)
}

/** The siblings of a chunk take many times its own room. */
const chunkSiblings = /* @__PURE__ */ keptForRecent<Portion, undefined, Sibling[]>(32, makeSiblings)

function makeSiblings(portion: Portion): Sibling[] {
  const siblings = interleave(portion, outermostBlocks(portion), portion.from, portion.to, portion.opener)
  const hasNotes = portion.notes.length > 0 || (portion.source.node.has & HAS_NOTES) !== 0
  return hasNotes ? withNotes(siblings, notesOf(portion), canCut) : siblings
}

/** The nest of a pair of marks. What it holds is worked out when first asked for, as most are off the screen. */
class MarkedNest implements Nest {
  readonly is = "nest"
  readonly traits: Traits
  readonly mark: Nest["mark"]
  readonly to: number
  readonly openerTo: number
  readonly closerFrom: number
  /** The blocks directly in it that its portion places. */
  readonly inner: MarkedNest[] = []
  private knownContent: Sibling[] | undefined = undefined

  constructor(
    private readonly portion: Portion,
    private readonly block: Opened,
    readonly from: number,
    limit: number,
  ) {
    const closer = closerOf(portion.source, block, limit)
    this.traits = blockTraits(block.info)
    this.mark = block.info.type
    this.to = closer.to
    this.openerTo = Math.max(from, Math.min(block.to, closer.from))
    this.closerFrom = closer.from
  }

  get content(): Sibling[] {
    return (this.knownContent ??= this.makeContent())
  }

  get closer(): Sibling[] {
    return interleave(this.portion, [], this.closerFrom, this.to, undefined)
  }

  private makeContent(): Sibling[] {
    const { portion, block, inner, from, openerTo, closerFrom } = this
    const opener = from === block.from ? { info: block.info, value: block.value } : undefined
    // The opener will be cut off. Where that is sure to cut no block, doing so now saves a portion that nobody looks
    // at.
    const cutsNow =
      portion.source.node instanceof Branch &&
      block.info.role === "open" &&
      openingsIn(portion.source, block) === 1
    if (!cutsNow) return interleave(portion, inner, from, closerFrom, opener)
    return interleave(portion, [], from, openerTo, opener).concat(
      interleave(portion, inner, openerTo, closerFrom, undefined),
    )
  }
}

/** Puts the portion's blocks inside each other. It keeps its own stack, since they can be thousands deep. */
function outermostBlocks(portion: Portion): MarkedNest[] {
  const outermost: MarkedNest[] = []
  const around: MarkedNest[] = []
  /** No block can start before this. */
  let pos = portion.from
  for (const block of blocksOf(portion)) {
    const start = startOf(portion.source, block)
    while (around.length > 0 && around[around.length - 1].closerFrom <= start) pos = around.pop()!.to
    const parent = around.at(-1)
    const nest = new MarkedNest(portion, block, Math.max(start, pos), parent?.closerFrom ?? portion.to)
    if (nest.to <= nest.from || nest.closerFrom < nest.from) continue
    const siblings = parent?.inner ?? outermost
    siblings.push(nest)
    around.push(nest)
    pos = nest.from
  }
  return outermost
}

/**
 * The siblings of a range: these blocks, and all that lies between them. `opener` is the mark to pass over at `from`.
 */
function interleave(
  portion: Portion,
  nests: readonly Nest[],
  from: number,
  to: number,
  opener: OpeningMark | undefined,
): Sibling[] {
  const { source } = portion
  const siblings: Sibling[] = []
  let pos = from
  for (let i = 0; i <= nests.length; i++) {
    const end = i < nests.length ? nests[i].from : to
    if (end > pos) {
      if (source.node instanceof Branch)
        addParts(siblings, source, source.node, pos, end, pos === from ? opener : undefined)
      else addPieces(siblings, piecesOf(source.node, source), pos, end)
    }
    if (i === nests.length) break
    siblings.push(nests[i])
    pos = nests[i].to
  }
  return siblings
}

function addParts(
  into: Sibling[],
  source: Source,
  branch: Branch,
  from: number,
  end: number,
  opener?: OpeningMark,
): void {
  let { index, start } = childAt(branch, from)
  while (from < end) {
    const child = branch.children[index++]
    const to = Math.min(end, start + child.length)
    into.push(partOf(source, child, start, from, to, opener))
    start += child.length
    from = to
    opener = undefined
  }
}

/**
 * The sibling for a range of a child that starts at `start`. It is a portion of the smallest node that holds the range,
 * since that is the one that fewest edits replace.
 */
function partOf(
  source: Source,
  node: Node,
  start: number,
  from: number,
  to: number,
  opener?: OpeningMark,
): Sibling {
  // A note can lie outside the child that owns it, so only the branch can place it.
  while (node instanceof Branch && !(node.has & HAS_NOTES)) {
    const inner = childAt(node, from - start)
    const child: Node = node.children[inner.index]
    if (start + inner.start + child.length < to) break
    start += inner.start
    node = child
  }
  if (node instanceof Gap) return { is: "piece", from, to, traits: noTraits }
  const inner = { node, vocabulary: source.vocabulary, doc: source.doc, offset: source.offset + start }
  return { is: "part", from, to, portion: portionOf(inner, from - start, to - start, opener) }
}

function addPieces(into: Sibling[], pieces: readonly Piece[], from: number, end: number): void {
  for (let index = indexAt(pieces, from); from < end; index++) {
    const piece = pieces[index]
    const to = Math.min(end, piece.to)
    into.push(
      from === piece.from && to === piece.to ? piece : { is: "piece", from, to, traits: piece.traits },
    )
    from = to
  }
}

/** Whether a list of siblings can be cut at `pos` without cutting a block. */
export function canCut(siblings: readonly Sibling[], pos: number): boolean {
  const sibling = siblings.at(indexAt(siblings, pos))
  if (!sibling || sibling.from >= pos || sibling.is === "piece") return true
  if (sibling.is === "nest") return false
  const { portion } = sibling
  const inside = portion.from + pos - sibling.from
  const known = knownCuts(portion)
  if (!known.has(inside)) known.set(inside, canCut(siblingsOf(portion), inside))
  return known.get(inside)!
}

const knownCuts = /* @__PURE__ */ memoized<Portion, [], Map<number, boolean>>(() => new Map())
