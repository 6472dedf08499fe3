import type { EntryMark, EntryNote, Span } from "../module/marks.js"
import type { LanguageModule } from "../module/module.js"
import { BlockWalk, type Opened } from "./block-walk.js"
import { HAS_ENTRIES, HAS_NOTES } from "./chunk.js"
import type { DocumentRuns } from "./document-runs.js"
import { indentOf, levelEnd } from "./level-end.js"
import type { OwnedNote } from "./notes.js"
import type { MarkInfo } from "./vocabulary.js"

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

export interface Outline {
  readonly entries: OutlineEntry[]
  /** The entries whose names are definitions, with their languages. */
  readonly definitions: { readonly entry: OutlineEntry; readonly module: LanguageModule }[]
}

/** An entry as a mark gives it, before its extent is known. */
interface Draft extends Span {
  readonly info: MarkInfo
  body?: Opened
  /** Where it ends, if an end mark came before a body. */
  end?: number
}

const MAX_NAME = 500
/** An entry takes in the start of its line, such as a return type, if that is no longer than this. */
const MAX_LEAD = 200
const ENTRIES_PER_STEP = 128

/** Whether entries of a kind name something that the document defines. */
export function definesName(kind: string): boolean {
  return !/^(heading|mark|(system-)?include)$/.test(kind)
}

/** Builds the outline of what is scanned so far, yielding after each small piece of work. */
export function* buildOutline(runs: DocumentRuns): Generator<void, Outline> {
  const found = yield* collect(runs)
  const outline: Outline = { entries: [], definitions: [] }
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
    outline.entries.push(entry)
    const { module, type } = "info" in item ? item.info : { module: item.module, type: undefined }
    if ((type as EntryMark | undefined)?.defines ?? definesName(entry.kind))
      outline.definitions.push({ entry, module })
    if (!("info" in item) || item.body) parents.push(entry)
    previousEnd = Math.max(previousEnd, entry.selection.to)
  }
  return outline
}

/** The outline of what is scanned so far, in one go. */
export function outlineNow(runs: DocumentRuns): Outline {
  for (const steps = buildOutline(runs); ;) {
    const step = steps.next()
    if (step.done) return step.value
  }
}

/** Finds the entries, in document order, and gives each its body. */
function* collect(runs: DocumentRuns): Generator<void, (Draft | (EntryNote & OwnedNote))[]> {
  const found: (Draft | (EntryNote & OwnedNote))[] = []
  let sorted = true
  const noted = (note: OwnedNote): void => {
    if (note.role !== "entry") return
    found.push(note)
    sorted = false
  }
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
      found.push(draft)
      if (type.body === "next") waiting.set(depth, draft)
    },
    opened(block) {
      const draft = waiting.get(walk.stack.length - 1)
      if (!draft || !(draft.info.key ? draft.info.key === block.info.key : block.info.type.role === "open"))
        return
      draft.body = block
      waiting.delete(walk.stack.length - 1)
    },
    ended: () => waiting.delete(walk.stack.length + 1),
  })
  while (walk.step()) yield
  walk.finish()
  runs.documentNotes().forEach(noted)
  return sorted ? found : found.sort((a, b) => a.from - b.from)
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
  const bodiless = type.body === "next" && !body && type.bodilessKind !== undefined
  const member = parent?.kind === "class" || parent?.kind === "type"
  const kind = bodiless ? type.bodilessKind : (member && type.memberKind) || type.kind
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

/** The text of a mark, as one line. */
export function nameAt(runs: DocumentRuns, from: number, to: number): string {
  return runs.doc
    .sliceString(from, Math.min(to, from + MAX_NAME))
    .replace(/\s+/g, " ")
    .trim()
}
