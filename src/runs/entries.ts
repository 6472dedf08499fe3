import type { EntryMark, Span } from "../module/marks.js"
import { BlockWalk, type Opened } from "./block-walk.js"
import { HAS_ENTRIES, HAS_NOTES } from "./chunk.js"
import type { DocumentRuns } from "./document-runs.js"
import type { OwnedNote } from "./notes.js"
import type { MarkInfo } from "./vocabulary.js"

/** An outline entry as a mark gives it, before its extent is known. */
export interface Draft extends Span {
  readonly info: MarkInfo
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
export function bodilessKindOf({ info, body }: Draft): string | null | undefined {
  const type = info.type as EntryMark
  return type.body === "next" && !body ? type.bodilessKind : undefined
}

/** A walk that adds the entry marks to `drafts` as it meets them, and gives each its body. */
export function entryWalk(runs: DocumentRuns, drafts: Draft[], noted?: (note: OwnedNote) => void): BlockWalk {
  /** The entries that wait for a body, by the number of blocks around them. */
  const waiting = new Map<number, Draft>()
  const walk: BlockWalk = new BlockWalk(runs, {
    enters: node => waiting.size > 0 || (node.has & (HAS_ENTRIES | HAS_NOTES)) > 0,
    noted,
    marked(info, from, to) {
      const { type } = info
      const depth = walk.stack.length
      if (type.role === "identifier") return
      if (type.role === "end" && waiting.has(depth)) waiting.get(depth)!.end = to
      waiting.delete(depth)
      if (type.role !== "entry") return
      const draft: Draft = { info, from, to, body: type.body === "current" ? walk.stack.at(-1) : undefined }
      drafts.push(draft)
      if (type.body === "next") waiting.set(depth, draft)
    },
    opened(block) {
      const depth = walk.stack.length - 1
      const draft = waiting.get(depth)
      if (!draft || !(draft.info.key ? draft.info.key === block.info.key : block.info.type.role === "open"))
        return
      draft.body = block
      waiting.delete(depth)
    },
    ended: () => waiting.delete(walk.stack.length + 1),
  })
  return walk
}
