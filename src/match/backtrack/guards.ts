import type { CharSet } from "./char-set.js"
import { maskOf, nextCharacters, type Mask } from "./next-characters.js"
import { Column, Op, WIDTH } from "./program.js"

/**
 * Works out which next characters each choice can go on with, so that the matcher neither tries nor
 * remembers a branch that is sure to fail. Fills in the guards of `code` and gives `Program.tables`.
 */
export function addGuards(code: Int32Array, sets: readonly CharSet[], capturesEnd: number): Uint8Array {
  const rows = sets.map(maskOf)
  const { first, wholeRounds } = nextCharacters(code, rows, capturesEnd)

  const rowIndexes = new Map<Mask, number>()
  function rowOf(mask: Mask): number {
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
      // Giving a character back is of no use if what follows cannot start with it.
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
