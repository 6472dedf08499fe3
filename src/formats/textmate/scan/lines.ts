// Takes a text line by line. A pattern sees its whole line, so a scan stops only where a line starts.
import type { Scan } from "../../../module/scan.js"
import { type Frame, sameFrames } from "./frame.js"
import type { Tokenizer } from "./tokenizer.js"

/** A longer line is not scanned, as in VS Code. */
export const MAX_LINE_LENGTH = 20_000

export interface LineState<Look = unknown> {
  readonly frame: Frame<Look>
  /** The next line is the document's first. */
  readonly first: boolean
  /** See `Allowance`. */
  readonly debt: number
  /** The scan stopped inside a line that is too long. It can, since such a line has no tokens. */
  readonly inLongLine: boolean
}

export function startState<Look>(tokenizer: Tokenizer<Look>): LineState<Look> {
  return { frame: tokenizer.rootFrame, first: true, debt: 0, inLongLine: false }
}

export function sameState(a: LineState, b: LineState): boolean {
  return (
    a.first === b.first && a.debt === b.debt && a.inLongLine === b.inLongLine && sameFrames(a.frame, b.frame)
  )
}

/** What is done with each line. Either method must move `pos` on to `to`. */
export interface LineHandler<Look> {
  /** The tokenizer holds the line's tokens. `line` ends in a line break even if the text does not. */
  line(line: string, to: number, before: Frame<Look>, after: Frame<Look>): void
  /** For part of a line that is too long. */
  unscanned(to: number, frame: Frame<Look>): void
}

type Text = Pick<Scan, "text" | "pos" | "limit" | "end" | "partial" | "read">

/** Scans the lines from `scan.pos` to `scan.limit`, and gives the state after them. */
export function scanLines<Look>(
  tokenizer: Tokenizer<Look>,
  scan: Text,
  state: LineState<Look>,
  handler: LineHandler<Look>,
): LineState<Look> {
  const { text, end, limit } = scan
  let { frame, first, debt, inLongLine } = state
  while (scan.pos < limit) {
    const { pos } = scan
    const found = text.indexOf("\n", pos)
    const lineEnd = found < 0 || found > end ? end : found
    if (inLongLine || lineEnd - pos > MAX_LINE_LENGTH) {
      if (!inLongLine) scan.read(pos + MAX_LINE_LENGTH + 1)
      inLongLine = lineEnd >= limit
      handler.unscanned(Math.min(limit, lineEnd + 1), frame)
    } else if (lineEnd === end && scan.partial) {
      // The line goes on past the window, so the scan will be done again in a wider one.
      handler.unscanned(end, frame)
    } else {
      // `join` makes a flat copy, whose characters V8 reads faster than those of a slice.
      const line = [text.slice(pos, lineEnd), "\n"].join("")
      const after = tokenizer.scanLine(line, frame, first, debt)
      handler.line(line, Math.min(end, lineEnd + 1), frame, after)
      frame = after
      debt = tokenizer.debt
    }
    first = false
  }
  return { frame, first, debt, inLongLine }
}
