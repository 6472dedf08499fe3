import type { MarkValue } from "../../module/scan.js"
import type { OwnedNote } from "./notes.js"
import { readSegments, type RunVisitor } from "./segments.js"

export type { RunVisitor }

// Bits that say what lies in a part of the run list, so that a search can pass over the other parts.
export const HAS_BLOCKS = 1
export const HAS_ENTRIES = 2
export const HAS_IDENTIFIERS = 4
export const HAS_NOTES = 8
export const HAS_WAITS = 16

/**
 * Where the numbers of one mark lie in `Chunk.data`. A `{` at offset 12 of a chunk, whose mark type has the id 3, is
 * stored as `3, 12, 13, 0`. The last number is an index in `Chunk.markValues`.
 */
export const enum MarkSlot {
  TypeId,
  From,
  To,
  ValueIndex,
  Size,
}

/** Something that a chunk's module is waiting for, such as an inner language that is still loading. */
export interface Wait {
  settled: boolean
  /** Resolves once `settled` is set. It never rejects. */
  readonly done: Promise<void>
}

const none: readonly never[] = []
const onlyZero: readonly MarkValue[] = [0]

type OptionalField = "markValues" | "notes" | "waits"
type ChunkFields = Omit<Chunk, "broken" | OptionalField> & Partial<Pick<Chunk, OptionalField>>

/** The results of one scan. All offsets count from its start, so an edit before it leaves it as it is. */
export class Chunk {
  readonly broken = false
  readonly length: number
  /** How far the scan read. An edit before this point invalidates the chunk. */
  readonly reach: number
  readonly startState: unknown
  readonly endState: unknown
  /** The runs (see `segments.ts`), then from `marksStart` on the marks (see `MarkSlot`). */
  readonly data: Uint16Array | Uint32Array
  readonly marksStart: number
  /** The different values of its marks, such as `[0, "ul", "li"]`. The first is always 0. */
  readonly markValues: readonly MarkValue[]
  /** The `HAS_` bits of what it holds. */
  readonly has: number
  readonly notes: readonly OwnedNote[]
  readonly waits: readonly Wait[]

  constructor(fields: ChunkFields) {
    this.length = fields.length
    this.reach = fields.reach
    this.startState = fields.startState
    this.endState = fields.endState
    this.data = fields.data
    this.marksStart = fields.marksStart
    this.markValues = fields.markValues ?? onlyZero
    this.has = fields.has
    this.notes = fields.notes ?? none
    this.waits = fields.waits ?? none
  }
}

/** Calls `visit` with the kind id and range of each run in a chunk that starts at `from`. */
export function eachChunkRun({ data, marksStart }: Chunk, from: number, visit: RunVisitor): void {
  readSegments(data, marksStart, from, visit)
}

export function markCount({ data, marksStart }: Chunk): number {
  return (data.length - marksStart) / MarkSlot.Size
}

/** Calls `visit` for each mark in a chunk that starts at `from`, with what a vocabulary says of the mark's type. */
export function eachMark<Info>(
  { data, marksStart, markValues }: Chunk,
  from: number,
  { marks }: { readonly marks: readonly Info[] },
  visit: (info: Info, from: number, to: number, value: MarkValue) => void,
): void {
  for (let at = marksStart; at < data.length; at += MarkSlot.Size) {
    const info = marks[data[at + MarkSlot.TypeId]]
    const value = markValues[data[at + MarkSlot.ValueIndex]]
    visit(info, from + data[at + MarkSlot.From], from + data[at + MarkSlot.To], value)
  }
}

/** The state at the ends of a gap, which equals no other. */
export const NO_STATE = {}

/** Text that is not scanned. */
export class Gap {
  readonly broken = true
  readonly has = 0
  readonly startState: unknown = NO_STATE
  readonly endState: unknown = NO_STATE
  readonly reach: number

  constructor(readonly length: number) {
    this.reach = length + 1
  }
}

export type Leaf = Chunk | Gap
