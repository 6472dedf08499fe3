import type { Matcher } from "./matcher.js"
import { type Decider, isMatch, type Table } from "./table.js"

/** How many ways to divide one match are tried. After that, the part in hand takes all the rest. */
const MAX_TRIES = 32

/**
 * Divides a match of a pattern that has parts, and writes where each part ends to `ends`. A table only finds the whole
 * match. From left to right, each part takes as much as it can while the later parts still fit.
 */
export function findPartEnds(
  matcher: Matcher,
  table: Table,
  pattern: number,
  from: number,
  to: number,
  ends: number[],
): void {
  const { decider } = table
  if (!decider) throw new RangeError("The patterns of this table have no parts")
  const { lengths, fixedLength } = decider.partLengths(pattern)
  const count = lengths.length
  if (fixedLength >= 0) {
    let pos = from
    for (let part = 0; part < count; part++) {
      pos += lengths[part] < 0 ? to - from - fixedLength : lengths[part]
      ends[part] = pos
    }
    return
  }

  let part = 0
  let latestEnd = to
  let tries = 0
  while (part < count) {
    const start = part === 0 ? from : ends[part - 1]
    const row = decider.partRow(pattern, part, matcher.columnBefore(table, start))
    let end = plainEnd(matcher, table, row, start, latestEnd)
    if (end < 0) end = longestEnd(matcher, table, decider, row, start, latestEnd)
    const fits = part === count - 1 ? end === to : end >= 0
    if (fits) {
      ends[part++] = end
      latestEnd = to
    } else if (part > 0 && ++tries < MAX_TRIES) {
      // The part before has taken too much, and must end earlier.
      part--
      latestEnd = ends[part] - 1
    } else {
      while (part < count) ends[part++] = to
    }
  }
}

/** The usual case: a part in ASCII, on transitions that are built, that ends where its states do. Otherwise -1. */
function plainEnd(
  { text, end }: Matcher,
  { columns, next }: Table,
  row: number,
  from: number,
  latest: number,
): number {
  const stop = Math.min(latest + 1, end)
  for (let pos = from; pos < stop; pos++) {
    const code = text.charCodeAt(pos)
    if (code > 127) break
    row = next[row + columns[code]]
    if (row <= 0) return isMatch(row) ? pos : -1
  }
  return -1
}

/** The last place up to `latest` where the part that starts in `row` can end, or -1. */
function longestEnd(
  matcher: Matcher,
  table: Table,
  decider: Decider,
  row: number,
  from: number,
  latest: number,
): number {
  let end = -1
  for (let pos = from; pos <= latest && row > 0; pos += matcher.sizeAt(pos)) {
    if (decider.candidates(row, matcher.columnAt(table, pos)).length) end = pos
    row = matcher.transitionAt(table, row, pos)
  }
  return end
}
