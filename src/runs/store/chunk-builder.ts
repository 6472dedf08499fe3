import type { Note } from "../../module/marks.js"
import type { LanguageModule } from "../../module/module.js"
import type { MarkValue, Scan } from "../../module/scan.js"
import { memoized } from "../../util/cache.js"
import { withRoom } from "../../util/room.js"
import { Chunk, HAS_NOTES, HAS_WAITS, MarkSlot, type Wait } from "./chunk.js"
import { moveNote, type OwnedNote } from "./notes.js"
import { SegmentWriter } from "./segments.js"
import { arrayInSlab } from "./slab.js"
import type { ModuleIds, Vocabulary } from "./vocabulary.js"

/** Languages nested deeper than this show plain. */
const MAX_EMBED_DEPTH = 50
/** How far past the limit the end of an embedded text is first sought. */
const EMBED_MARGIN = 64

const enum Uint16 {
  Max = 0xffff,
}

export type FaultHandler = (error: unknown, module: LanguageModule) => void

/** The part of a module that scans. */
export type ScanFunction<State = unknown> = Pick<LanguageModule<State>, "name" | "scan">

/** What a builder needs to know of the document that it works for. */
export interface ChunkOwner {
  readonly module: LanguageModule
  readonly vocabulary: Vocabulary
  readonly fault: FaultHandler
  /** See `Scan.wantsNames`. */
  readonly wantsNames?: boolean
}

/** The buffers in which a chunk takes shape. They hold only numbers, so builders can hand them on. */
export class ChunkBuffers {
  readonly segments = new SegmentWriter()
  marks = new Uint32Array(0)
}

/** Takes what a module finds in a stretch of text and packs it into a chunk. A module sees it as its `Scan`. */
export class ChunkBuilder implements Scan {
  end: number
  /** The furthest read that was reported. */
  private readTo: number
  private readonly start: number
  private readonly segments: SegmentWriter
  /** How many numbers of `buffers.marks` are in use. */
  private marksLength = 0
  /** The values of the marks so far, each with its index in `Chunk.markValues`. Most chunks have only 0, and no map. */
  private valueIndexes: Map<MarkValue, number> | undefined = undefined
  private has = 0
  private notes: OwnedNote[] | undefined = undefined
  private waits: Wait[] | undefined = undefined
  /** How many languages lie around the one that is scanning. */
  private depth = 0
  /** The ids of the language that is scanning. */
  private ids: ModuleIds

  /** Starts an empty chunk at `pos`. It overwrites what `buffers` hold. */
  constructor(
    private readonly owner: ChunkOwner,
    private readonly buffers: ChunkBuffers,
    readonly text: string,
    public pos: number,
    public limit: number,
    public partial: boolean,
  ) {
    this.end = text.length
    this.start = this.readTo = pos
    this.ids = owner.vocabulary.idsOf(owner.module)
    this.segments = buffers.segments
    this.segments.count = 0
  }

  get wantsNames(): boolean {
    return this.owner.wantsNames === true
  }

  run(kind: number, to: number): void {
    const length = to - this.pos
    // Written so that NaN is ignored too.
    if (!(length > 0)) return
    const id = this.ids.kinds[kind] ?? this.owner.vocabulary.kindId(this.ids, kind)
    if (this.segments.addShort(id, length)) this.pos = to
    else this.addRun(id, to)
  }

  skip(to: number): void {
    this.addRun(this.owner.vocabulary.skippedId(this.ids), to)
  }

  private addRun(id: number, to: number): void {
    // A run past the end is a fault, which `scanWith` finds by `pos`. Until then it must not fill the memory.
    this.segments.add(id, Math.min(to, this.end) - this.pos)
    if (to > this.pos) this.pos = to
  }

  mark(type: number, from: number, to: number, value: MarkValue = 0): void {
    const { buffers, start, marksLength: at } = this
    const { vocabulary } = this.owner
    if (at === buffers.marks.length) buffers.marks = withRoom(buffers.marks, at + MarkSlot.Size)
    const { marks } = buffers
    const id = this.ids.marks[type] ?? vocabulary.markId(this.ids, type)
    marks[at + MarkSlot.TypeId] = id
    marks[at + MarkSlot.From] = from > start ? from - start : 0
    marks[at + MarkSlot.To] = to > start ? to - start : 0
    marks[at + MarkSlot.ValueIndex] = value === 0 ? 0 : this.indexOfValue(value)
    this.marksLength = at + MarkSlot.Size
    this.has |= vocabulary.marks[id].has
    this.read(to)
  }

  private indexOfValue(given: MarkValue): number {
    const value = typeof given === "string" ? given : given & Uint16.Max
    const indexes = (this.valueIndexes ??= new Map().set(0, 0))
    let index = indexes.get(value)
    if (index === undefined) {
      index = indexes.size
      indexes.set(value, index)
    }
    return index
  }

  note(note: Note): void {
    this.notes ??= []
    this.notes.push(moveNote(note, this.ids.module, -this.start))
    this.read(note.role === "block" ? note.close.to : note.to)
    if (note.role === "identifier" && note.scope) this.read(note.scope.to)
  }

