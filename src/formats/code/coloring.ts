import type { ChangeSet, Text } from "@codemirror/state"
import type { Span } from "../../module/span.js"
import type { Budget } from "../../runs/scan/budget.js"
import type { ScanTarget } from "../../runs/scan/strategy.js"
import type { Colorer, Dirty, Edit, Outcome } from "./colorer.js"
import { Cursor } from "./cursor.js"
import { joined, overlaps, without } from "./dirty.js"
import { piece, type Piece, Pieces, sameLook, totalLength } from "./pieces.js"

/** How much text one job asks for. */
const JOB_SIZE = 8192
/** A transaction with more edits than this counts as one edit from the first to the last. */
const MAX_EDITS = 1000
/** A module may ask for finished text to be coloured again, up to so many times the document in one version. */
const MAX_REPEATS = 4

/** A job whose answer is late. */
interface Pending {
  readonly dirty: Dirty
  readonly ready: Promise<unknown>
  outcome?: Outcome
}

/**
 * The pieces of one version of a document, and the ranges where they are out of date. The run list is painted
 * from them, so each change to them here makes a gap there.
 */
export class Coloring {
  private pending: Pending | undefined
  /** A later version exists, so a job that waits for answers may stop. */
  private superseded = false
  /** How many characters the module has asked to colour a second time. */
  private repeated = 0

  constructor(
    private readonly target: ScanTarget,
    private readonly colorer: Colorer,
    public pieces = Pieces.of(target.doc.length ? [piece(target.doc.length, 0)] : []),
    private dirty: readonly Dirty[] = joined([{ from: 0, to: target.doc.length }]),
  ) {}

  /** The pieces before this offset are right. */
  get frontier(): number {
    return this.dirty[0]?.from ?? Infinity
  }

  /** What must settle before the frontier can move. */
  get waitingFor(): Promise<unknown> | undefined {
    return this.pending?.outcome ? undefined : this.pending?.ready
  }

  /** The colouring for the next version. Answers that are still on their way never reach it. */
  change(next: ScanTarget, changes: ChangeSet): Coloring {
    this.superseded = true
    const { doc } = this.target
    const edits = editsOf(changes, next.doc)
    const map = ({ from, to }: Span): Span => ({
      from: changes.mapPos(from, -1),
      to: changes.mapPos(to, 1),
    })
    const spoiled: Dirty[] = []
    for (const edit of edits) {
      const touched = doc.length ? this.colorer.touched(edit, this.pieces, new Cursor(doc, edit.from)) : edit
      if (touched) spoiled.push({ ...map(touched), cause: { ...map(edit), run: this.holder(edit, map) } })
    }
    let pieces = edits.reduceRight(
      (pieces, { from, to, inserted }) => pieces.edit(from, to, inserted.length),
      this.pieces,
    )
    if (this.colorer.resets) {
      for (const range of joined(spoiled)) {
        pieces = pieces.overwrite(range.from, [piece(range.to - range.from, 0)])
        next.invalidate(range)
      }
    }
    const coloring = new Coloring(next, this.colorer, pieces, joined([...this.dirty.map(map), ...spoiled]))
    coloring.breakAtFrontier()
    return coloring
  }

  /** Colours one stretch at the frontier, or starts to. */
  step(data: unknown, neededTo: number, budget: Budget): void {
    const { pending, target } = this
    this.pending = undefined
    if (pending?.outcome) return this.apply(pending.dirty, pending.outcome)

    const [dirty] = this.dirty
    const text = new Cursor(target.doc, dirty.from)
    const before = dirty.from ? this.pieces.around(dirty.from - 1) : undefined
    this.superseded = false
    const outcome = this.colorer.color({
      text,
      dirty,
      limit: dirty.from + JOB_SIZE,
      neededTo,
      resume: before?.to === dirty.from ? before.piece.resume : undefined,
      old: this.pieces,
      data,
      observer: target.observer,
      isClean: (from, to) => !overlaps(this.dirty, from, to),
      isCancelled: () => this.superseded,
      fault: error => target.fault(error, target.module),
    })
    if (outcome instanceof Promise) {
      const late: Pending = { dirty, ready: outcome.then(found => (late.outcome = found)) }
      this.pending = late
    } else {
      this.apply(dirty, outcome)
      budget.spend(totalLength(outcome.pieces))
    }
  }

  /** Keeps the run list from passing for exact where the pieces are not. */
  breakAtFrontier(): void {
    const { frontier } = this
    if (frontier !== Infinity && !this.waitingFor)
      this.target.invalidate({ from: frontier, to: frontier + 1 })
  }

  private apply({ from }: Dirty, outcome: Outcome): void {
    const { target } = this
    const to = from + totalLength(outcome.pieces)
    target.countRead(to - from)
    this.write(from, outcome.pieces, outcome.redraw)
    for (const patch of outcome.patches ?? []) this.write(patch.from, patch.pieces)

    const dirty = [{ from, to }, ...(outcome.done ?? [])].reduce<Dirty[]>(without, [...this.dirty])
    // The job may have ended inside an old piece. Its remainder is no run that the module gave, so no later job may
    // stop on finding its like.
    if (!outcome.met && to < target.doc.length) dirty.push({ from: to, to: this.pieces.around(to).to })
    for (const range of outcome.needed ?? []) {
      if (range.from < to) this.repeated += Math.max(to - range.from, JOB_SIZE)
      if (this.repeated <= MAX_REPEATS * (target.doc.length + 8 * JOB_SIZE)) dirty.push(range)
      else
        target.fault(new Error(`${target.module.name} keeps asking for the same text again`), target.module)
    }
    this.dirty = joined(dirty)
    this.breakAtFrontier()
  }

  /** Stores pieces, and has the run list painted again from the first that looks different. */
  private write(from: number, pieces: readonly Piece[], redraw?: Span): void {
    const changedFrom = this.firstDifference(from, pieces)
    this.pieces = this.pieces.overwrite(from, pieces)
    this.target.invalidate({
      from: Math.min(changedFrom, redraw?.from ?? Infinity),
      to: redraw?.to ?? from + totalLength(pieces),
    })
  }

  /** Where new pieces that start at `from` first colour the text otherwise than the old do, or else where they end. */
  private firstDifference(from: number, pieces: readonly Piece[]): number {
    let pos = from
    for (const next of pieces) {
      const end = pos + next.length
      while (pos < end) {
        const old = this.pieces.around(pos)
        if (!sameLook(old.piece, next)) return pos
        pos = Math.min(old.to, end)
      }
    }
    return pos
  }

  /** The piece that holds all of an edit, in its new extent. An edit between two pieces has none. */
  private holder(edit: Edit, map: (span: Span) => Span): (Span & { piece: Piece }) | undefined {
    if (!this.pieces.count) return undefined
    const first = this.pieces.around(edit.from - 1)
    return first.index === this.pieces.around(edit.to).index
      ? { ...map(first), piece: first.piece }
      : undefined
  }
}

function editsOf(changes: ChangeSet, newDoc: Text): Edit[] {
  const edits: Edit[] = []
  changes.iterChanges((from, to, _from, _to, inserted) => edits.push({ from, to, inserted }))
  if (edits.length <= MAX_EDITS) return edits
  const [from, to] = [edits[0].from, edits.at(-1)!.to]
  return [{ from, to, inserted: newDoc.slice(from, to + changes.newLength - changes.length) }]
}
