import type { Scan } from "../../module/scan.js"
import type { Rule, TableState } from "./compile.js"
import { frameAfter, type Frame, type Rest } from "./state.js"

/** The most empty matches in a row, not counting those that pop. More are taken for a cycle. */
const MAX_EMPTY_MATCHES = 100

/**
 * A rule may take its pattern's `freeSteps`, and `STEPS_PER_CHARACTER` for each character that it consumes. One that takes
 * more rests until enough text has gone by to pay for them. So the time stays in proportion to the text, even
 * if a pattern runs away on every line, or reads to the end of a long line at every column.
 */
const STEPS_PER_CHARACTER = 32

const NO_RESTS: readonly Rest[] = []

/** A scan's text as one table has it. The scan's own bounds are others while an inner language scans. */
export type Bounds = Pick<Scan, "text" | "end" | "partial">

/** Cuts text into the tokens of one table, following its states. It adds nothing to the scan. */
export class Tokenizer {
  /** Where the last token started. */
  from: number
  private readonly text: string
  private readonly end: number
  private readonly partial: boolean
  /** The text up to `end`, so that a search for the line end stops there. */
  private readonly ownText: string
  private lineEnd = -1
  private readTo = 0
  /** Where each resting rule comes back. */
  private resting: Map<Rule, number> | null = null

  // What happened since the last token that had any length.
  private emptyAt = -1
  private emptyMatches = 0
  private emptyFrame: Frame
  private firstCandidate = 0

  constructor(
    private readonly scan: Scan,
    { text, end, partial }: Bounds,
    public pos: number,
    public frame: Frame,
    rests: readonly Rest[],
  ) {
    this.text = text
    this.end = end
    this.partial = partial
    this.ownText = text.slice(0, end)
    this.from = pos
    this.emptyFrame = frame
    if (rests.length) this.resting = new Map(rests.map(({ rule, length }) => [rule, pos + length]))
  }

  /** Moves past one token, which may be empty, and gives its rule. A character that no rule takes has none. */
  next(): Rule | null {
    const { text, pos } = this
    this.from = pos
    if (this.lineEnd < pos) {
      const lineBreak = this.ownText.indexOf("\n", pos)
      this.lineEnd = lineBreak < 0 ? this.end : lineBreak
    }
    if (pos === this.lineEnd) return this.lineBreak()

    const code = text.charCodeAt(pos)
    const rules = candidates(this.frame.state, code)
    for (let i = this.emptyAt === pos ? this.firstCandidate : 0; i < rules.length; i++) {
      const rule = rules[i]
      if (rule.lineStart && pos > 0 && text.charCodeAt(pos - 1) !== 10) continue
      if (this.resting && (this.resting.get(rule) ?? 0) > pos) continue
      const length = this.attempt(rule)
      if (length > 0) {
        this.pos += length
        this.frame = frameAfter(rule, this.frame)
        return rule
      }
      if (length === 0) return this.emptyMatch(rule, i)
    }
    return this.plainCharacter()
  }

  /** A tokenizer that goes on from here as a new scan would. */
  fork(): Tokenizer {
    const fork = new Tokenizer(
      this.scan,
      { text: this.text, end: this.end, partial: this.partial },
      this.pos,
      this.frame,
      this.rests(),
    )
    fork.lineEnd = this.lineEnd
    fork.readTo = this.readTo
    return fork
  }

  /** The rules that still rest at `pos`. */
  rests(): readonly Rest[] {
    if (!this.resting) return NO_RESTS
    const rests = Array.from(this.resting, ([rule, until]) => ({ rule, length: until - this.pos }))
    return rests.filter(rest => rest.length > 0)
  }

  /** Tells the scan how far the patterns have looked. */
  reportRead(): void {
    this.scan.read(this.readTo)
  }

  private attempt(rule: Rule): number {
    const pattern = rule.pattern!
    const length = pattern.match(this.text, this.pos, this.lineEnd)
    if (pattern.readTo > this.readTo) this.readTo = pattern.readTo
    if (pattern.steps > pattern.freeSteps) this.charge(rule, Math.max(length, 0))
    return length
  }

  private charge(rule: Rule, length: number): void {
    const { steps, freeSteps, ranAway, readTo, source } = rule.pattern!
    // The edge of a window can make sound text look unclosed. That scan is done again with more text.
    if (ranAway && !(this.partial && readTo > this.end))
      this.fault(rule, `takes too many steps, and counts as no match. Simplify /${source}/.`)
    const until = this.pos + Math.floor((steps - freeSteps) / STEPS_PER_CHARACTER)
    if (until <= this.pos + length) return
    this.resting ??= new Map()
    this.resting.delete(rule) // Equal states list their rests in the same order.
    this.resting.set(rule, until)
  }

  private emptyMatch(rule: Rule, index: number): Rule | null {
    if (this.emptyAt !== this.pos || this.frame.depth < this.emptyFrame.depth) {
      this.emptyAt = this.pos
      this.emptyMatches = 0
      this.emptyFrame = this.frame
    }
    if (++this.emptyMatches > MAX_EMPTY_MATCHES) {
      this.fault(rule, "is part of a cycle of empty matches. Make one of them consume text.")
      this.frame = this.emptyFrame
      return this.plainCharacter()
    }
    const frame = frameAfter(rule, this.frame)
    // A rule that changes nothing would match for ever, so the rules after it get their turn.
    this.firstCandidate = frame === this.frame ? index + 1 : 0
    this.frame = frame
    return rule
  }

  private plainCharacter(): null {
    this.pos += this.pos + 1 < this.end && this.text.codePointAt(this.pos)! > 0xffff ? 2 : 1
    return null
  }

  /** A state that is uncovered at the line end also ends there, if it has such a rule. */
  private lineBreak(): Rule | null {
    this.pos++
    const first = this.frame.state.lineEnd
    for (let rule = first; rule;) {
      const { depth } = this.frame
      this.frame = frameAfter(rule, this.frame)
      rule = this.frame.depth < depth ? this.frame.state.lineEnd : null
    }
    return first
  }

  private fault({ place, label }: Rule, problem: string): void {
    this.scan.fault(new Error(`${place.file}: ${label} ${problem}`))
  }
}

function candidates(state: TableState, code: number): readonly Rule[] {
  if (code >= state.candidates.length) return state.rules
  return (state.candidates[code] ??= state.rules.filter(rule => rule.pattern!.canStartWith(code)))
}
