import { CODE_COUNT, type CodeSet, WIDE_CODE } from "./pattern.js"

/** The columns of a table. Codes that no set tells apart share one. */
export interface Columns {
  /** The column of each ASCII code. They are numbered from 1, in the order of their lowest codes. */
  readonly byCode: Uint8Array
  /** The columns that make up each set, in ascending order. */
  readonly bySet: ReadonlyMap<CodeSet, readonly number[]>
  readonly width: number
}

export function findColumns(sets: ReadonlySet<CodeSet>): Columns {
  const byCode = new Uint8Array(CODE_COUNT + 1).fill(1)
  const renumbered = new Uint8Array(256)
  let count = 1
  for (const set of sets) {
    // The top bit splits each column in two: the codes in the set, and the others.
    for (const code of set) byCode[code] |= 128
    renumbered.fill(0)
    count = 0
    for (let code = 0; code < CODE_COUNT; code++) byCode[code] = renumbered[byCode[code]] ||= ++count
  }
  byCode[CODE_COUNT] = byCode[WIDE_CODE]
  const bySet = new Map([...sets].map(set => [set, [...new Set(set.map(code => byCode[code]))]]))
  return { byCode, bySet, width: count + 1 }
}
