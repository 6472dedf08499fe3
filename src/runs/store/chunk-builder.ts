import { memoized } from "../../util/cache.js"
import type { Note } from "../../module/marks.js"
import type { LanguageModule } from "../../module/module.js"
import { withRoom } from "../../util/room.js"
import type { Scan } from "../../module/scan.js"
import { Chunk, HAS_NOTES, HAS_WAITS, MARK_SIZE, type Wait } from "./chunk.js"
import type { DocumentRuns } from "../document-runs.js"
import { moveNote, type OwnedNote } from "./notes.js"
import type { ModuleIds } from "./vocabulary.js"

/** Languages nested deeper than this show plain. */
const MAX_EMBED_DEPTH = 50
/** How far past the limit the end of an embedded text is first sought. */
const EMBED_MARGIN = 64
const SLAB_BYTES = 1 << 15

export type FaultHandler = (error: unknown, module: LanguageModule) => void

/** Takes what a module finds in a piece of text and packs it into a chunk. */
export class ChunkBuilder implements Scan {
  text = ""
  end = 0
  partial = false
  pos = 0
  limit = 0
  /** The furthest read that was reported. */
  readTo = 0

  private start = 0
  private runs = new Uint16Array(0)
  private runsLength = 0
  private marks = new Uint32Array(0)
  private marksLength = 0
  private has = 0
  private notes: OwnedNote[] | undefined = undefined
  private waits: Wait[] | undefined = undefined
  private depth = 0
  private document!: DocumentRuns
  private ids!: ModuleIds

  /** Starts an empty chunk at `pos`. */
  begin(document: DocumentRuns, text: string, pos: number, limit: number, partial: boolean): void {
    this.release()
    this.document = document
    this.ids = document.vocabulary.idsOf(document.module)
    this.text = text
    this.end = text.length
    this.partial = partial
    this.start = this.pos = this.readTo = pos
    this.limit = limit
    this.runsLength = this.marksLength = this.has = this.depth = 0
  }

  /** Lets go of the text and the language, so that an idle builder keeps neither alive. */
  release(): void {
    this.text = ""
    this.document = this.ids = undefined!
    this.notes = this.waits = undefined
  }

  run(kind: number, to: number): void {
    const length = to - this.pos
    if (!(length > 0)) return
    const id = this.ids.kinds[kind] ?? this.document.vocabulary.kindId(this.ids, kind)
    if ((id | length) >> 8 || this.runsLength === this.runs.length) return this.add(id, to)
    this.runs[this.runsLength++] = (length << 8) | id
    this.pos = to
  }

  skip(to: number): void {
    this.add(this.document.vocabulary.skippedId(this.ids), to)
  }

  private add(id: number, to: number): void {
    // A run past the end is a fault, which `scanWith` finds by `pos`.
    for (let left = Math.min(to, this.end) - this.pos; left > 0; left -= 0xff) {
      this.runs = withRoom(this.runs, this.runsLength + 2)
      if (id >> 8) this.runs[this.runsLength++] = id >> 8
      this.runs[this.runsLength++] = (Math.min(left, 0xff) << 8) | (id & 0xff)
    }
    if (to > this.pos) this.pos = to
  }

  mark(type: number, from: number, to: number, value = 0): void {
    const at = this.marksLength
    if (at === this.marks.length) this.marks = withRoom(this.marks, at + MARK_SIZE)
    const marks = this.marks
    const start = this.start
    const id = this.ids.marks[type] ?? this.document.vocabulary.markId(this.ids, type)
    marks[at] = id
    marks[at + 1] = from > start ? from - start : 0
    marks[at + 2] = to > start ? to - start : 0
    marks[at + 3] = value & 0xffff
    this.marksLength = at + MARK_SIZE
    this.has |= this.document.vocabulary.marks[id].has
    if (to > this.readTo) this.readTo = to
  }

  note(note: Note): void {
    ;(this.notes ??= []).push(moveNote({ ...note, module: this.ids.module }, -this.start))
    this.read(note.role === "block" ? note.close.to : note.to)
  }

  read(to: number): void {
    if (to > this.readTo) this.readTo = to
  }

