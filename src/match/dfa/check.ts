import { PatternError } from "./faults.js"
import type { Regex } from "./regex.js"

/** How many `Regex` nodes the patterns of one language can have, with counts and sub-patterns written out. */
export const MAX_NODES = 200_000

/** Finds the faults that parsing does not. A compiled language has passed this, and does without the code. */
export class RegexChecker {
  nodes = 0

  /**
   * Throws a `PatternError` if a guard is out of place, or if the patterns so far are too big. `isLast` says that only
   * guards can follow `regex`, and `copies` how often the counts around it write it out.
   */
  check(regex: Regex, isLast = true, copies = 1): void {
    this.nodes += copies
    if (this.nodes > MAX_NODES) throw new PatternError("size")
    switch (regex.type) {
      case "sequence":
        for (const item of regex.items.toReversed()) {
          this.check(item, isLast, copies)
          isLast &&= onlyGuards(item)
        }
        return
      case "choice":
        return regex.items.forEach(item => this.check(item, isLast, copies))
      case "repeat": {
        const { item, min, max } = regex
        return this.check(item, isLast && max <= 1, copies * (max === Infinity ? min + 1 : max || 1))
      }
      case "guard":
        if (!isLast) throw new PatternError("ahead")
        return this.check(regex.item, false, copies)
    }
  }
}

function onlyGuards(regex: Regex): boolean {
  return regex.type === "sequence" ? regex.items.every(onlyGuards) : regex.type === "guard"
}

export function canBeEmpty(regex: Regex): boolean {
  if (regex.type === "sequence") return regex.items.every(canBeEmpty)
  if (regex.type === "choice") return regex.items.some(canBeEmpty)
  return regex.type === "repeat" ? !regex.min || canBeEmpty(regex.item) : regex.type !== "set"
}
