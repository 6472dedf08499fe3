import { detach } from "../../../util/detach.js"
import type { Matcher } from "../patterns/matcher.js"
import { type Data, isData, itemsOf, textOf } from "../read/data-file.js"
import { Candidate, type PatternKey } from "./candidate.js"
import type { Grammar, Repository } from "./grammar.js"
import { Interior } from "./interior.js"
import { capturedText, Name } from "./name.js"

/** A rule has one `match`, only gathers other rules, or spans from its `begin` to its `end` or `while` it holds. */
export type RuleType = "match" | "group" | "span" | "while"

const backReference = /\\(\d+)/g
/** How many different ends, made by back-references, a rule keeps ready. */
const MAX_INTERIORS = 200

function typeOf(data: Data): RuleType {
  if (textOf(data.match)) return "match"
  if (typeof data.begin !== "string") return "group"
  return textOf(data.while) ? "while" : "span"
}

/** A rule of a grammar. Its patterns are parsed only when a scan first comes to where they compete. */
export class Rule {
  readonly type: RuleType
  readonly name: Name | undefined
  readonly contentName: Name | undefined
  /** What its `#name` includes refer to. */
  readonly repository: Repository
  /** Whether it takes part, once that is certain. See `Library.isPresent`. */
  present: boolean | undefined = undefined
  private firstPattern: Candidate | undefined = undefined
  /** Its only interior or, if its end has back-references, one for each end that they have made. */
  private interiors: Interior | Map<string, Interior> | undefined = undefined

  constructor(
    readonly grammar: Grammar,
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

  /** Its `match` or `begin`. A group has neither. */
  get opener(): Candidate {
    const key = this.type === "match" ? "match" : "begin"
    return (this.firstPattern ??= new Candidate(this, key, String(this.data[key])))
  }

  /** Its `end` is tried after its patterns, not before. A property list may say so with a number. */
  get endsLast(): boolean {
    return Boolean(this.data.applyEndPatternLast) && this.data.applyEndPatternLast !== "0"
  }

  /** The groups of its first pattern that its names and its end refer to. */
  usedGroups(): number[] {
    const inEnd = [...this.closerSource.matchAll(backReference)].map(([, group]) => Number(group))
    return [...(this.name?.groups ?? []), ...(this.contentName?.groups ?? []), ...inEnd]
  }

  /** What lies inside the rule, where no match of `begin` is needed to tell. Back-references stand for no text. */
  get plainInterior(): Interior {
    return this.interiors instanceof Interior ? this.interiors : this.interiorWith(() => "")
  }

  /** What lies inside the rule after a match of its `begin`. */
  interiorAfter(line: string, matcher: Matcher, captures: Int32Array): Interior {
    if (this.interiors instanceof Interior) return this.interiors
    return this.interiorWith(group => capturedText(line, matcher, captures, group))
  }

  /** Says what is wrong with the rule, or with the value of one of its keys. */
  warn(fault: string, key?: PatternKey | "include"): void {
    this.grammar.warn(this.data, fault, key)
  }

  private get closerSource(): string {
    return textOf(this.data[this.type === "while" ? "while" : "end"]) ?? ""
  }

  private interiorWith(textOfGroup: (group: number) => string): Interior {
    const { type, closerSource } = this
    const interiorFor = (source: string): Interior => {
      const closes = type === "span" || type === "while"
      return new Interior(
        this,
        closes ? new Candidate(this, type === "span" ? "end" : "while", source) : undefined,
      )
    }
    this.interiors ??= closerSource.search(backReference) < 0 ? interiorFor(closerSource) : new Map()
    if (this.interiors instanceof Interior) return this.interiors

    const escaped = (group: string): string =>
      textOfGroup(Number(group)).replace(/[\\|()[\]{}.?*+^$]/g, "\\$&")
    const source = closerSource.replace(backReference, (_, group: string) => escaped(group))
    let interior = this.interiors.get(source)
    if (!interior) {
      if (this.interiors.size >= MAX_INTERIORS) this.interiors.clear()
      const kept = detach(source)
      this.interiors.set(kept, (interior = interiorFor(kept)))
    }
    return interior
  }
}
