import type { Span } from "../../module/span.js"
import { type Colorer, type Edit, faultAt, type Job, type Outcome } from "./colorer.js"
import type { Kinds } from "./kinds.js"
import { defineModule } from "./module.js"
import type { Piece, Pieces } from "./pieces.js"
import { RunScan } from "./run-scan.js"
import type { RunModuleSpec, RunRange, TouchedRuns } from "./run-spec.js"
import type { CodeModule, ModuleRuns } from "./spec.js"
import type { Words } from "./words.js"

/** Makes a language of a function that calculates runs. */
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
    readonly words: Words,
  ) {}

  touched({ from, to, inserted }: Edit, old: Pieces): Span {
    const [first, last] = [old.around(from - 1), old.around(to)]
    const length = first.piece.length + inserted.length - (to - from)
    const edited = first.index === last.index ? { index: first.index, length } : undefined
    const range = this.adjust({ first: first.index, last: last.index, edited }, this.kinds.runsOf(old))
    return { from: old.at(range.first).from, to: old.at(range.last).to }
  }

  /** The range can only grow. If the hook fails, it is the whole list. */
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
    let to = job.dirty.from
    const runs = pieces.map(piece => this.kinds.runOf({ piece, from: to, to: (to += piece.length) }))
    try {
      const adjusted = this.spec.adjustEnd({ end, edit, edited: run && this.kinds.runOf(run), runs })
      return Number.isInteger(adjusted) ? Math.min(adjusted, job.text.length) : end
    } catch (error) {
      job.fault(faultAt(this.spec, job, end, error))
      return end
    }
  }
}
