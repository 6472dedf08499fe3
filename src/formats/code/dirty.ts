import type { Span } from "../../module/span.js"
import type { Dirty } from "./colorer.js"

// Lists of dirty ranges are in order, and no two of their ranges touch.

/** Sorts ranges, joins those that touch and drops the empty ones. */
export function joined(ranges: readonly Dirty[]): Dirty[] {
  const result: Dirty[] = []
  for (const range of ranges.filter(({ from, to }) => from < to).sort((a, b) => a.from - b.from)) {
    const last = result.at(-1)
    if (!last || last.to < range.from) result.push(range)
    else result[result.length - 1] = { from: last.from, to: Math.max(last.to, range.to) }
  }
  return result
}

/** The ranges with `done` cut out of them. */
export function without(ranges: readonly Dirty[], done: Span): Dirty[] {
  const result: Dirty[] = []
  for (const range of ranges) {
    if (range.to <= done.from || range.from >= done.to) result.push(range)
    else {
      if (range.from < done.from) result.push({ from: range.from, to: done.from })
      if (range.to > done.to) result.push({ from: done.to, to: range.to })
    }
  }
  return result
}

/** Whether any of the ranges overlaps `from` to `to`, or lies around it if it is empty. */
export function overlaps(ranges: readonly Span[], from: number, to: number): boolean {
  let low = 0
  for (let high = ranges.length; low < high;) {
    const middle = (low + high) >> 1
    if (ranges[middle].to <= from) low = middle + 1
    else high = middle
  }
  return low < ranges.length && ranges[low].from < to
}
