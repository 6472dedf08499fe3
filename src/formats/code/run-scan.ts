import { faultAt, type Job, nextLineStart } from "./colorer.js"
import type { Kinds } from "./kinds.js"
import { piece, type Piece, sameLook, SKIPPED } from "./pieces.js"
import type { RunModuleSpec, RunOptions, RunRange, RunSink, TouchedRuns } from "./run-spec.js"
import type { ModuleRuns } from "./spec.js"
import type { WordKinds } from "./word-kinds.js"

/** The most empty runs in a row. */
const MAX_EMPTY_RUNS = 1000
/** Past its limit, a scan tries to pause at each of so many runs, and then at ever longer intervals. */
const EAGER_PAUSES = 16

/** Thrown at a module that goes on adding runs after it was told to stop. */
const STOPPED = /* @__PURE__ */ Symbol("stopped")

/** What a scan needs of its colorer. */
interface Host {
  readonly spec: RunModuleSpec<unknown>
  readonly kinds: Kinds
  readonly words: WordKinds
  adjust(touched: TouchedRuns, runs: ModuleRuns): RunRange
}

/** Collects the runs of one job from `calculateRuns`, and decides where it stops. */
export class RunScan {
  readonly pieces: Piece[] = []
  /** The scan stopped at a run that the old list has too. */
  met = false
  /** Where the last piece ends. */
  end: number
  /** Where each of `pieces` starts. */
  private readonly starts: number[] = []
  private stopped = false
  private emptyRuns = 0
  private runsPastLimit = 0
  private nextPause = 0

  constructor(
    private readonly host: Host,
    private readonly job: Job,
  ) {
    this.end = job.dirty.from
  }

  run(): this {
    const { host, job } = this
    const { text } = job
    const sink: RunSink = {
      add: (kind, options) => this.add(host.kinds.indexOf(kind), undefined, options),
      embed: (language, options) => this.add(0, language, options),
    }
    job.observer?.asked(job.dirty.from, job.dirty.to)
    while (!this.stopped && this.end < text.length) {
      let problem: unknown = "it returned before the end of the text"
      try {
        text.pos = this.end
        host.spec.calculateRuns(text, sink, job.data)
      } catch (error) {
        problem = error
      }
      if (this.stopped || this.end === text.length) break
      this.skip(nextLineStart(text, this.end), problem)
      this.stopped = this.end >= job.limit
    }
    return this
  }

  private add(kind: number, language: Piece["language"], options: RunOptions = {}): boolean {
    if (this.stopped) throw STOPPED
    const { job } = this
    const to = Math.min(options.to ?? job.text.pos, job.text.length)
    const from = Math.min(options.from ?? this.end, to)
    if (!Number.isInteger(from) || !Number.isInteger(to))
      throw new RangeError("a run's offsets must be integers")
    if (from > this.end) this.skip(from, "it left a gap between runs")
    else if (from < this.end) job.fault(faultAt(this.host.spec, job, from, "its runs overlap"))
    if (to <= this.end) {
      if (++this.emptyRuns > MAX_EMPTY_RUNS) throw new RangeError("it does not advance")
      return true
    }
    this.emptyRuns = 0

    const next = piece(to - this.end, kind, language)
    job.observer?.colored(this.end, to, this.host.kinds.runAt(next, this.end).kind)
    this.met = !options.dontMerge && this.meets(next, to)
    if (!this.met) this.push(next)
    this.stopped = this.met || (!options.dontMerge && this.pause())
    return !this.stopped
  }

  private push(next: Piece): void {
    this.pieces.push(next)
    this.starts.push(this.end)
    this.end += next.length
  }

  private skip(to: number, problem: unknown): void {
    this.job.fault(faultAt(this.host.spec, this.job, this.end, problem))
    this.push(piece(to - this.end, SKIPPED))
  }

  /** Whether the old list has this run, past all that needs colour. */
  private meets(next: Piece, to: number): boolean {
    if (!this.job.old || !this.job.isClean(this.end, to)) return false
    const old = this.job.old.around(this.end)
    return old.from === this.end && old.to === to && sameLook(old.piece, next)
  }

  /**
   * Past the limit, ends the job where an edit in the last run would start a scan. The next job starts there,
   * so the runs after that place are taken back.
   */
  private pause(): boolean {
    const { pieces, starts, host } = this
    const last = pieces.length - 1
    if (starts[last] < this.job.limit) return false
    this.runsPastLimit++
    if (this.runsPastLimit <= this.nextPause) return false
    this.nextPause = this.runsPastLimit < EAGER_PAUSES ? 0 : 2 * this.runsPastLimit

    const { first } = host.adjust({ first: last, last }, this.newRuns())
    if (starts[first] < this.job.limit || this.joinsPrevious(first)) return false
    this.end = starts[first]
    pieces.length = first
    return true
  }

  /** Whether a word, or the text of an inner language, goes on from the run before this one. */
  private joinsPrevious(index: number): boolean {
    const before = this.pieces[index - 1]
    const after = this.pieces[index]
    if (after.kind !== 0 || !sameLook(before, after)) return false
    if (after.language) return true
    const pair = this.job.text.slice(this.starts[index] - 1, this.starts[index] + 1)
    return this.host.words.any && this.host.words.characters.skip(pair, 0, 2) === 2
  }

  private newRuns(): ModuleRuns {
    const { pieces, starts } = this
    const at: ModuleRuns["at"] = index => {
      return pieces[index] && this.host.kinds.runAt(pieces[index], starts[index])
    }
    const around = (pos: number) =>
      pos < this.end ? at(starts.findLastIndex(from => from <= pos)) : undefined
    return { length: pieces.length, at, around }
  }
}
