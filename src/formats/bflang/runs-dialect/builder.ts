import { type Tag, tags } from "@lezer/highlight"
import { kindIs, parseTags, plainKind, type RunKind } from "../../../module/kinds.js"
import type { MarkType } from "../../../module/marks.js"
import { quote } from "../../io/source.js"
import type { Grammar, Rule } from "../grammar.js"
import { type Item, wordsOf } from "./item.js"

/** What a definition in our dialect can hold. */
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
  readonly references: string[] = []
  readonly ids = new Map<string, Item>()
  readonly defines = new Map<string, string>()
  readonly highlights = new Map<string, RunKind>()
  readonly commentIds = new Map<string, number>()
  /** The names in `sets`, by flag. */
  readonly flags = ["none"]
  /** The names in `starts_block` and `level_block`. */
  readonly blocks = new Set<string>()
  /** Some `<tag>` has a context of its own for attributes. */
  hasOwnAttributes = false
  private readonly kindIndexes = new Map([[plainKind.name, 0]])
  private readonly markIndexes = new Map<string, number>()
  private uses = 0

  constructor(readonly grammar: Grammar) {}

  checkLimit(item: Item, what: keyof typeof dialectLimits, count: number): void {
    if (count > dialectLimits[what])
      item.fail(
        `The definition has more than ${dialectLimits[what]} ${what === "uses" ? "uses of rules" : what}.`,
      )
  }

  countUses(item: Item, count: number): void {
    this.checkLimit(item, "uses", (this.uses += count))
  }

  find(item: Item, id: string): Item {
    return this.ids.get(id) ?? item.fail(`Nothing has the id ${quote(id)}. Define it, or correct the name.`)
  }

  addRule(item: Item, rule: Rule): number {
    const { rules } = this.grammar
    this.checkLimit(item, "rules", rules.push(compact({ ...rule, place: rule.place ?? item.element.place })))
    return rules.length - 1
  }

  /** The kind for a highlight that the header declares, or that is the name of a tag. */
  kind(item: Item, name: string | undefined): number | undefined {
    if (name === undefined) return undefined
    if (!this.kindIndexes.has(name)) {
      const declared = this.highlights.get(name)
      if (!declared && !parseTags(name)?.length) {
        item.warn(`The highlight ${quote(name)} is not in the header and is no tag of @lezer/highlight.`)
        return undefined
      }
      const kind = declared ?? { name, tag: name }
      this.kindIndexes.set(name, this.grammar.kinds.length)
      this.checkLimit(
        item,
        "kinds",
        this.grammar.kinds.push(compact({ ...kind, spellcheck: kind.spellcheck ?? spellingOf(kind) })),
      )
    }
    return this.kindIndexes.get(name)
  }

  /** Gives the name of a block back, with a warning if no rule starts it. */
  block(item: Item, name: string | undefined): string | undefined {
    if (name && !this.blocks.has(name)) item.warn(`No rule starts a block named ${quote(name)}.`)
    return name
  }

  mark(item: Item, type: MarkType): number {
    const key = JSON.stringify(type)
    if (!this.markIndexes.has(key)) {
      this.markIndexes.set(key, this.grammar.marks.length)
      this.checkLimit(item, "marks", this.grammar.marks.push(compact(type)))
    }
    return this.markIndexes.get(key)!
  }

  /** The flag that an item sets, and those under which it matches. */
  flagsOf(item: Item): Pick<Rule, "sets" | "after"> {
    const listed = (attribute: string): number[] =>
      wordsOf(item.inherited(attribute)).map(name => {
        if (!this.flags.includes(name)) item.warn(`No rule sets the flag ${quote(name)}.`)
        return this.flags.indexOf(name)
      })
    const [after, notAfter] = [listed("after"), listed("not_after")]
    const allowed = [...this.flags.keys()].filter(
      flag => (!after.length || after.includes(flag)) && !notAfter.includes(flag),
    )
    return {
      sets: this.flags.indexOf(item.inherited("sets") || "none") || undefined,
      after: allowed.length === this.flags.length ? undefined : allowed.length ? allowed : [-1],
    }
  }

  /** The options that an item itself asks for. */
  when(item: Item): string[] {
    const tests = (attribute: string, sign: string): string[] =>
      wordsOf(item.get(attribute)).flatMap(name => {
        if (this.grammar.options?.some(option => option.name === name)) return [sign + name]
        if (!name.startsWith("is_")) item.warn(`The header declares no option ${quote(name)}.`)
        return []
      })
    return [...tests("class", ""), ...tests("notclass", "!")]
  }

  reference(item: Item): number | undefined {
    const text = item.all("reference")[0]?.element.text.trim()
    return text ? this.references.push(text) - 1 : undefined
  }
}

/** Comments and strings are spelled, prose is as its context says, and code is not. */
function spellingOf(kind: RunKind): boolean | undefined {
  const isAny = (...parents: Tag[]): boolean => parents.some(parent => kindIs(kind, parent))
  if (isAny(tags.character, tags.attributeValue, tags.monospace)) return false
  return isAny(tags.comment, tags.string) || (!kind.tag || isAny(tags.content) ? undefined : false)
}
