import type { BlockNote, LevelMark, OpenMark, Span } from "../module/marks.js"
import { BlockWalk, type Opened } from "./block-walk.js"
import type { DocumentRuns } from "./document-runs.js"
import { levelEnd } from "./level-end.js"
import type { OwnedNote } from "./notes.js"
import type { RunList } from "./run-list.js"

/** A closed block. One made by indentation or by a heading has an empty `close`. */
export interface Block {
  readonly open: Span
  readonly close: Span
  readonly name: string | undefined
  /** A line break lies between its ends, and its language lets it fold. */
  readonly foldable: boolean
}

interface Found extends Span {
  readonly list: RunList
  /** The blocks that touch the range, in order of their openers. */
  readonly blocks: Block[]
  /** Those whose opener is a mark, closed or not. */
  readonly opened: Opened[]
  /** Some of them may close in text that is not scanned yet. */
  readonly undecided: boolean
  /** Too many marks were in the way, so nothing was found. */
  readonly gaveUp: boolean
}

/** The fold gutter asks line by line, so answers are worked out for this much text at a time. */
const WINDOW = 4096

/**
 * Marks that never pair up have to be replayed for each question. A feature asks after each key, so past this
 * many it does without blocks.
 */
const MAX_REPLAYED = 30_000

const lastFound = /* @__PURE__ */ new WeakMap<DocumentRuns, Found>()

/** The closed blocks that touch a range, in order of their openers, as far as the text is scanned. */
export function blocksIn(runs: DocumentRuns, from: number, to: number, effort = MAX_REPLAYED): Block[] {
  return around(runs, from, to, effort).blocks.filter(
    block => block.open.from <= to && block.close.to >= from,
  )
}

/** The same, after scanning all that they need. */
export function exactBlocks(runs: DocumentRuns, from: number, to: number): Block[] {
  runs.scanTo(runs.strategy.notes ? Infinity : to + 1)
  if (around(runs, from, to, Infinity).undecided) runs.scanTo(Infinity)
  return blocksIn(runs, from, to, Infinity)
}

/** The blocks that are open at `pos`, outermost first. Those that close later have their `closer`. */
export function openBlocksAt(runs: DocumentRuns, pos: number): Opened[] {
  return around(runs, pos, pos, MAX_REPLAYED).opened.filter(
    block => block.from < pos && (block.endedAt ?? pos) >= pos,
  )
}

function around(runs: DocumentRuns, from: number, to: number, effort: number): Found {
  let found = lastFound.get(runs)
  if (
    !found ||
    found.list !== runs.list ||
    found.from > from ||
    found.to < to ||
    (found.gaveUp && effort === Infinity)
  ) {
    // The window stops at the next break, so that a block's end is never taken from stale chunks.
    const end = Math.min(to - (to % WINDOW) + WINDOW, Math.max(to, runs.list.nextBreak(to) - 1))
    lastFound.set(runs, (found = find(runs, from - (from % WINDOW), end, effort)))
  }
  return found
}

function find(runs: DocumentRuns, from: number, to: number, effort: number): Found {
  const { list, doc } = runs
  const stop = Math.max(list.nextBreak(to), Math.min(to + 1, list.length))
  const opened: Opened[] = []
  const notes: OwnedNote[] = runs.documentNotes()
  const walk: BlockWalk = new BlockWalk(runs, {
    enters: (node, start) => (start <= to && start + node.reach > from) || start + node.length > stop,
    ended: block => block.from <= to && (block.closer?.to ?? block.endedAt!) >= from && opened.push(block),
    noted: note => notes.push(note),
  })
  const waiting = (): boolean => walk.stack.length > 0 && walk.stack[0].from <= to
  while (walk.pos < stop && (walk.pos <= to || waiting()) && walk.step())
    if (walk.replayed > effort)
      return { list, from, to, blocks: [], opened: [], undecided: true, gaveUp: true }
  if (walk.pos === list.length && list.nextBreak(to) === list.length) walk.finish()
  const undecided = waiting()
  for (const block of walk.stack) if (block.from <= to) opened.push(block)
  opened.sort((a, b) => a.from - b.from || (b.endedAt ?? Infinity) - (a.endedAt ?? Infinity) || 0)

  const blocks: Block[] = []
  const add = ({ open, close, name }: Omit<BlockNote, "role">, mayFold: boolean): void => {
    blocks.push({ open, close, name, foldable: mayFold && doc.lineAt(open.to).to < close.from })
  }
  for (const block of opened) {
    const { name, foldable = true, role } = block.info.type as OpenMark | LevelMark
    const open = { from: block.from, to: block.to }
    if (block.closer) add({ open, close: block.closer, name }, foldable)
    else if (role === "level" && block.endedAt !== undefined) {
      const end = levelEnd(runs, block)
      if (end > doc.lineAt(open.to).to) add({ open, close: { from: end, to: end }, name }, foldable)
    }
  }
  for (const note of notes) if (note.role === "block") add(note, true)
  if (notes.length) blocks.sort((a, b) => a.open.from - b.open.from || b.close.to - a.close.to)
  return { list, from, to, blocks, opened, undecided, gaveUp: false }
}
