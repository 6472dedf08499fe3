import type { Span } from "../../module/span.js"
import { type Colorer, type Edit, faultAt, type Job, type Outcome } from "./colorer.js"
import type { Kinds } from "./kinds.js"
import { defineModule } from "./define-module.js"
import type { Piece, Pieces } from "./pieces.js"
import { RunScan } from "./run-scan.js"
import type { RunModuleSpec, RunRange, TouchedRuns } from "./run-spec.js"
import type { CodeModule, ModuleRun, ModuleRuns } from "./spec.js"
import type { WordKinds } from "./word-kinds.js"

/**
 * Makes a language of a function that calculates runs.
 *
 * @example
 * const ini = runModule({
 *   id: "ini",
 *   calculateRuns(text, runs) {
 *     while (!text.atEnd) {
 *       const isComment = text.match(/;.+/)
 *       if (!isComment) text.skipTo(/;./)
 *       if (!runs.add(isComment ? "line-comment" : "code")) return
 *     }
 *   },
 * })
 */
export function runModule<Data = undefined>(spec: RunModuleSpec<Data>): CodeModule {
  const untyped = spec as RunModuleSpec<unknown>
  return defineModule(untyped, "calculateRuns", (kinds, words) => new RunColorer(untyped, kinds, words))
}

class RunColorer implements Colorer {
  /** A fault of `adjustRange`, which waits for a scan to report it. */
  private rangeFault: unknown

  constructor(
    readonly spec: RunModuleSpec<unknown>,
    readonly kinds: Kinds,
    readonly words: WordKinds,
  ) {}

  touched({ from, to, inserted }: Edit, old: Pieces): Span {
    const first = old.around(from - 1)
    const last = old.around(to)
    const length = first.piece.length + inserted.length - (to - from)
    const edited = first.index === last.index ? { index: first.index, length } : undefined
    const range = this.adjust({ first: first.index, last: last.index, edited }, this.kinds.runsOf(old))
    return { from: old.at(range.first).from, to: old.at(range.last).to }
  }

  /** Lets the module widen a range of runs. It cannot narrow it, and if its hook fails the range is the whole list. */
  adjust(touched: TouchedRuns, runs: ModuleRuns): RunRange {
    try {
      const { first, last } = this.spec.adjustRange?.(touched, runs) ?? touched
      if (!Number.isInteger(first) || !Number.isInteger(last))
        throw new TypeError("`adjustRange` must give the indexes `first` and `last`")
      return {
        first: Math.max(0, Math.min(first, touched.first)),
        last: Math.min(runs.length - 1, Math.max(last, touched.last)),
      }
    } catch (error) {
      this.rangeFault ??= error
      return { first: 0, last: runs.length - 1 }
    }
  }

  color(job: Job): Outcome {
    const { pieces, met, end } = new RunScan(this, job).run()
    if (this.rangeFault) job.fault(faultAt(this.spec, job, job.dirty.from, this.rangeFault))
    this.rangeFault = undefined

    const { cause } = job.dirty
    if (!cause || (!met && end < job.text.length)) return { pieces, met }
    return { pieces, met, redraw: { from: cause.from, to: this.redrawEnd(job, pieces, end) } }
  }

  private redrawEnd(job: Job, pieces: readonly Piece[], end: number): number {
    if (!this.spec.adjustEnd) return end
    const { run, ...edit } = job.dirty.cause!
    const runs: ModuleRun[] = []
    for (const piece of pieces) runs.push(this.kinds.runAt(piece, runs.at(-1)?.to ?? job.dirty.from))
    try {
      const adjusted = this.spec.adjustEnd({ end, edit, edited: run && this.kinds.runOf(run), runs })
      return Number.isInteger(adjusted) ? Math.min(adjusted, job.text.length) : end
    } catch (error) {
      job.fault(faultAt(this.spec, job, end, error))
      return end
    }
  }
}
