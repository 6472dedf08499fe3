import type { EntryMark, EntryNote } from "../../module/marks.js"
import type { Span } from "../../module/span.js"
import type { Opened } from "../blocks/walk.js"
import type { DocumentRuns } from "../document-runs.js"
import { bodilessKindOf, type PendingEntry, entryWalk, nameAt } from "./outline-marks.js"
import { indentOf, levelEnd } from "../blocks/level-end.js"
import type { OwnedNote } from "../store/notes.js"

/** A function, class, heading or the like. Its range is the whole of it. */
export interface OutlineEntry extends Span {
  readonly name: string
  /** `function`, `method`, `class`, `type`, `prototype`, `heading`, `mark`, `include`, or a language's own. */
  readonly kind: string
  /** How many entries lie around it. */
  readonly depth: number
  /** What a jump to it selects. */
  readonly selection: Span
  /** The first offset that a jump scrolls into view, if its language says. */
  readonly scrollFrom?: number
  /** The id of its language. */
  readonly language: string
}

/** An entry takes in the start of its line, such as a return type, if that is no longer than this. */
const MAX_LEAD = 200
const ENTRIES_PER_STEP = 128

/** Builds the outline of what is scanned so far, yielding after each small piece of work. */
export function* buildOutline(runs: DocumentRuns): Generator<void, OutlineEntry[]> {
  const found = yield* collect(runs)
  const outline: OutlineEntry[] = []
  const parents: OutlineEntry[] = []
  let previousEnd = 0
  for (let i = 0; i < found.length; i++) {
    if (i % ENTRIES_PER_STEP === 0) yield
    const item = found[i]
    while (parents.length && parents.at(-1)!.to <= item.from)
      previousEnd = Math.max(previousEnd, parents.pop()!.to)
    const entry =
      "info" in item ? fromPending(runs, item, parents, previousEnd) : fromNote(item, parents.length)
    if (!entry) continue
    outline.push(entry)
    if (!("info" in item) || item.body) parents.push(entry)
    previousEnd = Math.max(previousEnd, entry.selection.to)
  }
  return outline
}

/** The outline of what is scanned so far, in one go. */
export function outlineNow(runs: DocumentRuns): OutlineEntry[] {
  for (const steps = buildOutline(runs); ;) {
    const step = steps.next()
    if (step.done) return step.value
  }
}

/** Finds the entries, in document order, and gives each its body. */
function* collect(runs: DocumentRuns): Generator<void, (PendingEntry | (EntryNote & OwnedNote))[]> {
  const pendingEntries: PendingEntry[] = []
  const notes: (EntryNote & OwnedNote)[] = []
  const noted = (note: OwnedNote): void => void (note.role === "entry" && notes.push(note))
  const walk = entryWalk(runs, pendingEntries, noted)
  while (walk.step()) yield
  walk.finish()
  runs.documentNotes().forEach(noted)
  return notes.length ? [...pendingEntries, ...notes].sort((a, b) => a.from - b.from) : pendingEntries
}

function fromNote(note: EntryNote & OwnedNote, depth: number): OutlineEntry {
  const { name, kind, from, to, selection, scrollFrom } = note
  const entry = { name, kind, depth: note.depth ?? depth, from, to, selection, language: note.module.id }
  return scrollFrom === undefined ? entry : { ...entry, scrollFrom }
}

function fromPending(
  runs: DocumentRuns,
  pending: PendingEntry,
  parents: readonly OutlineEntry[],
  earliest: number,
): OutlineEntry | undefined {
  const { body, info } = pending
  const type = info.type as EntryMark
  const parent = parents.at(-1)
  const bodiless = bodilessKindOf(pending)
  const member = parent?.kind === "class" || parent?.kind === "type"
  const kind = bodiless !== undefined ? bodiless : (member && type.memberKind) || type.kind
  if (!kind) return undefined

  const line = runs.doc.lineAt(pending.from)
  const lead = pending.from - line.from <= MAX_LEAD ? line.from + indentOf(line.text) : pending.from
  const start = Math.min(lead, pending.from, body?.from ?? Infinity)
  const end = body ? bodyEnd(runs, body) : (pending.end ?? line.to)
  return {
    name: nameAt(runs, pending.from, pending.to),
    kind,
    depth: parents.length,
    from: start < earliest ? Math.min(pending.from, Math.max(earliest, body?.from ?? Infinity)) : start,
    to: Math.max(pending.to, Math.min(end, parent?.to ?? Infinity)),
    selection: { from: pending.from, to: pending.to },
    language: info.module.id,
  }
}

function bodyEnd(runs: DocumentRuns, body: Opened): number {
  return body.info.type.role === "level" ? levelEnd(runs, body) : (body.closer?.to ?? body.endedAt!)
}
