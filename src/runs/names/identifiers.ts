import { memoized } from "../../util/cache.js"
import { detach } from "../../util/detach.js"
import type { EntryMark, IdentifierMark } from "../../module/marks.js"
import type { Span } from "../../module/span.js"
import type { LanguageModule } from "../../module/module.js"
import { type Chunk, eachMark, HAS_ENTRIES, HAS_IDENTIFIERS, HAS_NOTES } from "../store/chunk.js"
import type { DocumentRuns } from "../document-runs.js"
import {
  bodilessKindOf,
  definesName,
  type PendingEntry,
  entryWalk,
  nameAt,
} from "../outline/outline-marks.js"
import type { OwnedNote } from "../store/notes.js"

/** The place where a name is defined. */
export interface Identifier extends Span {
  readonly name: string
  /** The id of its language. */
  readonly language: string
  /** What the name stands for, if its language says. */
  readonly value?: string
}

/** A name in the index. In a chunk, its offsets count from the chunk's start. */
export interface Name extends Span {
  readonly name: string
  readonly module: LanguageModule
  readonly jump: boolean
  readonly complete: boolean
  readonly scope?: string
  /** A completion type, or for an outline entry its kind. */
  readonly type?: string
  readonly value?: string
  /** That of its mark or note. */
  readonly role: string
}

/** The names in a chunk that starts at `offset`. */
export function readNames(chunk: Chunk, offset: number, runs: DocumentRuns): Name[] {
  const names = noteNames(chunk.notes)
  eachMark(chunk, 0, runs.vocabulary, ({ type: mark, module }, from, to) => {
    const { role } = mark
    if (role !== "identifier" && !(role === "entry" && (mark.defines ?? definesName(mark.kind)))) return
    const { kind, jump = true, complete = true, scope, type = kind } = mark as NamingMark
    const name = detach(nameAt(runs, offset + from, offset + to))
    if (name) names.push({ name, module, from, to, jump, complete, scope, type, role })
  })
  return names
}

type NamingMark = Partial<Omit<EntryMark, "role"> & Omit<IdentifierMark, "role">>

/** The same, read from the text on first use. They stay with the chunk through edits. */
export const namesOf = /* @__PURE__ */ memoized(readNames)

/** The names that notes give. */
export function noteNames(notes: readonly OwnedNote[]): Name[] {
  return notes.flatMap((note): Name | [] => {
    if (note.role === "block" || !note.name) return []
    const name = { ...note, jump: true, complete: true }
    return note.role === "identifier"
      ? name
      : definesName(note.kind)
        ? { ...name, ...note.selection, type: note.kind }
        : []
  })
}

/** The definitions in what is scanned so far, in document order. */
export function identifiersNow(runs: DocumentRuns): Identifier[] {
  const pendingEntries: PendingEntry[] = []
  // Only some languages leave out an entry that has no body, and only they need all the blocks paired.
  if (runs.vocabulary.marks.some(({ type }) => (type as EntryMark).bodilessKind === null))
    for (const walk = entryWalk(runs, pendingEntries); walk.step(););
  const leftOut = new Set(
    pendingEntries.filter(pending => bodilessKindOf(pending) === null).map(({ from }) => from),
  )
  const found: Identifier[] = []
  const add = (names: readonly Name[], offset: number): void => {
    for (const { name, from, to, module, value, jump, role } of names)
      if (jump && !(role === "entry" && leftOut.has(offset + from)))
        found.push({
          name,
          from: offset + from,
          to: offset + to,
          language: module.id,
          ...(value !== undefined && { value }),
        })
  }
  for (const { node, from } of runs.list.chunksWith(HAS_ENTRIES | HAS_IDENTIFIERS | HAS_NOTES))
    add(namesOf(node, from, runs), from)
  add(noteNames(runs.documentNotes()), 0)
  // Of two that are alike but for a value, that with one comes first and stays.
  found.sort((a, b) => a.from - b.from || +("value" in b) - +("value" in a))
  return found.filter(({ from, name }, i) => from !== found[i - 1]?.from || name !== found[i - 1].name)
}
