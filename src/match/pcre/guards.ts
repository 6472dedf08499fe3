import type { CharSet } from "./char-set.js"
import { Column, Op, WIDTH } from "./program.js"
import { Anchor } from "./syntax.js"

/** How many instructions that take no text are followed before any character is assumed possible. */
const MAX_DEPTH = 200

const bit = (column: number) => 1n << BigInt(column)

function maskOf(set: CharSet): bigint {
  return BigInt(`0b${+set.wide}${[...set.ascii].reverse().join("")}`)
}

/**
 * Works out which next characters each choice can go on with, so that the matcher neither tries nor
 * remembers a branch that is sure to fail. Fills in the guards of `code` and gives `Program.tables`.
 */
export function addGuards(code: Int32Array, sets: readonly CharSet[], capturesEnd: number): Uint8Array {
  const any = bit(Column.Count) - 1n
  const casedCharacters = bit(Column.Wide + 1) - bit(65)
  const rows = sets.map(maskOf)
  const known = new Map<number, bigint>()

  function first(pc: number, depth = 0): bigint {
    if (depth > MAX_DEPTH) return any
    if (!known.has(pc)) {
      known.set(pc, any) // The answer for a loop that takes no text.
      known.set(pc, firstOfInstruction(pc, depth + 1))
    }
    return known.get(pc)!
  }

  function firstOfInstruction(pc: number, depth: number): bigint {
    const a = code[pc + 1]
    const b = code[pc + 2]
    switch (code[pc] as Op) {
      case Op.Set:
        return rows[a]
      case Op.Greedy:
      case Op.Possessive:
      case Op.Lazy:
        return rows[a] | first(pc + WIDTH, depth)
      case Op.Split:
      case Op.Loop:
        return first(a, depth) | first(b, depth)
      case Op.IfEmpty:
      case Op.IfUnset:
        return first(pc + WIDTH, depth) | first(b, depth)
      case Op.Jump:
      case Op.Call:
        return first(a, depth)
      case Op.Anchor:
        if (b === Anchor.TextEnd) return bit(Column.End)
        if (b === Anchor.LineEnd || b === Anchor.LastLineEnd) return rows[a] | bit(Column.End)
        return first(pc + WIDTH, depth)
      case Op.Mark:
        return first(pc + WIDTH, depth) & (b ? first(b, depth) : any)
      case Op.Backreference: {
        const body = code[pc + 4]
        return body ? first(body, depth) | (b ? casedCharacters : 0n) : any
      }
      case Op.Watch:
      case Op.Save:
      case Op.Capture:
      case Op.Clear:
        return first(pc + WIDTH, depth)
      case Op.Fail:
        return 0n
      default:
        // A cut is among these: reaching it has an effect even when what follows fails.
        return any
    }
  }

  /**
   * The ASCII characters that are each a whole round of the loop that ends at `loop`, and leave no choice open:
   * in `(\\.|[^"])*"`, all but the backslash and the quote.
   */
  function wholeRounds(loop: number): bigint {
    const body = Math.min(code[loop + 1], code[loop + 2])
    const exit = loop + WIDTH

    function endsRound(pc: number): boolean {
      while (pc < loop && (code[pc] === Op.Jump || code[pc] === Op.IfEmpty))
        pc = code[pc] === Op.Jump ? code[pc + 1] : pc + WIDTH
      return pc === loop
    }

    function taken(pc: number, mask: bigint, depth: number): bigint {
      if (!mask || depth > MAX_DEPTH || pc >= loop) return 0n
      const a = code[pc + 1]
      const b = code[pc + 2]
      switch (code[pc] as Op) {
        case Op.Set:
          return endsRound(pc + WIDTH) ? mask & rows[a] : 0n
        case Op.Split:
          return (
            taken(a, mask & first(a) & ~first(b), depth + 1) |
            taken(b, mask & first(b) & ~first(a), depth + 1)
          )
        case Op.Save:
          return a < capturesEnd ? 0n : taken(pc + WIDTH, mask, depth + 1)
        case Op.Mark:
          return taken(pc + WIDTH, mask, depth + 1)
        default:
          return 0n
      }
    }

    // Nothing comes back to a greedy loop that a cut or the match follows.
    const final = code[loop + 1] === body && (code[exit] === Op.Cut || code[exit] === Op.Match)
    return taken(body, (bit(Column.Wide) - 1n) & (final ? any : ~first(exit)), 0)
  }

  const rowIndexes = new Map<bigint, number>()
  function rowOf(mask: bigint): number {
    if (!rowIndexes.has(mask)) rowIndexes.set(mask, rows.push(mask) - 1)
    return rowIndexes.get(mask)! * Column.Count
  }

  // From the end, so that a long list of alternatives is never followed deeply.
  for (let pc = code.length - WIDTH; pc >= 0; pc -= WIDTH) {
    const op: Op = code[pc]
    if (op === Op.Split) {
      code[pc + 4] = rowOf(first(code[pc + 2]))
      code[pc + 3] = rowOf(first(code[pc + 1]))
      const rounds = Math.min(code[pc + 1], code[pc + 2]) < pc && wholeRounds(pc)
      if (rounds) {
        code[pc] = Op.Loop
        code[pc + 5] = rowOf(rounds)
      }
    } else if (op === Op.Greedy || op === Op.Lazy) {
      code[pc + 3] = rowOf(first(pc + WIDTH))
      if (op === Op.Lazy) code[pc + 5] = rowOf(rows[code[pc + 1]] & ~first(pc + WIDTH))
      if (op === Op.Greedy && !(rows[code[pc + 1]] & first(pc + WIDTH))) code[pc] = Op.Possessive
    }
  }

  const tables = new Uint8Array(rows.length * Column.Count)
  rows.forEach((mask, row) => {
    const digits = mask.toString(2)
    for (let column = 0; column < digits.length; column++)
      if (digits[digits.length - 1 - column] === "1") tables[row * Column.Count + column] = 1
  })
  return tables
}

const MAX_CLOSER = 4

/** Finds the text that ends each repeat like `.*?-->`, for `indexOf` to seek. Gives `Program.closers`. */
export function addClosers(code: Int32Array, sets: readonly CharSet[]): string[] {
  const closers = [""]
  for (let pc = 0; pc < code.length; pc += WIDTH) {
    if (code[pc] !== Op.Lazy || !sets[code[pc + 1]].all) continue
    let closer = ""
    for (let next = pc + WIDTH; code[next] === Op.Set && closer.length < MAX_CLOSER; next += WIDTH) {
      const { only = Column.Wide } = sets[code[next + 1]]
      if (only >= Column.Wide) break
      closer += String.fromCharCode(only)
    }
    if (closer) code[pc + 4] = closers.push(closer) - 1
  }
  return closers
}
