import type { CharSet } from "./char-set.js"
import { CallFrame, Op, WIDTH } from "./program.js"
import { PatternError } from "./syntax.js"

/** How many items a pattern may have, with its counted repeats written out. */
const MAX_PATTERN_SIZE = 100_000

/** Writes the instructions of a program, and keeps count of its sets and registers. */
export class Assembler {
  protected readonly code: number[] = []
  protected readonly sets = new Map<CharSet, number>()
  protected registers: number = CallFrame.Size
  protected size = 0

  /** Reserves some registers, and gives the first. */
  protected allot(count: number): number {
    return (this.registers += count) - count
  }

  /** Counts one item towards the limit. */
  protected grow(): void {
    if (++this.size > 2 * MAX_PATTERN_SIZE)
      throw new PatternError(`With its counts written out, the pattern has over ${MAX_PATTERN_SIZE} items`, 0)
  }

  /** Writes an instruction, and gives its address. */
  protected emit(op: Op, a = 0, b = 0, c = 0): number {
    this.grow()
    return this.code.push(op, a, b, c, 0, 0) - WIDTH
  }

  /** Points an operand of the instruction at `at` to the next instruction to be written. */
  protected land(at: number, operand: 1 | 2): void {
    this.code[at + operand] = this.code.length
  }

  /** A choice between the next instruction and a place that `land` gives later. */
  protected split(lazy = false): number {
    const next = this.code.length + WIDTH
    return lazy ? this.emit(Op.Split, 0, next) : this.emit(Op.Split, next)
  }

  protected setIndex(set: CharSet): number {
    if (!this.sets.has(set)) this.sets.set(set, this.sets.size)
    return this.sets.get(set)!
  }
}