  waitFor(ready: PromiseLike<unknown>): void {
    const wait = waitOf(ready, this.document.fault, this.ids.module)
    if (!wait.settled && !(this.waits ??= []).includes(wait)) this.waits.push(wait)
  }

  fault(error: unknown): void {
    this.document.fault(error, this.ids.module)
  }

  embed<State>(
    module: LanguageModule<State>,
    state: State,
    findEnd: (from: number, to: number) => number,
  ): { state: State; ended: boolean } {
    const { end, limit, pos, partial } = this
    for (let margin = EMBED_MARGIN; ; margin *= 4) {
      const horizon = Math.min(end, Math.max(pos, limit) + margin)
      const found = findEnd(pos, horizon)
      const outerRead = Math.max(this.readTo, found < 0 ? horizon : found + 1)
      const restore = this.checkpoint()
      this.ids = this.document.vocabulary.idsOf(module)
      this.end = found < 0 ? horizon : found
      this.partial = found < 0 && (partial || horizon < end)
      this.limit = Math.min(this.end, Math.max(limit, pos + 1))
      this.readTo = pos
      this.depth++
      const after = pos < this.end ? this.scanWith(module, state) : state
      const sawEdge = this.reach > this.end
      const final = found >= 0 || !sawEdge || horizon === end
      restore(!final)
      this.readTo = Math.max(outerRead, found < 0 && sawEdge ? horizon + 1 : 0)
      if (final) return { state: after, ended: this.pos === found }
    }
  }

  /** Lets the current module scan. If it fails, its text up to the limit is plain. */
  scanWith<State>(module: Pick<LanguageModule<State>, "name" | "scan">, state: State): State {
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

  /** `oneOfMany` tells that the chunk is part of a long scan. */
  finish(startState: unknown, endState: unknown, oneOfMany = false): Chunk {
    const marksStart = this.runsLength
    const size = marksStart + this.marksLength
    const reach = this.reach - this.start
    // Touching fresh memory is a fifth of a full scan, so 16 bits serve wherever they can.
    const data = reach > 0xffff ? new Uint32Array(size) : oneOfMany ? fromSlab(size) : new Uint16Array(size)
    data.set(this.runs.subarray(0, marksStart))
    data.set(this.marks.subarray(0, this.marksLength), marksStart)
    const notes = this.notes
    const waits = this.waits
    const has = this.has | (notes ? HAS_NOTES : 0) | (waits ? HAS_WAITS : 0)
    return new Chunk(this.pos - this.start, reach, startState, endState, data, marksStart, has, notes, waits)
  }

  /** Gives a function that goes back to this language and text. With `undo` it takes back what was added, too. */
  private checkpoint(): (undo: boolean) => void {
    const { pos, end, limit, partial } = this
    const ids = this.ids
    const depth = this.depth
    const runsLength = this.runsLength
    const marksLength = this.marksLength
    const noteCount = this.notes?.length ?? 0
    return undo => {
      this.end = end
      this.limit = limit
      this.partial = partial
      this.ids = ids
      this.depth = depth
      if (!undo) return
      this.pos = pos
      this.runsLength = runsLength
      this.marksLength = marksLength
      this.notes?.splice(noteCount)
    }
  }
}

let slab: ArrayBuffer | undefined
let slabUsed = 0

/**
 * Room in a buffer that a few dozen chunks share, since a buffer for each took a tenth of a full scan. The
 * chunks of edits get their own: they die young, and a survivor would keep its whole slab.
 */
function fromSlab(length: number): Uint16Array {
  const bytes = length * 2
  if (bytes > SLAB_BYTES / 4) return new Uint16Array(length)
  if (!slab || slabUsed + bytes > SLAB_BYTES) [slab, slabUsed] = [new ArrayBuffer(SLAB_BYTES), 0]
  return new Uint16Array(slab, (slabUsed += bytes) - bytes, length)
}

const waitOf = /* @__PURE__ */ memoized(
  (ready: PromiseLike<unknown>, onFault: FaultHandler, module: LanguageModule): Wait => {
    const wait: Wait = {
      settled: false,
      done: Promise.resolve(ready)
        .catch(error => onFault(error, module))
        .then(() => void (wait.settled = true)),
    }
    return wait
  },
)
