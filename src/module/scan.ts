import type { Note } from "./marks.js"
import type { LanguageModule } from "./module.js"

/** How many characters before `Scan.pos` a scanner may look at. */
export const LOOK_BEHIND = 32

/**
 * What a mark carries beside its type: a level from 0 to 65535, or for the two ends of a block, what must be equal for
 * them to pair. That is such a number, or a name, as `"div"` for `<div>` and `</div>`.
 */
export type MarkValue = number | string

/**
 * One call of `LanguageModule.scan`: the text to read and the place for results. All offsets are indexes into `text`.
 *
 * `text` is a window on the document. A scanner treats `end` as the end of the document and reports how far
 * it looked; when that was up to a window's edge, the engine drops the results and asks again with more text.
 */
export interface Scan {
  readonly text: string
  /** Where the text ends for this scanner. It can be less than `text.length`. */
  readonly end: number
  /** More text lies past `end`, so a scan that reads that far is done again. It may then stop, and need not warn. */
  readonly partial: boolean
  /**
   * Where the next run starts. A scanner may look at the 32 characters before it. `text` always has more than those,
   * unless it starts where the document does, so a look back never takes the window's edge for the document's start.
   */
  readonly pos: number
  /** Scan at least to here. Never more than `end`. */
  readonly limit: number
  /** The index of names is asking, so a module with `NameRules.onRequest` must set its name and scope marks. */
  readonly wantsNames?: boolean

  /** Adds a run from `pos` to `to`, of the module's kind at index `kind`. An empty one is ignored. */
  run(kind: number, to: number): void
  /** Leaves the text from `pos` to `to` without a kind. It shows plain, and the debug mode points it out. */
  skip(to: number): void
  /**
   * Adds a mark of the module's type at index `type`. Marks come in order of `from`, which lies in the text
   * that this call of `scan` covers with runs. `value` is 0 unless it is given.
   */
  mark(type: number, from: number, to: number, value?: MarkValue): void
  /** Adds something whose whole extent is known. It may lie ahead of `pos`, as far as was read. */
  note(note: Note): void
  /**
   * Records that the outcome depends on the text before `to`, failed matches included. Finding the end of the
   * text counts as reading `end + 1`. The runs themselves and one character after them need no report.
   */
  read(to: number): void
  /**
   * Lets another language scan from `pos`, until `limit` or until its text ends. `findEnd` gives the first
   * place in `from` (inclusive) to `to` (exclusive) where the inner text ends, or -1, and reports what it
   * reads past `to`. The inner language never sees past that place. `ended` tells that `pos` is now there.
   */
  embed<State>(
    module: LanguageModule<State>,
    state: State,
    findEnd: (from: number, to: number) => number,
  ): { state: State; ended: boolean }
  /** Says that these results stand in for better ones: the text is scanned again once `ready` settles. */
  waitFor(ready: PromiseLike<unknown>): void
  /** Reports a fault of the module and goes on. An editor logs one fault for each module. */
  fault(error: unknown): void
}
