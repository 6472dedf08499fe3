import { canBeEmpty, RegexChecker } from "../../../match/dfa/check.js"
import { explain, PatternError } from "../../../match/dfa/faults.js"
import { regexReader } from "../../../match/dfa/parse.js"
import type { Regex, RegexReader } from "../../../match/dfa/regex.js"
import type { Rule } from "../grammar.js"
import type { Item } from "./item.js"
import { partsOf } from "./table.js"

/** Reads every pattern once as the file loads, so that a fault is reported with its place. */
export class PatternChecker {
  private readonly reader: RegexReader<string>
  private readonly checker = new RegexChecker()

  constructor(defines: ReadonlyMap<string, string>) {
    this.reader = regexReader(defines)
  }

  /** Fails at `item` for a faulty pattern. Tells whether the rule can match no text. */
  check(item: Item, rule: Rule): boolean {
    if (rule.syntax) return !rule.pattern
    return this.reporting(item, () => {
      const regex: Regex = { type: "sequence", items: partsOf(rule, this.reader) }
      this.checker.check(regex)
      return canBeEmpty(regex)
    })
  }

  /** Fails at `item` if a pattern, which may be only a part of a rule's, cannot be parsed. */
  checkSyntax(item: Item, pattern: string): void {
    this.reporting(item, () => this.reader.read(pattern))
  }

  private reporting<T>(item: Item, work: () => T): T {
    try {
      return work()
    } catch (error) {
      if (error instanceof PatternError) item.fail(`In this pattern: ${explain(error)}`)
      throw error
    }
  }
}
