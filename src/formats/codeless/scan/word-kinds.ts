import { GAVE_UP, type Pattern } from "../../../match/backtrack/index.js"
import { Keywords } from "../../common/keywords.js"
import type { CodelessDefinition, PatternSource } from "../definition.js"
import type { PatternCompiler } from "../patterns.js"
import { columnOf, TABLE_SIZE } from "./characters.js"

/** The keyword patterns share this many steps for one word, and `STEPS_PER_CHARACTER` for each of its characters. */
const STEPS_PER_WORD = 500
const STEPS_PER_CHARACTER = 100
const MAX_STEPS = 100_000

/** Gives words their kinds: by the keyword sets, and then by the keyword patterns. */
export class WordKinds {
  readonly listed: Keywords<number>
  /** The keyword patterns that have spent their budget. */
  readonly gaveUp = new Set<PatternSource>()
  private readonly patterns: { source: PatternSource; kind: number; pattern: Pattern }[]
  private readonly starts: Uint8Array
  private readonly budget = { base: MAX_STEPS, perCharacter: 0, most: 0 }

  constructor(definition: CodelessDefinition, compiler: PatternCompiler) {
    this.listed = new Keywords(definition.ignoreCase)
    for (const { kind, words } of definition.keywords) for (const word of words) this.listed.add(word, kind)
    this.patterns = definition.keywordPatterns.map(source => ({
      source,
      kind: source.kind,
      pattern: compiler.wholeWord(source.source),
    }))
    this.starts = Uint8Array.from(
      { length: TABLE_SIZE },
      (_, code) => +this.patterns.some(({ pattern }) => pattern.mayStartWith(code)),
    )
  }

  kindOf(text: string, from: number, to: number): number {
    const listed = this.listed.get(text, from, to)
    if (listed !== undefined || this.starts[columnOf(text.charCodeAt(from))] === 0) return listed ?? 0
    const { budget } = this
    budget.most = Math.min(MAX_STEPS, STEPS_PER_WORD + STEPS_PER_CHARACTER * (to - from))
    for (const { source, kind, pattern } of this.patterns) {
      const result = pattern.match(text, from, from, to, budget)
      if (result >= 0) return kind
      if (result === GAVE_UP) {
        this.gaveUp.add(source)
        break
      }
      budget.most -= pattern.steps
    }
    return 0
  }
}
