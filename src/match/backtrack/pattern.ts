import type { Span } from "../../module/span.js"
import { defaultBudget } from "./budget.js"
import { compile } from "./compile.js"
import type { DeadEnds } from "./dead-ends.js"
import { findLeadingRun, type LeadingRun } from "./leading-run.js"
import { NO_MATCH } from "./attempt.js"
import { run } from "./machine.js"
import { buildPrefilter, DEAD, MAYBE, START_IN_LINE, START_OF_LINE } from "./prefilter.js"
import { Column, WIDTH, type Program } from "./program.js"
import type { Group, Syntax } from "./syntax.js"

/** How many characters the prefilter looks at before the matcher takes over. */
const PREFILTER_LENGTH = 24

/** A compiled pattern. Its outcome, `read` and `steps` depend on nothing but the arguments of `match`. */
export class Pattern {
  /** The last attempt depends on the text before this offset. Finding the end counts as reading `end + 1`. */
  read = 0
  /** The steps that the last attempt took. */
  steps = 0
  /** @internal */
  readonly searchStart = -1
  /** @internal */
  readonly documentStart = -1
  /** @internal */
  readonly captures: Int32Array
  private readonly program: Program
  private readonly registers: ReadonlyMap<Group, number>
  private readonly leadingRun: LeadingRun | undefined
  private prefilter: Uint8Array | undefined

  /** Captures all groups, or only those with the given `names`. Throws a `PatternError`. */
  constructor(
    readonly syntax: Syntax,
    names?: readonly string[],
  ) {
    const wanted = syntax.groups.filter(group => !names || names.includes(group.name!))
    const { program, captures } = compile(syntax, wanted)
    this.program = program
    this.leadingRun = findLeadingRun(program)
    this.registers = captures
    this.captures = new Int32Array(program.capturesEnd)
  }

  /** A measure of the work that compiling it takes, in instructions. Making a set costs as much as 20. */
  get size(): number {
    return this.program.code.length / WIDTH + 20 * this.program.sets.length
  }

  /** How many numbers the `DeadEnds` of this pattern need. */
  get deadEndsLength(): number {
    return 2 * this.program.watches
  }

  /** False if no match can start with this code unit. Without `atLineStart`, a pattern that needs `^` never can. */
  mayStartWith(code: number, atLineStart = true): boolean {
    const row = (atLineStart ? START_OF_LINE : START_IN_LINE) * Column.Count
    return (this.prefilter ??= buildPrefilter(this.syntax.root))[row + Math.min(code, Column.Wide)] !== DEAD
  }

  /**
   * Tries the pattern exactly at `at`, in a text that is taken to run from `start` to `end`. Gives the end of
   * the match, `NO_MATCH` or `GAVE_UP`. Attempts on one text can share `deadEnds`, which they add to.
   */
  match(
    text: string,
    at: number,
    start = 0,
    end = text.length,
    budget = defaultBudget,
    deadEnds?: DeadEnds,
  ): number {
    const prefilter = (this.prefilter ??= buildPrefilter(this.syntax.root))
    let state = at === start || text.charCodeAt(at - 1) === 10 ? START_OF_LINE : START_IN_LINE
    let pos = at
    for (const stop = at + PREFILTER_LENGTH; state > MAYBE && pos < stop; pos++) {
      const column = pos < end ? Math.min(text.charCodeAt(pos), Column.Wide) : Column.End
      state = prefilter[state * Column.Count + column]
    }
    this.steps = this.read = 0
    const result = state === DEAD ? NO_MATCH : run(this.program, text, at, start, end, budget, this, deadEnds)
    if (pos > this.read) this.read = pos
    return result
  }

  /** Says that empty matches are of no use. They may then be missed, and `mayStartWith` is tighter. */
  ignoreEmptyMatches(): this {
    this.prefilter = buildPrefilter(this.syntax.root, true)
    return this
  }

  /** After a failed attempt at `at`: the offset up to which attempts are sure to fail too. See `LeadingRun`. */
  hopelessUntil(text: string, at: number, end: number): number {
    const run = this.leadingRun
    let code = text.charCodeAt(at)
    if (!run || code > 127 || run.starts[code] !== 1) return at
    let pos = at + 1
    // It goes no further than the attempt read, which a budget may have kept short.
    const stop = Math.min(end, this.read)
    while (pos < stop && (code = text.charCodeAt(pos)) < 128 && run.members[code] === 1) pos++
    return (pos < stop ? code < 128 : this.read > end) ? pos : at
  }

  /** What a group, by number or name, captured in the last match. */
  group(key: number | string): Span | undefined {
    for (const group of this.syntax.groups) {
      const register = group.number === key || group.name === key ? this.registers.get(group) : undefined
      if (register && this.captures[register] >= 0)
        return { from: this.captures[register], to: this.captures[register + 1] }
    }
    return undefined
  }
}
