// The matcher's tight loops over runs of one set. Each goes no further than `stop`, in a text that ends at `end`.
import { codePointAt, codePointBefore } from "./char-set.js"
import { Column, type Program } from "./program.js"

export function columnAt(text: string, pos: number, end: number): number {
  if (pos >= end) return Column.End
  const code = text.charCodeAt(pos)
  return code < 128 ? code : Column.Wide
}

/** The length of the character at `pos`, which is not ASCII, if it is in the set; otherwise 0. */
export function wideLength(program: Program, set: number, text: string, pos: number, end: number): number {
  const code = program.unicode ? codePointAt(text, pos, end) : text.charCodeAt(pos)
  return program.sets[set].has(code) ? (code > 0xffff ? 2 : 1) : 0
}

/** The length of the character at `pos` if it is in the set; otherwise 0. */
function memberLength(program: Program, set: number, text: string, pos: number, end: number): number {
  const column = columnAt(text, pos, end)
  return column === Column.Wide
    ? wideLength(program, set, text, pos, end)
    : program.tables[set * Column.Count + column]
}

export function lengthBefore(program: Program, text: string, pos: number, start: number): number {
  return program.unicode && codePointBefore(text, pos, start) > 0xffff ? 2 : 1
}

/** Moves past the ASCII characters that a row of the tables has. */
export function skipRow(tables: Uint8Array, row: number, text: string, pos: number, stop: number): number {
  for (; pos < stop; pos++) {
    const code = text.charCodeAt(pos)
    if (code > 127 || tables[row + code] === 0) break
  }
  return pos
}

/** The end of the run of a set from `pos`. */
export function runEnd(
  program: Program,
  set: number,
  text: string,
  pos: number,
  stop: number,
  end: number,
): number {
  while (pos < stop) {
    pos = skipRow(program.tables, set * Column.Count, text, pos, stop)
    const length = pos < stop && text.charCodeAt(pos) > 127 ? wideLength(program, set, text, pos, end) : 0
    if (length === 0) break
    pos += length
  }
  return pos
}

/** The end of the run of a set from `pos`, after at most `count` characters. */
export function countedRunEnd(
  program: Program,
  set: number,
  text: string,
  pos: number,
  count: number,
  stop: number,
  end: number,
): number {
  for (; count > 0 && pos < stop; count--) {
    const length = memberLength(program, set, text, pos, end)
    if (length === 0) break
    pos += length
  }
  return pos
}

/**
 * The next position at which the rest of the pattern may match after the lazy repeat at `pc`. `tried` says that it
 * has failed at `pos`. If the repeat's run ends first, the result is the run's end with its bits flipped: -8 for 7.
 */
export function nextExit(
  program: Program,
  pc: number,
  text: string,
  pos: number,
  tried: boolean,
  stop: number,
  end: number,
): number {
  const { code, tables } = program
  const set = code[pc + 1]
  const guard = code[pc + 3]
  if (code[pc + 4] !== 0) {
    const closer = program.closers[code[pc + 4]]
    // A closer that starts before `stop` may end after it.
    const last = Math.min(end, stop + closer.length)
    const found = text.slice(pos, last).indexOf(closer, +tried)
    return found >= 0 ? pos + found : last === end ? ~end : last
  }
  while (pos < stop && (tried || tables[guard + columnAt(text, pos, end)] === 0)) {
    const length = memberLength(program, set, text, pos, end)
    if (length === 0) return ~pos
    pos = skipRow(tables, code[pc + 5], text, pos + length, Math.min(stop, end))
    tried = false
  }
  return pos
}
