import {
  defaultBudget,
  GAVE_UP,
  NO_MATCH,
  type Pattern,
  StepAccount,
} from "../../../match/backtrack/index.js"
import { Keywords } from "../../common/keywords.js"
import type { Scan } from "../../../module/scan.js"
import type { CodelessDefinition, PatternSource } from "../definition.js"
import type { PatternCompiler } from "../patterns.js"
import { columnOf, TABLE_SIZE } from "./characters.js"

/** So many steps of all the keyword patterns together are free for each word. */
const FREE_STEPS = 1000

/** Gives words their kinds: by the keyword sets, and then by the keyword patterns. */
export class WordKinds {
  readonly listed: Keywords<number>
  /** The keyword patterns that have spent their budget. */
  readonly gaveUp = new Set<PatternSource>()
  /** The keyword patterns share one account, so that many of them cost no more than one may. */
  readonly account = new StepAccount(FREE_STEPS)
  private readonly patterns: { source: PatternSource; kind: number; pattern: Pattern }[]
  /** 1 for each character that a keyword pattern can start with. */
  private readonly starts = new Uint8Array(TABLE_SIZE)
  /** What is left for the word in hand. */
  private readonly budget = { base: 0, perCharacter: 0, most: 0 }

  constructor(definition: CodelessDefinition, compiler: PatternCompiler) {
    this.listed = new Keywords(definition.ignoreCase)
    for (const { kind, words } of definition.keywords) for (const word of words) this.listed.add(word, kind)
    this.patterns = definition.keywordPatterns.map(source => ({
      source,
      kind: source.kind,
      pattern: compiler.wholeWord(source.source),
    }))
    for (let code = 0; code < TABLE_SIZE; code++)
      if (this.patterns.some(({ pattern }) => pattern.mayStartWith(code))) this.starts[code] = 1
  }

  /** The kind of the word from `from` to `to`, which is 0 for a plain one. */
  kindOf(scan: Scan, from: number, to: number): number {
    const listed = this.listed.get(scan.text, from, to)
    if (listed !== undefined) return listed
    const mayMatch = this.starts[columnOf(scan.text.charCodeAt(from))] === 1
    return mayMatch && !this.account.restsAt(from) ? this.kindByPattern(scan, from, to) : 0
  }

  private kindByPattern(scan: Scan, from: number, to: number): number {
    const { account, budget } = this
    const allowed = account.budgetAt(from, defaultBudget).base
    let steps = 0
    for (const { source, kind, pattern } of this.patterns) {
      budget.base = budget.most = allowed - steps
      const result = pattern.match(scan.text, from, from, to, budget)
      steps += pattern.steps
      if (result === NO_MATCH) continue
      const gaveUp = result === GAVE_UP
      if (gaveUp) this.gaveUp.add(source)
      account.charge(scan, from, steps, gaveUp)
      return gaveUp ? 0 : kind
    }
    account.charge(scan, from, steps, false)
    return 0
  }
}
