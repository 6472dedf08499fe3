import type { EntryMark } from "../../module/marks.js"
import type { Span } from "../../module/span.js"
import { BlockWalk, type Opened } from "../blocks/walk.js"
import { HAS_ENTRIES, HAS_NOTES } from "../store/chunk.js"
import type { DocumentRuns } from "../document-runs.js"
import type { OwnedNote } from "../store/notes.js"
import type { MarkInfo } from "../store/vocabulary.js"

/** An outline entry as a mark gives it, before its extent is known. */
export interface PendingEntry extends Span {
  readonly info: MarkInfo<EntryMark>
  body?: Opened
  /** Where it ends, if an end mark came before a body. */
  end?: number
}

const MAX_NAME = 500

/** Whether entries of a kind name something that the document defines. */
export function definesName(kind: string): boolean {
  return !/^(heading|mark|(system-)?include)$/.test(kind)
}

/** The text of a mark, as one line. */
export function nameAt(runs: DocumentRuns, from: number, to: number): string {
  return runs.doc
    .sliceString(from, Math.min(to, from + MAX_NAME))
    .replace(/\s+/g, " ")
    .trim()
}

/** The kind that an entry has for lack of a body, if its language gives one. `null` leaves it out. */
export function bodilessKindOf({ info, body }: PendingEntry): string | null | undefined {
  const { type } = info
  return type.body === "next" && !body ? type.bodilessKind : undefined
}

/** A walk that adds the entry marks to `pendingEntries` as it meets them, and gives each its body. */
export function entryWalk(
  runs: DocumentRuns,
  pendingEntries: PendingEntry[],
  noted?: (note: OwnedNote) => void,
): BlockWalk {
  /** The entries that wait for a body, by the number of blocks around them. */
  const waiting = new Map<number, PendingEntry>()
  /** The last block so far that hides the entries in it, and lies in no other such block. */
  let hiding: Opened | undefined
  const isHidden = (pos: number): boolean =>
    !!hiding && hiding.from <= pos && pos < (hiding.endedAt ?? Infinity)
  /** For each block that is a body, the kind of its entry. */
  const kindOfBody = new Map<Opened | undefined, string>()
  const isOutOfPlace = ({ within }: EntryMark): boolean =>
    !!within && !within.includes(kindOfBody.get(walk.stack.at(-1)) ?? "")
  const walk: BlockWalk = new BlockWalk(runs, {
    enters: node => waiting.size > 0 || (node.has & (HAS_ENTRIES | HAS_NOTES)) > 0,
    noted(note) {
      if (note.role !== "entry" || !isHidden(note.from)) noted?.(note)
    },
    marked(info, from, to) {
      if (info.role !== "entry" && info.role !== "end") return
      if (isHidden(from) || (info.role === "entry" && isOutOfPlace(info.type))) return
      const depth = walk.stack.length
      const previous = waiting.get(depth)
      waiting.delete(depth)
      if (info.role === "end") {
        if (previous) previous.end = to
        return
      }
      const { type } = info
      const pending: PendingEntry = {
        info,
        from,
        to,
        body: type.body === "current" ? walk.stack.at(-1) : undefined,
      }
      pendingEntries.push(pending)
      if (pending.body) kindOfBody.set(pending.body, type.kind)
      if (type.body === "next") waiting.set(depth, pending)
    },
    opened(block) {
      if (block.info.role === "open" && block.info.type.hidesEntries && !isHidden(block.from)) hiding = block
      const depth = walk.stack.length - 1
      const pending = waiting.get(depth)
      if (!pending || !canBeBody(block, pending)) return
      pending.body = block
      kindOfBody.set(block, pending.info.type.kind)
      waiting.delete(depth)
    },
    ended: () => waiting.delete(walk.stack.length + 1),
  })
  return walk
}

/** An entry's key names its body. Without a key, any block will do that has a closer to end it. */
function canBeBody(block: Opened, { info }: PendingEntry): boolean {
  if (block.info.role === "open" && block.info.type.isNoBody) return false
  return info.key === 0 ? block.info.role === "open" : info.key === block.info.key
}