  read(to: number): void {
    if (to > this.readTo) this.readTo = to
  }

  waitFor(ready: PromiseLike<unknown>): void {
    const wait = waitOf(ready, this.owner.fault, this.ids.module)
    if (wait.settled || this.waits?.includes(wait)) return
    this.waits ??= []
    this.waits.push(wait)
  }

  fault(error: unknown): void {
    this.owner.fault(error, this.ids.module)
  }

  // The end of the inner text is sought only a little past the limit, since it may be megabytes away. If it is not
  // found, and the inner language reads up to that horizon, its results are taken back and the horizon moves out.
  embed<State>(
    module: LanguageModule<State>,
    state: State,
    findEnd: (from: number, to: number) => number,
  ): { state: State; ended: boolean } {
    const { end, limit, pos, partial } = this
    for (let margin = EMBED_MARGIN; ; margin *= 4) {
      const horizon = Math.min(end, Math.max(pos, limit) + margin)
      const innerEnd = findEnd(pos, horizon)
      const found = innerEnd >= 0
      const outerRead = Math.max(this.readTo, found ? innerEnd + 1 : horizon)
      const restore = this.checkpoint()
      this.ids = this.owner.vocabulary.idsOf(module)
      this.end = found ? innerEnd : horizon
      this.partial = !found && (partial || horizon < end)
      this.limit = Math.min(this.end, Math.max(limit, pos + 1))
      this.readTo = pos
      this.depth++
      const after = pos < this.end ? this.scanWith(module, state) : state
      const sawHorizon = !found && this.reach > horizon
      const tryAgain = sawHorizon && horizon < end
      restore(tryAgain)
      this.readTo = sawHorizon ? Math.max(outerRead, horizon + 1) : outerRead
      if (!tryAgain) return { state: after, ended: this.pos === innerEnd }
    }
  }

  /** Lets the current module scan. If it fails, its text up to the limit is plain. */
  scanWith<State>(module: ScanFunction<State>, state: State): State {
    const { pos, limit, end } = this
    const restore = this.checkpoint()
    try {
      if (this.depth >= MAX_EMBED_DEPTH)
        throw new RangeError(`Languages are nested more than ${MAX_EMBED_DEPTH} deep`)
      const after = module.scan(this, state)
      if (!(this.pos > pos)) throw new RangeError(`${module.name} did not advance`)
      if (this.pos > end || !Number.isInteger(this.pos))
        throw new RangeError(`${module.name} added a run that ends outside the text`)
      return after
    } catch (error) {
      restore(true)
      this.fault(error)
      this.skip(limit)
      return state
    }
  }

  /** How far the results so far depend on the text. */
  get reach(): number {
    return Math.min(Math.max(this.readTo, this.pos + 1), this.end + 1)
  }

  /** Packs the results. `inLongScan` tells that many more chunks are made along with this one. */
  finish(startState: unknown, endState: unknown, inLongScan: boolean): Chunk {
    const { segments, marksLength, notes, waits } = this
    const marksStart = segments.count
    const reach = this.reach - this.start
    const markValues = this.valueIndexes && [...this.valueIndexes.keys()]
    const data = allocate(marksStart + marksLength, Math.max(reach, markValues?.length ?? 0), inLongScan)
    data.set(segments.buffer.subarray(0, marksStart))
    data.set(this.buffers.marks.subarray(0, marksLength), marksStart)
    const has = this.has | (notes ? HAS_NOTES : 0) | (waits ? HAS_WAITS : 0)
    const length = this.pos - this.start
    return new Chunk({ length, reach, startState, endState, data, marksStart, markValues, has, notes, waits })
  }

  /** Gives a function that goes back to this language and text. With `undo` it takes back what was added, too. */
  private checkpoint(): (undo: boolean) => void {
    const { pos, end, limit, partial, ids, depth, marksLength } = this
    const segmentCount = this.segments.count
    const noteCount = this.notes?.length ?? 0
    return undo => {
      this.end = end
      this.limit = limit
      this.partial = partial
      this.ids = ids
      this.depth = depth
      if (!undo) return
      this.pos = pos
      this.segments.count = segmentCount
      this.marksLength = marksLength
      this.notes?.splice(noteCount)
    }
  }
}

/** Room for a chunk's numbers. Touching fresh memory is a fifth of a full scan, so 16 bits serve wherever they can. */
function allocate(length: number, largest: number, inLongScan: boolean): Uint16Array | Uint32Array {
  if (largest > Uint16.Max) return new Uint32Array(length)
  return inLongScan ? arrayInSlab(length) : new Uint16Array(length)
}

/** The one `Wait` for a promise, which all chunks that wait for it share. */
const waitOf = /* @__PURE__ */ memoized(
  (ready: PromiseLike<unknown>, onFault: FaultHandler, module: LanguageModule): Wait => {
    const wait: Wait = {
      settled: false,
      done: Promise.resolve(ready)
        .catch(error => onFault(error, module))
        .then(() => {
          wait.settled = true
        }),
    }
    return wait
  },
)
