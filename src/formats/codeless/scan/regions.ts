import type { StepBudget, Throttle } from "../../../match/backtrack/index.js"
import type { WordCharacters } from "../../common/word-characters.js"
import { LOOK_BEHIND, type Scan } from "../../../module/scan.js"
import type { CodelessDefinition } from "../definition.js"
import { columnOf, TABLE_SIZE } from "./characters.js"
import { Slot } from "./state.js"
import { LiteralToken } from "./literal-token.js"

/** The literal tokens of a comment or string. */
interface Delimited {
  readonly open: LiteralToken
  readonly close: LiteralToken | undefined
  readonly escape: LiteralToken | undefined
  readonly endsWithLine: boolean
  /** 1 for each character that may end the text or escape the next character. */
  readonly stops: Uint8Array
}

/** A sort of comment or string. A pattern or tokens open it, unless it is a variant of the `String Pattern`. */
interface RegionRule {
  readonly kind: number
  readonly pattern?: Throttle
  readonly tokens?: Delimited
}

/** The sign that tells what sort a string is. It may follow a prefix, as in `rb"`. */
const STRING_OPENER = /<<|["']/
const MAX_OPENER_LENGTH = 4

/** Finds comments and strings. It goes through a long one a stretch at a time. */
export class Regions {
  /** The number of the open rule, counted from 1, or 0 in code. */
  current = 0
  /** 1 for each character that a comment or string can start with. */
  readonly starts = new Uint8Array(TABLE_SIZE)
  /** The steps that the last `peek` took. */
  steps = 0
  private readonly rules: RegionRule[] = []
  /** For the openers that give a match of the `String Pattern` a kind of its own, the number of that kind's rule. */
  private readonly stringVariants = new Map<string, number>()
  /** The last `advance` reached the end of its comment or string. */
  private closed = false

  constructor(
    { delimiters, ignoreCase, patternKinds, stringKinds }: CodelessDefinition,
    words: WordCharacters,
    comment: Throttle | undefined,
    private readonly string: Throttle | undefined,
    private readonly offsets: Int32Array,
  ) {
    if (comment) this.rules.push({ kind: patternKinds.comment, pattern: comment })
    for (const { kind, endsWithLine, ...texts } of delimiters) {
      const open = new LiteralToken(texts.open, ignoreCase, words)
      const [close, escape] = [texts.close, texts.escape].map(text =>
        text ? new LiteralToken(text, ignoreCase) : undefined,
      )
      const stops = new Uint8Array(TABLE_SIZE)
      if (endsWithLine) stops[10] = 1
      close?.flagStart(stops, 1)
      escape?.flagStart(stops, 1)
      open.flagStart(this.starts, 1)
      this.rules.push({ kind, tokens: { open, close, escape, endsWithLine, stops } })
    }
    if (string) this.rules.push({ kind: patternKinds.string, pattern: string })
    for (const [opener, kind] of Object.entries(stringKinds ?? {}))
      this.stringVariants.set(opener, this.rules.push({ kind }))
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
      const end = pattern ? pattern.match(scan, pos) : pos
      if (end <= pos) continue
      const variant = pattern === this.string ? this.stringVariant(scan.text, pos, end) : undefined
      this.current = variant ?? i + 1
      this.offsets[Slot.RegionEnd] = end
      return pos
    }
    return -1
  }

  private stringVariant(text: string, from: number, to: number): number | undefined {
    if (!this.stringVariants.size) return undefined
    const opener = STRING_OPENER.exec(text.slice(from, Math.min(to, from + MAX_OPENER_LENGTH)))
    return opener ? this.stringVariants.get(opener[0]) : undefined
  }

  /** Goes through the open comment or string, to its end or to about `limit`. */
  advance({ text, end }: Scan, pos: number, limit: number): number {
    const { tokens } = this.rules[this.current - 1]
    if (tokens) pos = this.through(tokens, text, pos, limit, end)
    else {
      const regionEnd = this.offsets[Slot.RegionEnd]
      pos = Math.min(regionEnd, limit)
      // A region that ends with its line stays open there, since what is typed at that place is likely to join it.
      this.closed = pos === regionEnd && (pos < limit || (pos < end && text.charCodeAt(pos) !== 10))
    }
    if (this.closed) this.current = 0
    return pos
  }

  /** Goes on to the closing token, or to about `limit`, and sets `closed`. */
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
  peek(scan: Scan, pos: number, limit: number, budget: StepBudget): number {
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
