import { type Tag, tags } from "@lezer/highlight"
import { kindIs, parseTags, type RunKind } from "../../../module/kinds.js"
import type { MarkType } from "../../../module/marks.js"
import { cached } from "../../../util/cache.js"
import { KindTable } from "../../common/kind-table.js"
import { quote } from "../../io/source.js"
import { type Grammar, KEEP_FLAG, type Rule } from "../grammar.js"
import { type Item, wordsOf } from "./item.js"

/** What a definition in the runs dialect can hold. */
const dialectLimits = {
  rules: 20_000,
  uses: 1_000_000,
  kinds: 1_000,
  marks: 20_000,
  flags: 64,
} as const

/** Leaves out what is `undefined` or empty, which keeps a compiled grammar short. */
export function compact<T extends object>(object: T): T {
  const isEmpty = (value: unknown): boolean => value === undefined || (Array.isArray(value) && !value.length)
  return Object.fromEntries(Object.entries(object).filter(([, value]) => !isEmpty(value))) as T
}

/** A grammar while it is read, with the names that its file uses. */
export class GrammarBuilder {
  readonly helpTexts: string[] = []
  readonly ids = new Map<string, Item>()
  readonly defines = new Map<string, string>()
  readonly highlights = new Map<string, RunKind>()
  /** The named character references; see `EntryMark.prose`. */
  characters: string | undefined
  readonly commentIds = new Map<string, number>()
  /** The name of each flag, as `sets` gives it. */
  readonly flags = ["none"]
  /** The names in `starts_block` and `level_block`. */
  readonly blocks = new Set<string>()
  /** Each `<binding>`, `<scope>` and `<namespace>`, by its element and name: `"scope function"`. */
  readonly declared = new Map<string, Item>()
  /** Whether some `<tag>` has a context of its own for attributes. */
  hasOwnAttributes = false
  private readonly kinds: KindTable
  private readonly markIndexes = new Map<string, number>()
  /** How often rules and completions were put in a group or a context. */
  private uses = 0

  constructor(readonly grammar: Grammar) {
    this.kinds = new KindTable({ list: grammar.kinds })
  }

  checkLimit(item: Item, what: keyof typeof dialectLimits, count: number): void {
    if (count > dialectLimits[what])
      item.fail(
        `The definition has more than ${dialectLimits[what]} ${what === "uses" ? "uses of rules" : what}.`,
      )
  }

  countUses(item: Item, count: number): void {
    this.uses += count
    this.checkLimit(item, "uses", this.uses)
  }

  find(item: Item, id: string): Item {
    return this.ids.get(id) ?? item.fail(`Nothing has the id ${quote(id)}. Define it, or correct the name.`)
  }

  addRule(item: Item, rule: Rule): number {
    const { rules } = this.grammar
    rules.push(compact({ ...rule, place: rule.place ?? item.element.place }))
    this.checkLimit(item, "rules", rules.length)
    return rules.length - 1
  }

  /** The kind for a highlight that the header declares, or that is the name of a tag. */
  kind(item: Item, name: string | undefined): number | undefined {
    if (name === undefined) return undefined
    const known = this.kinds.find(name)
    if (known !== undefined) return known
    const declared = this.highlights.get(name)
    if (!declared && !parseTags(name)?.length) {
      item.warn(`The highlight ${quote(name)} is not in the header and is no tag of @lezer/highlight.`)
      return undefined
    }
    const kind = declared ?? { name, tag: name }
    this.checkLimit(item, "kinds", this.kinds.list.length + 1)
    return this.kinds.add(compact({ ...kind, spellcheck: kind.spellcheck ?? spellingOf(kind) }))
  }

  /** Gives the name of a block back, with a warning if no rule starts it. */
  block(item: Item, name: string | undefined): string | undefined {
    if (name && !this.blocks.has(name)) item.warn(`No rule starts a block named ${quote(name)}.`)
    return name
  }

  /** The index of a type of mark in `Grammar.marks`. Equal types share one. */
  mark(item: Item, type: MarkType): number {
    const { marks } = this.grammar
    return cached(this.markIndexes, JSON.stringify(type), () => {
      this.checkLimit(item, "marks", marks.length + 1)
      return marks.push(compact(type)) - 1
    })
  }

  /** The flag that an item sets, and the flags under which it matches. */
  flagsOf(item: Item): Pick<Rule, "sets" | "after"> {
    return { sets: this.flagSetBy(item), after: this.flagsAllowing(item) }
  }

  /** `undefined` stands for flag 0, which a rule sets unless it says otherwise. */
  private flagSetBy(item: Item): number | undefined {
    const name = item.inherited("sets")
    if (name === "keep") return KEEP_FLAG
    return name && name !== "none" ? this.flags.indexOf(name) : undefined
  }

  /** `undefined` stands for all flags. */
  private flagsAllowing(item: Item): number[] | undefined {
    const listed = (attribute: string): string[] => wordsOf(item.inherited(attribute))
    const [after, notAfter] = [listed("after"), listed("not_after")]
    for (const name of [...after, ...notAfter])
      if (!this.flags.includes(name)) item.warn(`No rule sets the flag ${quote(name)}.`)
    const allowed = this.flags.filter(
      name => (!after.length || after.includes(name)) && !notAfter.includes(name),
    )
    if (allowed.length === this.flags.length) return undefined
    // `compact` would drop an empty list, which would then allow all. So "never" names a flag that does not exist.
    return allowed.length ? allowed.map(name => this.flags.indexOf(name)) : [-1]
  }

  /** The options that an item asks for with `class` and `notclass`, as in `Rule.when`. */
  when(item: Item): string[] {
    const tests = (attribute: string, sign: string): string[] =>
      wordsOf(item.get(attribute)).flatMap(name => {
        if (this.grammar.options?.some(option => option.name === name)) return [sign + name]
        if (!name.startsWith("is_")) item.warn(`The header declares no option ${quote(name)}.`)
        return []
      })
    return [...tests("class", ""), ...tests("notclass", "!")]
  }

  /** Keeps the text of an item's `<reference>`, if it has one, and returns its index. */
  helpText(item: Item): number | undefined {
    const text = item.all("reference")[0]?.element.text.trim()
    return text ? this.helpTexts.push(text) - 1 : undefined
  }
}

/** Spelling is checked in comments and strings, and not in code. For prose, `undefined` leaves it to the context. */
function spellingOf(kind: RunKind): boolean | undefined {
  const isAny = (...parents: Tag[]): boolean => parents.some(parent => kindIs(kind, parent))
  if (isAny(tags.character, tags.attributeValue, tags.monospace)) return false
  if (isAny(tags.comment, tags.string)) return true
  return !kind.tag || isAny(tags.content) ? undefined : false
}
