import { type Data, isData, itemsOf, textOf } from "../read/data-file.js"
import { Name } from "./name.js"

/** A rule has one `match`, only gathers other rules, or spans from its `begin` to its `end` or `while` it holds. */
export type RuleType = "match" | "group" | "span" | "while"

/** Rules by name. The repository of a group hides the names of those around it. */
export interface Repository {
  readonly rules: Data
  readonly outer: Repository | undefined
}

/** What a rule needs of the grammar that it is written in. */
export interface RuleSource {
  /** The grammar's top `patterns`, as a group. */
  readonly root: Rule
  ruleOf(data: Data): Rule
  /** The rule that `#name` means in a repository. Without one, the grammar's top repository is meant. */
  named(name: string, repository?: Repository): Rule | undefined
  /** Says, once, what is wrong with a rule or with the value of one of its keys. */
  warn(data: Data, fault: string, key?: string): void
}

const backReference = /\\(\d+)/g

function typeOf(data: Data): RuleType {
  if (textOf(data.match)) return "match"
  if (typeof data.begin !== "string") return "group"
  return textOf(data.while) ? "while" : "span"
}

/** A rule of a grammar. Its patterns are still text: they are parsed only when a scan comes to where they compete. */
export class Rule {
  readonly type: RuleType
  readonly name: Name | undefined
  readonly contentName: Name | undefined
  /** What its `#name` includes refer to. */
  readonly repository: Repository
  /** Whether it takes part, once that is certain. See `Library.isPresent`. */
  present: boolean | undefined = undefined

  constructor(
    readonly grammar: RuleSource,
    readonly data: Data,
    outer: Repository,
  ) {
    this.type = typeOf(data)
    this.name = Name.of(data.name)
    this.contentName = Name.of(data.contentName)
    this.repository =
      this.type === "group" && isData(data.repository) ? { rules: data.repository, outer } : outer
  }

  /** Its `patterns`, as they are written. */
  get entries(): Data[] {
    const { data, type } = this
    if (type === "group" && data.patterns === undefined && textOf(data.include))
      return [{ include: data.include }]
    return type === "match" ? [] : itemsOf(data.patterns).filter(isData)
  }

  /** Its `end` is tried after its patterns, not before. A property list may say so with a number. */
  get endsLast(): boolean {
    return Boolean(this.data.applyEndPatternLast) && this.data.applyEndPatternLast !== "0"
  }

  /** The groups of its `begin` that its `end` or `while` refers back to. */
  get groupsInCloser(): number[] {
    return [...this.writtenCloser.matchAll(backReference)].map(([, group]) => Number(group))
  }

  /** Its `end` or `while`, with the text of a group for each back-reference. */
  closerWith(textOfGroup: (group: number) => string): string {
    return this.writtenCloser.replace(backReference, (_, group: string) =>
      textOfGroup(Number(group)).replace(/[\\|()[\]{}.?*+^$]/g, "\\$&"),
    )
  }

  /** Says what is wrong with the rule, or with the value of one of its keys. */
  warn(fault: string, key?: string): void {
    this.grammar.warn(this.data, fault, key)
  }

  /** A missing `end` is the empty pattern, which matches at once. */
  private get writtenCloser(): string {
    if (this.type === "span") return textOf(this.data.end) ?? ""
    return this.type === "while" ? String(this.data.while) : ""
  }
}
