import { detach } from "../module/detach.js"
import type { Span } from "../module/marks.js"
import type { LanguageModule } from "../module/module.js"
import { type Chunk, HAS_IDENTIFIERS, HAS_NOTES, MARK_SIZE } from "./chunk.js"
import type { DocumentRuns } from "./document-runs.js"
import type { OwnedNote } from "./notes.js"
import { definesName, nameAt, outlineNow } from "./outline.js"
import type { Placed } from "./run-list.js"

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
  /** It comes from an outline entry. Only the outline knows whether one that needs a body has got one. */
  readonly entry: boolean
}

const namesByChunk = /* @__PURE__ */ new WeakMap<Chunk, readonly Name[]>()

/** The names in a chunk. They are read from the text on first use, and stay with the chunk through edits. */
export function namesOf(runs: DocumentRuns, chunk: Placed<Chunk>): readonly Name[] {
  if (!namesByChunk.has(chunk.node)) namesByChunk.set(chunk.node, readNames(runs, chunk))
  return namesByChunk.get(chunk.node)!
}

/** The same, for a caller that keeps less of them. */
export function readNames(runs: DocumentRuns, { node, from: offset }: Placed<Chunk>): Name[] {
  const names = noteNames(node.notes)
  const { data } = node
  for (let i = node.marksStart; i < data.length; i += MARK_SIZE) {
    const { type, module } = runs.vocabulary.marks[data[i]]
    const entry = type.role === "entry" && (type.defines ?? definesName(type.kind))
    if (!entry && type.role !== "identifier") continue
    const [from, to] = [data[i + 1], data[i + 2]]
    const name = detach(nameAt(runs, offset + from, offset + to))
    const { jump = true, complete = true, scope = undefined } = type.role === "identifier" ? type : {}
    const icon = type.role === "identifier" ? type.type : type.kind
    if (name) names.push({ name, module, from, to, jump, complete, scope, type: icon, entry })
  }
  return names
}

/** The names that notes give. */
export function noteNames(notes: readonly OwnedNote[]): Name[] {
  return notes.flatMap((note): Name[] => {
    if (note.role === "block" || !note.name) return []
    const common = { name: note.name, module: note.module, jump: true, complete: true }
    if (note.role === "identifier")
      return [{ ...common, from: note.from, to: note.to, value: note.value, entry: false }]
    return definesName(note.kind) ? [{ ...common, ...note.selection, type: note.kind, entry: true }] : []
  })
}

/** The definitions in what is scanned so far, in document order. */
export function identifiersNow(runs: DocumentRuns): Identifier[] {
  const found: Identifier[] = []
  const add = (names: readonly Name[], offset: number): void => {
    for (const { name, from, to, module, value, jump, entry } of names) {
      if (!jump || entry) continue
      const identifier = { name, from: offset + from, to: offset + to, language: module.id }
      found.push(value === undefined ? identifier : { ...identifier, value })
    }
  }
  for (const chunk of runs.list.chunks(0, Infinity, HAS_IDENTIFIERS | HAS_NOTES))
    add(namesOf(runs, chunk), chunk.from)
  add(noteNames(runs.documentNotes()), 0)
  for (const { entry } of outlineNow(runs).definitions)
    if (entry.name) found.push({ name: entry.name, ...entry.selection, language: entry.language })
  found.sort((a, b) => a.from - b.from)
  return found.filter(({ from, name }, i) => from !== found[i - 1]?.from || name !== found[i - 1].name)
}
