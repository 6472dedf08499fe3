// The material of the tree: portions of the run list, and the siblings that a portion consists of.

import type { Text } from "@codemirror/state"
import type { BlockNote, LevelMark, OpenMark } from "../../module/marks.js"
import type { LanguageModule } from "../../module/module.js"
import type { Span } from "../../module/span.js"
import type { Opened } from "../../runs/blocks/stack.js"
import type { Chunk } from "../../runs/store/chunk.js"
import type { Branch } from "../../runs/store/run-list.js"
import type { Vocabulary } from "../../runs/store/vocabulary.js"
import { cached } from "../../util/cache.js"
import type { Traits } from "./traits.js"

/** How many portions of one node of the run list are kept. Typed brackets cut it in ever new places. */
const MAX_KEPT_PORTIONS = 64

/**
 * A node of the run list, in a text that it was scanned from. Portions outlive their version of the document, so they
 * hold no `DocumentRuns`: through its list and that list's portions, one would keep all earlier versions alive.
 */
export interface Source {
  readonly node: Branch | Chunk
  readonly vocabulary: Vocabulary
  readonly doc: Text
  /** Where the node starts in `doc`. */
  readonly offset: number
}

/** The type and value of an opening mark. */
export type OpeningMark = Pick<Opened, "info" | "value">

export type OwnedBlockNote = BlockNote & { readonly module: LanguageModule }

/**
 * A range of a node of the run list that no block enters or leaves. What it holds depends on nothing outside it, so
 * all that is worked out for a portion stays true for as long as no edit touches its node. Offsets count from the
 * start of the node, in a portion and in its siblings.
 */
export interface Portion extends Span {
  readonly source: Source
  /** The mark at `from` that opens the block around the portion. It must not open another one inside. */
  readonly opener: OpeningMark | undefined
  /** The blocks in it that come from notes outside its node, outermost first. */
  readonly notes: readonly OwnedBlockNote[]
  /** Its siblings, once `siblings.ts` has made them. Only those of a branch are kept here. */
  siblings: readonly Sibling[] | undefined
  /** What `chains.ts` has measured so far. */
  readonly reaches: (Reach | undefined)[]
}

/**
 * How far a chain would go into a portion from one side. In `a\n"+x`, a string that comes from the left takes four
 * characters, up to and with its last member, and does not pass the portion.
 */
export interface Reach {
  /** The traits of the sibling at that side. The rest holds for a chain that this sibling can be part of. */
  readonly outermost: Traits
  readonly length: number
  /** The traits of the last member that is reached, if there is one. */
  readonly farthest: Traits | undefined
  /** Nothing in the portion stops the chain. */
  readonly passes: boolean
}

/** A run, a part of one, or a word of plain text. */
export interface Piece extends Span {
  readonly is: "piece"
  readonly traits: Traits
}

/**
 * A block and what it holds.
 *
 *     <b class="x">text</b>
 *     from         openerTo
 *                      closerFrom
 *                          to
 */
export interface Nest extends Span {
  readonly is: "nest"
  readonly traits: Traits
  readonly mark: OpenMark | LevelMark | BlockNote
  readonly openerTo: number
  /** It is `to` if the block has no closer. */
  readonly closerFrom: number
  /** The siblings before `closerFrom`, those of the opener included. */
  readonly content: Sibling[]
  readonly closer: Sibling[]
}

/** Stands for all the siblings of a portion of a child node, which nobody may ever ask for. */
export interface Part extends Span {
  readonly is: "part"
  readonly portion: Portion
}

/** A list of siblings tiles its range. */
export type Sibling = Piece | Nest | Part

const noNotes: readonly OwnedBlockNote[] = []
const keptPortions = /* @__PURE__ */ new WeakMap<Branch | Chunk, Portion[]>()

/** A portion without notes is the same object each time, so what was worked out for it is found again. */
export function portionOf(
  source: Source,
  from: number,
  to: number,
  opener?: OpeningMark,
  notes = noNotes,
): Portion {
  if (notes.length > 0) return { source, from, to, opener, notes, siblings: undefined, reaches: [] }
  const kept = keptPortions.get(source.node) ?? cached(keptPortions, source.node, () => [])
  for (const portion of kept) {
    if (portion.from === from && portion.to === to && sameMark(portion.opener, opener)) return portion
  }
  if (kept.length === MAX_KEPT_PORTIONS) kept.shift()
  kept.push({ source, from, to, opener, notes, siblings: undefined, reaches: [] })
  return kept[kept.length - 1]
}

function sameMark(a: OpeningMark | undefined, b: OpeningMark | undefined): boolean {
  return a?.info === b?.info && a?.value === b?.value
}

/** The index of the sibling that holds `pos`, or the length of the list if `pos` is at its end. */
export function indexAt(siblings: readonly Span[], pos: number): number {
  let low = 0
  let high = siblings.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (siblings[middle].to > pos) high = middle
    else low = middle + 1
  }
  return low
}

/** The siblings of a range, with those at its ends cut to fit. Neither end may lie inside a block. */
export function between(siblings: readonly Sibling[], from: number, to: number): Sibling[] {
  const found: Sibling[] = []
  if (from >= to) return found
  for (let i = indexAt(siblings, from); i < siblings.length && siblings[i].from < to; i++) {
    const sibling = siblings[i]
    found.push(narrowed(sibling, Math.max(from, sibling.from), Math.min(to, sibling.to)))
  }
  return found
}

function narrowed(sibling: Sibling, from: number, to: number): Sibling {
  if (sibling.is === "nest" || (from === sibling.from && to === sibling.to)) return sibling
  if (sibling.is === "piece") return { is: "piece", from, to, traits: sibling.traits }
  const { portion } = sibling
  const start = portion.from + from - sibling.from
  const end = start + to - from
  const opener = start === portion.from ? portion.opener : undefined
  const notes = portion.notes.filter(({ open, close }) => open.from >= start && close.to <= end)
  return { is: "part", from, to, portion: portionOf(portion.source, start, end, opener, notes) }
}
