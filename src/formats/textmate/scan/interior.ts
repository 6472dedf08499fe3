// Works out which patterns compete inside each open rule.
import { cached } from "../../../util/cache.js"
import { detach } from "../../../util/detach.js"
import type { Matcher } from "../patterns/matcher.js"
import type { InjectionSet } from "../rules/injections.js"
import type { Library } from "../rules/library.js"
import { capturedText } from "../rules/name.js"
import type { Rule } from "../rules/rule.js"
import { Candidate } from "../search/candidate.js"
import { CandidateList } from "../search/candidate-list.js"

/** How many different ends, made by back-references, a rule keeps ready. */
const MAX_VARIANTS = 200

/** Lists that lack a grammar which is still loading. They serve until any grammar arrives. */
interface ProvisionalLists {
  /** What `Library.arrivals` was when they were made. */
  readonly arrivals: number
  readonly lists: CandidateList[]
  readonly waits: Promise<unknown>[]
}

/** The inside of a rule: where its patterns compete with its end and with whichever injections apply. */
export class Interior {
  /** For a while rule: the list of its `while` alone. */
  readonly whileList: CandidateList | undefined
  /** By the number of an `InjectionSet`. */
  readonly lists: CandidateList[] = []
  provisional: ProvisionalLists | undefined = undefined

  constructor(
    readonly rule: Rule,
    /** The rule's `end` or `while`, with any back-references filled in. */
    readonly closer: Candidate | undefined,
  ) {
    this.whileList = closer?.key === "while" ? new CandidateList([closer]) : undefined
  }

  /** Two interiors are alike if one was forgotten and made again. */
  equals(other: Interior): boolean {
    return this.rule === other.rule && this.closer?.source === other.closer?.source
  }
}

/** The interiors of a rule whose end has back-references, by the texts of the groups that those refer to. */
interface Variants {
  readonly groups: readonly number[]
  readonly byText: Map<string, Interior>
}

/** Makes the interiors of rules, and their lists of candidates, as a scan comes to them. */
export class Interiors {
  private readonly known = new Map<Rule, Interior | Variants>()
  private readonly openers = new Map<Rule, Candidate>()

  constructor(private readonly library: Library) {}

  /** The interior of a rule that no `begin` has opened, such as the grammar's top patterns. */
  of(rule: Rule): Interior {
    const known = this.known.get(rule) ?? this.add(rule)
    return known instanceof Interior ? known : cached(known.byText, "", () => this.make(rule, () => ""))
  }

  /** The interior of a rule after a match of its first pattern. */
  after(rule: Rule, line: string, matcher: Matcher, captures: Int32Array): Interior {
    const known = this.known.get(rule) ?? this.add(rule)
    if (known instanceof Interior) return known
    const textOfGroup = (group: number): string => capturedText(line, matcher, captures, group)
    const key = known.groups.map(textOfGroup).join("\n\n")
    let interior = known.byText.get(key)
    if (!interior) {
      if (known.byText.size >= MAX_VARIANTS) known.byText.clear()
      known.byText.set(detach(key), (interior = this.make(rule, textOfGroup)))
    }
    return interior
  }

  candidatesOf(interior: Interior, injections: InjectionSet): CandidateList {
    return (
      interior.lists[injections.number] ??
      this.provisionalList(interior, injections) ??
      this.makeList(interior, injections)
    )
  }

  /** The `match` or `begin` of a rule that has one. */
  openerOf(rule: Rule): Candidate {
    const key = rule.type === "match" ? "match" : "begin"
    return cached(this.openers, rule, () => new Candidate(this.library, rule, key, String(rule.data[key])))
  }

  private add(rule: Rule): Interior | Variants {
    const groups = [...new Set(rule.groupsInCloser)]
    const known = groups.length ? { groups, byText: new Map() } : this.make(rule, () => "")
    this.known.set(rule, known)
    return known
  }

  private make(rule: Rule, textOfGroup: (group: number) => string): Interior {
    if (rule.type !== "span" && rule.type !== "while") return new Interior(rule, undefined)
    const source = detach(rule.closerWith(textOfGroup))
    return new Interior(
      rule,
      new Candidate(this.library, rule, rule.type === "span" ? "end" : "while", source),
    )
  }

  private provisionalList(interior: Interior, injections: InjectionSet): CandidateList | undefined {
    const { library } = this
    if (interior.provisional?.arrivals !== library.arrivals) return (interior.provisional = undefined)
    for (const wait of interior.provisional.waits) library.waits.add(wait)
    return interior.provisional.lists[injections.number]
  }

  private makeList(interior: Interior, injections: InjectionSet): CandidateList {
    const { library } = this
    const { rule, closer } = interior
    const missedBefore = library.misses
    const inside = (rules: readonly Rule[]): Candidate[] =>
      rules.flatMap(each => library.rulesIn(each)).map(each => this.openerOf(each))
    const end = closer?.key === "end" ? [closer] : []
    const own = rule.endsLast ? [...inside([rule]), ...end] : [...end, ...inside([rule])]
    const list = new CandidateList([
      ...new Set([...inside(injections.early), ...own, ...inside(injections.late)]),
    ])

    if (library.misses === missedBefore) interior.lists[injections.number] = list
    else {
      interior.provisional ??= { arrivals: library.arrivals, lists: [], waits: [] }
      interior.provisional.lists[injections.number] = list
      interior.provisional.waits.push(...library.waits)
    }
    return list
  }
}
