import type { CharSet } from "./char-set.js"
import { maskOf, nextCharacters, type Mask } from "./next-characters.js"
import { Column, Op, WIDTH } from "./program.js"

/**
 * Works out which next characters each choice can go on with, so that the matcher neither tries nor
 * remembers a branch that is sure to fail. Fills in the guards of `code` and gives `Program.tables`.
 */
export function addGuards(code: Int32Array, sets: readonly CharSet[], capturesEnd: number): Uint8Array {
  const rows = sets.map(set => maskOf(set))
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
    if (row >= sets.length) return writeRow(tables, row * Column.Count, mask)
    tables.set(sets[row].ascii, row * Column.Count)
    tables[row * Column.Count + Column.Wide] = sets[row].wide ? 1 : 0
  })
  return tables
}

/** Writes a 1 for each bit of a mask. It takes 32 bits at a time, as each step on a `bigint` is slow. */
function writeRow(tables: Uint8Array, start: number, mask: Mask): void {
  for (let at = start; mask > 0n; at += 32, mask >>= 32n) {
    for (let word = Number(mask & 0xffffffffn), column = at; word !== 0; word >>>= 1)
      tables[column++] = word & 1
  }
}
