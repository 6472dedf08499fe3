import type { Budget, Throttle } from "../../../match/backtrack/index.js"
import type { WordCharacters } from "../../common/keywords.js"
import { LOOK_BEHIND, type Scan } from "../../../module/scan.js"
import type { CodelessDefinition } from "../definition.js"
import { columnOf, TABLE_SIZE } from "./characters.js"
import { Slot } from "./state.js"
import { Token } from "./token.js"

interface Delimited {
  readonly open: Token
  readonly close: Token | undefined
  readonly escape: Token | undefined
  readonly endsWithLine: boolean
  /** 1 for each character that may end it or escape the next. */
  readonly stops: Uint8Array
}

/** A kind of comment or string. It has either a pattern or tokens. */
interface Rule {
  readonly kind: number
  readonly pattern?: Throttle
  readonly tokens?: Delimited
}

/** Finds comments and strings, and goes through them in slices. */
export class Regions {
  /** The number of the open rule, counted from 1, or 0 in code. */
  current = 0
  /** 1 for each character that one can start with. */
  readonly starts = new Uint8Array(TABLE_SIZE)
  /** What the last `peek` cost. */
  steps = 0
  private readonly rules: Rule[] = []
  private closed = false

  constructor(
    { delimiters, ignoreCase, patternKinds }: CodelessDefinition,
    words: WordCharacters,
    comment: Throttle | undefined,
    string: Throttle | undefined,
    private readonly offsets: Int32Array,
  ) {
    if (comment) this.rules.push({ kind: patternKinds.comment, pattern: comment })
    for (const { kind, endsWithLine, ...texts } of delimiters) {
      const open = new Token(texts.open, ignoreCase, words)
      const [close, escape] = [texts.close, texts.escape].map(text =>
        text ? new Token(text, ignoreCase) : undefined,
      )
      const stops = new Uint8Array(TABLE_SIZE)
      stops[10] = +endsWithLine
      close?.flagStart(stops, 1)
      escape?.flagStart(stops, 1)
      open.flagStart(this.starts, 1)
      this.rules.push({ kind, tokens: { open, close, escape, endsWithLine, stops } })
    }
    if (string) this.rules.push({ kind: patternKinds.string, pattern: string })
    for (let code = 0; code < TABLE_SIZE; code++)
      if (comment?.pattern.mayStartWith(code) || string?.pattern.mayStartWith(code)) this.starts[code] = 1
  }

  get kind(): number {
    return this.rules[this.current - 1].kind
  }

  /** Opens the comment or string that starts at `pos`, and gives the place to go on from, or -1. */
  open(scan: Scan, pos: number): number {
    const { rules } = this
    for (let i = 0; i < rules.length; i++) {
      const { pattern, tokens } = rules[i]
      if (tokens) {
        if (!tokens.open.isAt(scan.text, pos, scan.end)) continue
        this.current = i + 1
        return pos + tokens.open.text.length
      }
      const end = pattern!.match(scan, pos)
      if (end <= pos) continue
      this.current = i + 1
      this.offsets[Slot.RegionEnd] = end
      return pos
    }
    return -1
  }

  /** Goes through the open comment or string, to its end or to about `limit`. */
  advance({ text, end }: Scan, pos: number, limit: number): number {
    const { tokens } = this.rules[this.current - 1]
    if (tokens) pos = this.through(tokens, text, pos, limit, end)
    else {
      const regionEnd = this.offsets[Slot.RegionEnd]
      pos = Math.min(regionEnd, limit)
      // At the end of its line it stays open, since what is typed there is likely to join it.
      this.closed = pos === regionEnd && (pos < limit || (pos < end && text.charCodeAt(pos) !== 10))
    }
    if (this.closed) this.current = 0
    return pos
  }

  private through(tokens: Delimited, text: string, pos: number, limit: number, end: number): number {
    const { close, escape, stops } = tokens
    this.closed = true
    for (; pos < limit; pos++) {
      const code = text.charCodeAt(pos)
      if (stops[columnOf(code)] === 0) continue
      const closes = close !== undefined && close.isAt(text, pos, end)
      // Where the escape is the quote itself, it escapes only a second quote.
      if (escape?.isAt(text, pos, end) && (!closes || close.isAt(text, pos + escape.text.length, end)))
        pos = Math.min(end - 1, pos + escape.text.length)
      else if (closes) return pos + close.text.length
      else if (code === 10 && tokens.endsWithLine) return pos
    }
    this.closed = false
    return pos
  }

  /** The end of a comment or string at `pos`, or `pos`, for looking ahead no further than `limit`. */
  peek(scan: Scan, pos: number, limit: number, budget: Budget): number {
    const { text, end } = scan
    this.steps = 0
    for (const { pattern: throttle, tokens } of this.rules) {
      if (tokens?.open.isAt(text, pos, end))
        return this.through(tokens, text, pos + tokens.open.text.length, limit, end)
      if (!throttle) continue
      const { pattern } = throttle
      const to = pattern.match(text, pos, Math.max(0, pos - LOOK_BEHIND), end, budget)
      scan.read(pattern.read)
      this.steps += pattern.steps
      if (to > pos) return to
    }
    return pos
  }
}
