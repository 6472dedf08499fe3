import type { EntryMark, EntryNote, Span } from "../module/marks.js"
import type { Opened } from "./block-walk.js"
import type { DocumentRuns } from "./document-runs.js"
import { bodilessKindOf, type Draft, entryWalk, nameAt } from "./entries.js"
import { indentOf, levelEnd } from "./level-end.js"
import type { OwnedNote } from "./notes.js"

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
      "info" in item ? fromDraft(runs, item, parents, previousEnd) : fromNote(item, parents.length)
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
function* collect(runs: DocumentRuns): Generator<void, (Draft | (EntryNote & OwnedNote))[]> {
  const drafts: Draft[] = []
  const notes: (EntryNote & OwnedNote)[] = []
  const noted = (note: OwnedNote): void => void (note.role === "entry" && notes.push(note))
  const walk = entryWalk(runs, drafts, noted)
  while (walk.step()) yield
  walk.finish()
  runs.documentNotes().forEach(noted)
  return notes.length ? [...drafts, ...notes].sort((a, b) => a.from - b.from) : drafts
}

function fromNote(note: EntryNote & OwnedNote, depth: number): OutlineEntry {
  const { name, kind, from, to, selection, scrollFrom } = note
  const entry = { name, kind, depth: note.depth ?? depth, from, to, selection, language: note.module.id }
  return scrollFrom === undefined ? entry : { ...entry, scrollFrom }
}

function fromDraft(
  runs: DocumentRuns,
  draft: Draft,
  parents: readonly OutlineEntry[],
  earliest: number,
): OutlineEntry | undefined {
  const { body, info } = draft
  const type = info.type as EntryMark
  const parent = parents.at(-1)
  const bodiless = bodilessKindOf(draft)
  const member = parent?.kind === "class" || parent?.kind === "type"
  const kind = bodiless !== undefined ? bodiless : (member && type.memberKind) || type.kind
  if (!kind) return undefined

  const line = runs.doc.lineAt(draft.from)
  const lead = draft.from - line.from <= MAX_LEAD ? line.from + indentOf(line.text) : draft.from
  const start = Math.min(lead, draft.from, body?.from ?? Infinity)
  const end = body ? bodyEnd(runs, body) : (draft.end ?? line.to)
  return {
    name: nameAt(runs, draft.from, draft.to),
    kind,
    depth: parents.length,
    from: start < earliest ? Math.min(draft.from, Math.max(earliest, body?.from ?? Infinity)) : start,
    to: Math.max(draft.to, Math.min(end, parent?.to ?? Infinity)),
    selection: { from: draft.from, to: draft.to },
    language: info.module.id,
  }
}

function bodyEnd(runs: DocumentRuns, body: Opened): number {
  return body.info.type.role === "level" ? levelEnd(runs, body) : (body.closer?.to ?? body.endedAt!)
}
