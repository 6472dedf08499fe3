import type { Pattern, Throttle } from "../../../match/backtrack/index.js"
import type { Span } from "../../../module/span.js"
import type { Scan } from "../../../module/scan.js"
import { columnOf, nextCharacter, TABLE_SIZE } from "./characters.js"
import { Slot } from "./state.js"

/** The name of an outline entry is cut to this length. */
const MAX_NAME = 200

// The flags in `starts`, for the patterns that can start at a character inside a line.
const FUNCTION = 1
const SKIP = 2
/**
 * The flags for the start of a line lie this many bits higher: 0b0110 is `FUNCTION` there, and `SKIP` inside a line.
 */
const LINE_START = 2

/** A span without the white space at its ends. */
function trimmed(text: string, { from, to }: Span): Span {
  while (from < to && text.charCodeAt(from) <= 32) from++
  while (to > from && text.charCodeAt(to - 1) <= 32) to--
  return { from, to }
}

function lineEnd(text: string, { from, to }: Span): number {
  while (from < to && text.charCodeAt(from) !== 10) from++
  return from
}

/** Adds the outline entry and the fold for the match that the pattern has just made. */
function noteFunction(scan: Scan, pattern: Pattern, match: Span) {
  const { text } = scan
  // A group in a lookbehind may start before the match, where nothing can be reported.
  const part = (name: string) => {
    const { from, to } = pattern.group(name) ?? match
    return trimmed(text, { from: Math.max(from, match.from), to: Math.max(to, match.from) })
  }
  const extent = part("function")
  const selection = part("function_name")
  const firstLineEnd = lineEnd(text, extent)
  const shown = selection.from < selection.to ? selection : { from: extent.from, to: firstLineEnd }
  const name = text
    .slice(shown.from, Math.min(shown.to, shown.from + MAX_NAME))
    .replace(/\s+/g, " ")
    .trim()
  if (!name) return
  const from = Math.min(extent.from, selection.from)
  const to = Math.max(extent.to, selection.to)
  scan.note({ role: "entry", kind: "function", name, from, to, selection, depth: 0 })
  if (firstLineEnd === extent.to) return
  const open = { from: firstLineEnd, to: firstLineEnd }
  scan.note({ role: "block", name: "function", open, close: { from: extent.to, to: extent.to } })
}

/**
 * Finds functions by the Function and Skip patterns. The search has a position of its own, level with the colouring or
 * ahead.
 */
export class FunctionSearch {
  private readonly starts = new Uint8Array(TABLE_SIZE)

  constructor(
    private readonly wanted: Throttle,
    private readonly skip: Throttle | undefined,
    private readonly offsets: Int32Array,
  ) {
    const flags = (code: number, atLineStart: boolean) =>
      (wanted.pattern.mayStartWith(code, atLineStart) ? FUNCTION : 0) |
      (skip?.pattern.mayStartWith(code, atLineStart) ? SKIP : 0)
    for (let code = 0; code < TABLE_SIZE; code++)
      this.starts[code] = flags(code, false) | (flags(code, true) << LINE_START)
  }

  /** Tries each place before `scan.pos` that the search has not yet passed. */
  catchUp(scan: Scan): void {
    const { text, pos: limit } = scan
    const { starts, wanted } = this
    let pos = this.offsets[Slot.Functions]
    while (pos < limit) {
      const code = text.charCodeAt(pos)
      let flags = starts[columnOf(code)]
      if (flags !== 0 && (pos === 0 || text.charCodeAt(pos - 1) === 10)) flags >>= LINE_START
      let to = flags & FUNCTION ? wanted.match(scan, pos) : -1
      if (to > pos) noteFunction(scan, wanted.pattern, { from: pos, to })
      else if (flags & SKIP) to = this.skip!.match(scan, pos)
      if (to > pos) pos = to
      else pos = code < 0xd800 ? pos + 1 : nextCharacter(text, pos, scan.end)
    }
    this.offsets[Slot.Functions] = pos
  }
}
