import type { StepBudget } from "../../../match/backtrack/budget.js"
import { compile } from "../../../match/backtrack/compile.js"
import type { Attempt } from "../../../match/backtrack/attempt.js"
import { run } from "../../../match/backtrack/machine.js"
import type { Program } from "../../../match/backtrack/program.js"
import type { Syntax } from "../../../match/backtrack/syntax.js"
import { KEEP_GROUP } from "./oniguruma.js"

/** A pattern compiled for one rule: it captures only the groups that the rule uses. It holds its last match. */
export class Matcher implements Attempt {
  searchStart = -1
  documentStart = -1
  read = 0
  steps = 0
  readonly captures: Int32Array
  /** How many groups the pattern has, not counting group 0. */
  readonly groupCount: number
  /** By a group's number, the index in `captures` of its start, which its end follows. 0 if it is not captured. */
  readonly registers: Int32Array
  private readonly program: Program
  private readonly keepRegisters: number[] = []

  /** Throws a `PatternError` if the pattern is too large. */
  constructor(syntax: Syntax, used: ReadonlySet<number>) {
    const wanted = syntax.groups.filter(({ number }) => number === KEEP_GROUP || used.has(number))
    const { program, captures } = compile(syntax, wanted)
    this.program = program
    this.captures = new Int32Array(program.capturesEnd)
    this.groupCount = syntax.groups.filter(({ number }) => number !== KEEP_GROUP).length
    this.registers = new Int32Array(this.groupCount + 1)
    for (const [{ number }, register] of captures) {
      if (number === KEEP_GROUP) this.keepRegisters.push(register)
      else this.registers[number] = register
    }
  }

  /** Tries the pattern at `at`, in a line that is cut at `end`. Gives the match's end, `NO_MATCH` or `GAVE_UP`. */
  match(line: string, at: number, end: number, budget: StepBudget): number {
    const to = run(this.program, line, at, 0, end, budget, this)
    if (to < 0) return to
    // The program leaves the first two registers alone, so group 0 can lie there.
    const { captures, keepRegisters } = this
    captures[0] = at
    captures[1] = to
    for (let i = 0; i < keepRegisters.length; i++)
      captures[0] = Math.min(to, Math.max(captures[0], captures[keepRegisters[i]]))
    return to
  }
}
