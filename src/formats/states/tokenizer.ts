import { type StepBudget, GAVE_UP, NO_MATCH } from "../../match/backtrack/index.js"
import type { Scan } from "../../module/scan.js"
import { RuleAccounts, type RuleDebt } from "./debts.js"
import type { TableRule, TableState } from "./read-table.js"
import { frameAfter, type StateFrame } from "./state.js"

/** The most empty matches in a row, not counting those that pop. More are taken for a cycle. */
const MAX_EMPTY_MATCHES = 100

/** The steps of one attempt. Rules match tokens, so they get less to start with than a codeless module's patterns. */
const BUDGET: StepBudget = { base: 30_000, perCharacter: 20, most: 4_000_000 }

/** The text that a table scans. It is copied from the scan, whose own `end` changes while an inner language scans. */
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
  private readonly accounts: RuleAccounts

  /** Where the last empty match was. The next three fields hold only while the tokenizer stands there. */
  private emptyAt = -1
  private emptyMatches = 0
  /** The frame before the empty matches, to which a cycle of them goes back. */
  private emptyFrame: StateFrame
  /** The candidates before this index have had their turn. */
  private firstCandidate = 0

  constructor(
    private readonly scan: Scan,
    { text, end, partial }: Bounds,
    public pos: number,
    public frame: StateFrame,
    debts: readonly RuleDebt[],
  ) {
    this.text = text
    this.end = end
    this.partial = partial
    this.ownText = text.slice(0, end)
    this.from = pos
    this.emptyFrame = frame
    this.accounts = new RuleAccounts(debts, pos)
  }

  /** Moves past one token, which may be empty, and gives its rule. A character that no rule takes has none. */
  next(): TableRule | null {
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
      this.debts(),
    )
    fork.lineEnd = this.lineEnd
    fork.readTo = this.readTo
    return fork
  }

  debts(): readonly RuleDebt[] {
    return this.accounts.debtsAt(this.pos)
  }

  /** Tells the scan how far the patterns have looked. */
  reportRead(): void {
    this.scan.read(this.readTo)
  }

  /** The length of a rule's match at `pos`, or a negative number. */
  private attempt(rule: TableRule): number {
    const { pos } = this
    const pattern = rule.pattern!
    const account = this.accounts.find(rule)
    if (account?.restsAt(pos)) return NO_MATCH
    const budget = account ? account.budgetAt(pos, BUDGET) : BUDGET
    const length = pattern.match(this.text, pos, this.lineEnd, budget)
    if (pattern.readTo > this.readTo) this.readTo = pattern.readTo
    if (pattern.steps <= pattern.freeSteps) return length

    const gaveUp = length === GAVE_UP
    const debtor = account ?? this.accounts.open(rule)
    debtor.charge(
      { text: this.text, end: this.end, read: to => this.scan.read(to) },
      pos,
      pattern.steps,
      gaveUp,
    )
    // The edge of a window can make sound text look unclosed. That scan is done again with more text.
    const cutByWindow = this.partial && pattern.readTo > this.end
    if (gaveUp && !cutByWindow)
      this.fault(rule, `takes too many steps, and counts as no match. Simplify /${pattern.source}/.`)
    return length
  }

  private emptyMatch(rule: TableRule, index: number): TableRule | null {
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

  /** Passes a line break. If its rule pops to a state that has a `lineEnd` rule too, that rule applies as well. */
  private lineBreak(): TableRule | null {
    this.pos++
    const first = this.frame.state.lineEnd
    for (let rule = first; rule;) {
      const { depth } = this.frame
      this.frame = frameAfter(rule, this.frame)
      rule = this.frame.depth < depth ? this.frame.state.lineEnd : null
    }
    return first
  }

  private fault({ place, label }: TableRule, problem: string): void {
    this.scan.fault(new Error(`${place.file}: ${label} ${problem}`))
  }
}

/** The rules of a state that can match where the text goes on with the character `code`. */
function candidates(state: TableState, code: number): readonly TableRule[] {
  if (code >= state.candidates.length) return state.rules
  return (state.candidates[code] ??= state.rules.filter(rule => rule.pattern!.canStartWith(code)))
}
