import type { Note } from "../../module/marks.js"
import type { Span } from "../../module/span.js"
import type { Cursor } from "./cursor.js"
import type { FunctionEntry, ModuleRuns, ModuleSpec } from "./spec.js"

/** What a function scan reads. */
export interface FunctionInput {
  readonly text: Cursor
  readonly runs: ModuleRuns
  readonly data: unknown
}

/**
 * Runs a module's `scanFunctions`, yields whenever that does, and gives what it found as notes. If it throws, `fault`
 * hears of that, and what it added before is kept.
 */
export function* scanFunctions(
  spec: ModuleSpec<unknown>,
  input: FunctionInput,
  fault: (error: unknown) => void,
): Generator<void, Note[]> {
  const entries: FunctionEntry[] = []
  const others: Note[] = []
  try {
    const steps = spec.scanFunctions?.({
      ...input,
      add(entry) {
        entries.push(entry)
        return entry
      },
      block({ from, to }, close, name) {
        others.push({ role: "block", open: { from, to }, close: { from: close.from, to: close.to }, name })
      },
      define(definition) {
        const { name, from, to, type, scope } = definition
        const place = scope && { from: scope.from, to: scope.to }
        others.push({ role: "identifier", name: String(name), from, to, type, scope: place })
      },
    })
    if (steps && typeof steps.next === "function") while (!steps.next().done) yield
  } catch (cause) {
    fault(new Error(`The function scan of ${spec.name ?? spec.id} failed: ${cause}`, { cause }))
  }
  // Entries become notes only now, since the module may amend them for as long as it scans.
  return [...entries.map(entryNote), ...others].map(note => mapNote(note, pos => input.text.clip(pos)))
}

function entryNote(entry: FunctionEntry): Note {
  // The spread makes an entry that is no object at all an empty one.
  const { name, kind, from, to, selection, scrollFrom, depth } = { ...entry }
  return {
    role: "entry",
    name: String(name),
    kind: String(kind),
    from,
    to,
    selection: selection ?? { from, to: from },
    scrollFrom,
    depth,
  }
}

/** A note with a function applied to each of its offsets. No range of it ends before it starts. */
export function mapNote(note: Note, move: (pos: number) => number): Note {
  const moveSpan = ({ from, to }: Span): Span => ({ from: move(from), to: Math.max(move(from), move(to)) })
  if (note.role === "block") return { ...note, open: moveSpan(note.open), close: moveSpan(note.close) }
  if (note.role === "identifier")
    return { ...note, ...moveSpan(note), scope: note.scope && moveSpan(note.scope) }
  const scrollFrom = note.scrollFrom === undefined ? undefined : move(note.scrollFrom)
  return { ...note, ...moveSpan(note), selection: moveSpan(note.selection), scrollFrom }
}
