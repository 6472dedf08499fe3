import type { OwnedNote } from "./notes.js"
import type { MarkInfo, Vocabulary } from "./vocabulary.js"

/** Bits that say what lies in a part of the run list, so that a search can pass over the rest. */
export const HAS_BLOCKS = 1
export const HAS_ENTRIES = 2
export const HAS_IDENTIFIERS = 4
export const HAS_NOTES = 8
export const HAS_WAITS = 16

/** The numbers that a mark takes in `Chunk.data`: its type's id, from, to and value. */
export const MARK_SIZE = 4

/** Something that a chunk's scanner is waiting for. */
export interface Wait {
  settled: boolean
  /** Resolves once `settled` is set. It never rejects. */
  readonly done: Promise<void>
}

/** The results of one scan. All offsets count from its start, so an edit before it leaves it as it is. */
export class Chunk {
  readonly broken = false

  constructor(
    readonly length: number,
    /** How far the scan read. An edit before this point invalidates the chunk. */
    readonly reach: number,
    readonly startState: unknown,
    readonly endState: unknown,
    /**
     * The runs, then the marks. A piece of a run is its length and its kind's id, in a byte each. A piece without
     * length gives the high byte of the next one's id.
     */
    readonly data: Uint16Array | Uint32Array,
    readonly marksStart: number,
    readonly has: number,
    readonly notes: readonly OwnedNote[] = none,
    readonly waits: readonly Wait[] = none,
  ) {}
}

export type RunVisitor = (kind: number, from: number, to: number) => void

/** Calls `visit` with the id and range of each run in a chunk that starts at `from`. */
export function eachChunkRun({ data, marksStart }: Chunk, from: number, visit: RunVisitor): void {
  let last = -1
  let to = from
  for (let i = 0; i < marksStart; i++) {
    const kind = (data[i] >> 8 ? 0 : data[i++] << 8) | (data[i] & 0xff)
    if (kind !== last && to > from) {
      visit(last, from, to)
      from = to
    }
    last = kind
    to += data[i] >> 8
  }
  visit(last, from, to)
}

export type MarkVisitor = (info: MarkInfo, from: number, to: number, value: number) => void

/** The same for each mark. */
export function eachMark(
  { data, marksStart }: Chunk,
  from: number,
  { marks }: Vocabulary,
  visit: MarkVisitor,
): void {
  for (let i = marksStart; i < data.length; i += MARK_SIZE)
    visit(marks[data[i]], from + data[i + 1], from + data[i + 2], data[i + 3])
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

const none: readonly never[] = []
