import { messageOf } from "../../io/source.js"
import { Matcher } from "../patterns/matcher.js"
import type { Regex } from "../patterns/regex.js"
import { isData } from "../read/data-file.js"
import type { Library } from "../rules/library.js"
import { Name } from "../rules/name.js"
import type { Rule } from "../rules/rule.js"

/** The key under which a rule, or the grammar itself, has a pattern. */
export type PatternKey = "match" | "begin" | "end" | "while" | "firstLineMatch"

export interface Capture {
  readonly group: number
  readonly name: Name | undefined
  readonly contentName: Name | undefined
  /** The rule whose patterns scan the captured text again, if the capture has `patterns`. */
  readonly rescan: Rule | undefined
}

/** One pattern of a rule, as it competes in a search, with what its captures mean. */
export class Candidate {
  readonly regex: Regex
  /** By rising group number. */
  readonly captures: readonly Capture[]
  /** Some capture is scanned again. */
  readonly rescans: boolean
  /** Made when the pattern is first tried. */
  matcher: Matcher | undefined = undefined
  private tooLarge = false

  constructor(
    private readonly library: Library,
    readonly rule: Rule,
    readonly key: PatternKey,
    readonly source: string,
  ) {
    this.regex = library.regexOf(source)
    if (this.regex.fault) this.warn(`is faulty, and never matches: ${this.regex.fault}.`)
    this.captures = readCaptures(rule, key)
    this.rescans = this.captures.some(capture => capture.rescan)
  }

  /** Makes `matcher`, if the pattern allows. */
  compile(): Matcher | undefined {
    const { syntax } = this.regex
    if (!syntax || this.tooLarge) return undefined
    const { rule, captures, key } = this
    const opens = key === "match" || key === "begin"
    const named = opens ? [rule, ...captures] : captures
    const used = [
      ...captures.map(({ group }) => group),
      ...named.flatMap(({ name, contentName }) => [...(name?.groups ?? []), ...(contentName?.groups ?? [])]),
      ...(opens ? rule.groupsInCloser : []),
    ]
    try {
      this.matcher = new Matcher(syntax, new Set(used))
    } catch (error) {
      this.tooLarge = true
      this.warn(`is too large, and never matches: ${messageOf(error)}.`)
    }
    return this.matcher
  }

  /** Whether it begins a rule that counts as absent. That is found out only once it matches. */
  isDropped(): boolean {
    return this.key === "begin" && !this.library.isPresent(this.rule)
  }

  warn(fault: string): void {
    this.rule.warn(fault, this.key)
  }
}

/** The captures that a rule lists for one of its patterns. `captures` stands in for each other list. */
function readCaptures(rule: Rule, key: PatternKey): Capture[] {
  const listed = (key !== "match" && rule.data[key + "Captures"]) || rule.data.captures
  const captures = new Map<number, Capture>()
  for (const [number, data] of isData(listed) ? Object.entries(listed) : []) {
    const group = parseInt(number, 10)
    if (!(group >= 0) || !isData(data)) continue
    const rescan = data.patterns ? rule.grammar.ruleOf(data) : undefined
    captures.set(group, { group, name: Name.of(data.name), contentName: Name.of(data.contentName), rescan })
  }
  return [...captures.values()].filter(({ name, rescan }) => name ?? rescan).sort((a, b) => a.group - b.group)
}
