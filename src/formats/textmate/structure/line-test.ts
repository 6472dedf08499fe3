import { type StepBudget, parseRegExp, Pattern } from "../../../match/backtrack/index.js"
import type { LineTest } from "../../../module/layout.js"
import { isData, textOf } from "../read/data-file.js"

/** What one search may take, in steps: this many, and `STEPS_PER_CHARACTER` more for each character. */
const BASE_STEPS = 5000
const STEPS_PER_CHARACTER = 300

/** A JavaScript pattern from a configuration. It runs on our matcher, since a `RegExp` cannot be stopped. */
export class ConfigurationPattern implements LineTest {
  private readonly pattern: Pattern

  /** `written` is a string or `{pattern, flags}`. Throws an `Error` if it is faulty. */
  constructor(written: unknown) {
    const source = textOf(isData(written) ? written.pattern : written)
    if (!source) throw new Error('It must be a string, or an object with a "pattern"')
    const flags = (isData(written) && textOf(written.flags)) || ""
    this.pattern = new Pattern(parseRegExp(source, flags.replace(/[gy]/g, "")), [])
  }

  /** Whether it matches anywhere. A search that takes too many steps finds nothing. */
  test(line: string): boolean {
    const { pattern } = this
    let left = BASE_STEPS + STEPS_PER_CHARACTER * line.length
    for (let at = 0; at <= line.length && left > 0; at++) {
      if (at < line.length && !pattern.mayStartWith(line.charCodeAt(at), at === 0)) continue
      const budget: StepBudget = { base: left, perCharacter: 0, most: left }
      if (pattern.match(line, at, 0, line.length, budget) >= 0) return true
      left -= pattern.steps
    }
    return false
  }

  matchesAllOf(text: string): boolean {
    return this.pattern.match(text, 0) === text.length
  }
}
