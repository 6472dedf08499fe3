import type { CharSet } from "./char-set.js"
import { Column, Op, WIDTH } from "./program.js"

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
