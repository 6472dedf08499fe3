import type { Kinds } from "./kinds.js"
import { piece, type Piece, SKIPPED } from "./pieces.js"

/** One token of a line. Its offsets are columns. */
export interface LineToken {
  readonly start: number
  /** `null` stands for the line break. */
  readonly end: number | null
  readonly tag: string
  /** The state before the token. */
  readonly state?: string
  /** `["start", language]` and `["stop", language]`, also written `"start:language"`. Other actions are ignored. */
  readonly actions?: readonly (readonly string[] | string)[]
}

/** What a line function answers. */
export interface LineInfo {
  /** The tokens, in order and without gaps. */
  readonly attrs: readonly LineToken[]
  /** What the next line starts in. */
  readonly next: { readonly context?: string; readonly state: string }
}

/** All that one line hands to the next. As JSON, it is the `resume` of the line's last piece. */
export interface LineStart {
  readonly context: string
  readonly state: string
  /** The inner language, between a `start` action and its `stop`. */
  readonly language?: string
}

/** The pieces of a line of `columns` characters, which with its line break has this `length`. */
export function readLineInfo(
  info: LineInfo,
  start: LineStart,
  columns: number,
  length: number,
  kinds: Kinds,
  fault: (problem: string) => void,
): Piece[] {
  if (!Array.isArray(info?.attrs) || typeof info.next?.state !== "string")
    throw new TypeError("its answer must be {attrs, next: {context, state}}, with a string as the state")
  const pieces: Piece[] = []
  let { language } = start
  let pos = 0
  const add = (to: number, kind: number): void => {
    if (to > pos) pieces.push(language ? piece(to - pos, 0, language) : piece(to - pos, kind))
    pos = Math.max(pos, to)
  }
  const skipTo = (column: number): void => {
    if (column > pos) fault("it left a gap between tokens")
    add(column, SKIPPED)
  }
  for (const token of info.attrs as readonly LineToken[]) {
    if (!Number.isInteger(token.start) || !Number.isInteger(token.end ?? 0))
      throw new RangeError("a token's offsets must be integers")
    skipTo(Math.min(token.start, columns))
    const actions =
      token.actions?.map(action => (typeof action === "string" ? action.split(":") : action)) ?? []
    if (actions.some(([verb, name]) => verb === "stop" && name === language)) language = undefined
    add(token.end === null ? length : Math.min(token.end, columns), kinds.indexOf(token.tag))
    language ??= actions.find(([verb]) => verb === "start")?.[1]
  }
  skipTo(columns)
  add(length, 0)
  const { context = start.context, state } = info.next
  const last = pieces.pop()!
  return [...pieces, piece(last.length, last.kind, last.language, resumeIn({ context, state, language }))]
}

/** The pieces of a line that the module failed on. The state stays. */
export function skippedLine(length: number, start: LineStart): Piece[] {
  return [piece(length, SKIPPED, undefined, resumeIn(start))]
}

function resumeIn({ context, state, language }: LineStart): string {
  return JSON.stringify({ context, state, language })
}
