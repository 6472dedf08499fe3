import type { Span } from "../../module/span.js"
import { type Colorer, type Edit, faultAt, type Job, nextLineStart, type Outcome } from "./colorer.js"
import type { Cursor } from "./cursor.js"
import type { Kinds } from "./kinds.js"
import { type LineInfo, type LineStart, readLineInfo, skippedLine } from "./line-info.js"
import { defineModule } from "./define-module.js"
import { type Piece, type Pieces, sameLook } from "./pieces.js"
import type { CodeModule, ModuleSpec } from "./spec.js"

/** A module that colours a line at a time, as Bespin's do. */
export interface LineModuleSpec<Data = undefined> extends ModuleSpec<Data> {
  /**
   * Tags `line` from `start` to `end`, which is `null` when that takes in the line break. The answer must depend
   * on the arguments alone, and may come later. `context` is at first the module's id, and `state` `"start"`.
   */
  syntaxInfoForLineFragment(
    context: string,
    state: string,
    line: string,
    start: number,
    end: number | null,
  ): LineInfo | PromiseLike<LineInfo>
}

/**
 * Makes a language of a function that tags lines.
 *
 * @example
 * const quotes = lineModule({
 *   id: "quotes",
 *   syntaxInfoForLineFragment: (context, state, line, start, end) => ({
 *     attrs: [{ start, end, tag: line.startsWith(">") ? "quote" : "plain" }],
 *     next: { context, state },
 *   }),
 * })
 */
export function lineModule<Data = undefined>(spec: LineModuleSpec<Data>): CodeModule {
  const untyped = spec as LineModuleSpec<unknown>
  return defineModule(untyped, "syntaxInfoForLineFragment", kinds => new LineColorer(untyped, kinds))
}

/** The most late answers that are kept for scans inside other languages. */
const MAX_KEPT_ANSWERS = 20_000

/** What came of asking about a line. */
type Answer = { readonly info: LineInfo } | { readonly error: unknown }

class LineColorer implements Colorer {
  /** A scan with no document behind it can only be run again, and must then find its answers here. */
  private readonly kept = new Map<string, Answer>()

  constructor(
    private readonly spec: LineModuleSpec<unknown>,
    private readonly kinds: Kinds,
  ) {}

  touched({ from, to }: Edit, _old: Pieces, text: Cursor): Span {
    return { from: text.lineStart(from), to: nextLineStart(text, to) }
  }

  color(job: Job): Outcome | Promise<Outcome> {
    const steps = this.lines(job)
    const first = steps.next()
    return first.done ? first.value : finish(steps, first.value)
  }

  /** Asks about one line after another, and yields the answers that are late. */
  private *lines(job: Job): Generator<Promise<Answer>, Outcome, Answer> {
    const { text, old } = job
    const pieces: Piece[] = []
    let resume = job.resume ?? JSON.stringify({ context: this.spec.id, state: "start" })
    let pos = job.dirty.from
    for (;;) {
      const start = JSON.parse(resume) as LineStart
      const line = text.slice(pos, text.lineEnd(pos))
      const to = nextLineStart(text, pos)
      job.observer?.asked(pos, to)
      // An embedded text may end in the middle of a line, whose line break is then not the module's.
      const endsMidLine = !old && to === pos + line.length
      const asked = this.ask(start, line, endsMidLine ? line.length : null, !old)
      const answer = asked instanceof Promise ? yield asked : asked

      let found: Piece[]
      try {
        if ("error" in answer) throw answer.error
        found = readLineInfo(answer.info, start, line.length, to - pos, this.kinds, problem =>
          job.fault(faultAt(this.spec, job, pos, problem)),
        )
      } catch (error) {
        job.fault(faultAt(this.spec, job, pos, error))
        found = skippedLine(to - pos, start)
      }
      // Most lines end as the one before did. Sharing that piece saves most of what a document keeps.
      if (isDuplicate(pieces.at(-1), found.at(-1)!)) found[found.length - 1] = pieces.at(-1)!
      for (const piece of found) {
        pieces.push(piece)
        job.observer?.colored(pos, pos + piece.length, this.kinds.runAt(piece, pos).kind)
        pos += piece.length
      }

      const last = pieces.at(-1)!
      resume = last.resume!
      const before = old?.around(pos - 1)
      const met = before?.to === pos && before.piece.resume === resume && job.isClean(pos, pos)
      // With no document's pieces to look ahead in, an inner language needs the whole of its text at once.
      const isEnough = pos >= job.limit && (old || !last.language)
      if (met || isEnough || pos === text.length || job.isCancelled()) return { pieces, met }
    }
  }

  /** Asks the module about a line. With `keep`, a late answer is kept for the scan that will ask again. */
  private ask(start: LineStart, line: string, end: number | null, keep: boolean): Answer | Promise<Answer> {
    const key = keep ? JSON.stringify([start.context, start.state, line, end]) : ""
    const known = this.kept.get(key)
    if (known) return known
    try {
      const info = this.spec.syntaxInfoForLineFragment(start.context, start.state, line, 0, end)
      if (!info || !("then" in info)) return { info }
      return new Promise<LineInfo>((resolve, reject) => info.then(resolve, reject))
        .then<Answer, Answer>(
          info => ({ info }),
          error => ({ error }),
        )
        .then(answer => (keep ? this.keep(key, answer) : answer))
    } catch (error) {
      return { error }
    }
  }

  private keep(key: string, answer: Answer): Answer {
    this.kept.set(key, answer)
    if (this.kept.size > MAX_KEPT_ANSWERS) this.kept.delete(this.kept.keys().next().value!)
    return answer
  }
}

function isDuplicate(a: Piece | undefined, b: Piece): boolean {
  return a?.length === b.length && a.resume === b.resume && sameLook(a, b)
}

/** Goes on with the lines of a job, after one whose answer is late. */
async function finish(
  steps: Generator<Promise<Answer>, Outcome, Answer>,
  late: Promise<Answer>,
): Promise<Outcome> {
  for (;;) {
    const step = steps.next(await late)
    if (step.done) return step.value
    late = step.value
  }
}
