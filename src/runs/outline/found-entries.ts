import type { EntryNote } from "../../module/marks.js"
import { indentOf, levelEnd } from "../blocks/level-end.js"
import type { Opened } from "../blocks/walk.js"
import type { DocumentRuns } from "../document-runs.js"
import { bodilessKindOf, entryWalk, nameAt, type PendingEntry } from "./outline-marks.js"
import { proseName } from "./prose-name.js"

/** An outline entry before it is nested. Marks and notes both become this. */
export interface FoundEntry extends Omit<EntryNote, "role"> {
  readonly language: string
  /** The offset that decides its order and its parent. */
  readonly anchor: number
  /** Entries that lie in its range are its children. */
  readonly holdsOthers: boolean
  /** The kind that it has directly inside a class or type. */
  readonly memberKind?: string
  /** Its range was worked out from lines and blocks, and gives way to its neighbours. */
  readonly guessed?: boolean
  /** Where the block starts that is its body. */
  readonly bodyFrom?: number
}

/** How many entries are handled between two pauses. */
export const ENTRIES_PER_STEP = 128
/** An entry takes in the start of its line, such as a return type, if that is no longer than this. */
const MAX_LEAD = 200

/** Finds the entries in what is scanned so far, in document order. It yields after each small step of work. */
export function* findEntries(runs: DocumentRuns): Generator<void, FoundEntry[]> {
  const pendingEntries: PendingEntry[] = []
  const noted: FoundEntry[] = []
  const walk = entryWalk(runs, pendingEntries, note => {
    if (note.role === "entry")
      noted.push({ ...note, language: note.module.id, anchor: note.from, holdsOthers: true })
  })
  while (walk.step()) yield
  walk.finish()

  const marked: FoundEntry[] = []
  for (let i = 0; i < pendingEntries.length; i++) {
    if (i % ENTRIES_PER_STEP === 0) yield
    const entry = fromMark(runs, pendingEntries[i])
    if (entry) marked.push(entry)
  }
  return noted.length > 0 ? [...marked, ...noted].sort((a, b) => a.anchor - b.anchor) : marked
}

/** The entry of a mark, unless its language leaves it out for lack of a body. */
function fromMark(runs: DocumentRuns, pending: PendingEntry): FoundEntry | undefined {
  const { body, info, from, to } = pending
  const bodilessKind = bodilessKindOf(pending)
  const kind = bodilessKind === undefined ? info.type.kind : bodilessKind
  if (!kind) return undefined
  const { prose } = info.type
  const { name, selection } = prose
    ? proseName(runs, pending, prose)
    : { name: nameAt(runs, from, to), selection: { from, to } }
  if (prose && !name) return undefined
  return {
    name,
    kind,
    memberKind: bodilessKind === undefined ? info.type.memberKind : undefined,
    from: Math.min(startOfLead(runs, from), body?.from ?? Infinity),
    to: body ? bodyEnd(runs, body) : (pending.end ?? runs.doc.lineAt(from).to),
    selection,
    language: info.module.id,
    anchor: from,
    holdsOthers: body !== undefined,
    guessed: true,
    bodyFrom: body?.from,
  }
}

/** Where an entry starts whose name is at `pos`. */
export function startOfLead(runs: DocumentRuns, pos: number): number {
  const line = runs.doc.lineAt(pos)
  return pos - line.from <= MAX_LEAD ? Math.min(pos, line.from + indentOf(line.text)) : pos
}

function bodyEnd(runs: DocumentRuns, body: Opened): number {
  return body.info.role === "level" ? levelEnd(runs, body) : (body.closer?.to ?? body.endedAt!)
}
