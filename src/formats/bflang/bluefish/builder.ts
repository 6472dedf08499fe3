import { LanguageError } from "../../../module/errors.js"
import { plainKind } from "../../../module/kinds.js"
import type { MarkType } from "../../../module/marks.js"
import { cached } from "../../../util/cache.js"
import { KindTable } from "../../common/kind-table.js"
import type { Warnings } from "../../common/warnings.js"
import type { XmlElement } from "../../xml/element.js"
import { formatCount } from "../../io/limits.js"
import { printable, quote } from "../../io/source.js"
import type { Context, Grammar, Rule } from "../grammar.js"
import { bluefishLimits } from "./limits.js"
import type { Options } from "./options.js"
import { type StyledKind, styledKind } from "./styles.js"
import { attributesOf } from "./vocabulary.js"

/** A grammar while it is read, with the names that its parts are known by so far. */
export class BluefishBuilder {
  readonly grammar: Grammar
  readonly helpTexts: string[] = []
  readonly ruleIds = new Map<string, number>()
  readonly contextIds = new Map<string, number>()
  readonly commentIds = new Map<string, number>()
  /** The rules that make a context offer to close the innermost tag. */
  readonly tagRules = new Set<number>()
  /** Work that has to wait for the end of the file. */
  readonly deferred: (() => void)[] = []
  /** Whether `<auto_re_use_attributes>` is on. */
  reusesAttributes = false
  /** The length of all regular expressions so far, if warnings are wanted. */
  regexText = 0

  private readonly kinds: KindTable
  /** The highlight names that give no kind, so that their text is as if it had no highlight. */
  private readonly withoutKind = new Set<string>()
  /** The icon of completions, by kind. */
  private readonly completionTypes: string[] = []
  private readonly marks = new Map<string, number>()
  private items = 0

  constructor(
    name: string,
    readonly options: Options,
    private readonly warnings: Warnings | undefined,
  ) {
    const id = name.toLowerCase()
    this.grammar = { dialect: "bluefish", id, name, kinds: [plainKind], marks: [], rules: [], contexts: [] }
    this.kinds = new KindTable({ list: this.grammar.kinds, plainNames: [] })
  }

  get wantsWarnings(): boolean {
    return this.warnings !== undefined && !this.warnings.isFull
  }

  warn(at: XmlElement, message: string): void {
    if (this.wantsWarnings) this.warnings?.add({ ...at.place, message })
  }

  /** The children that have one of `names`. Any other element stands for its own children. */
  childrenOf(parent: XmlElement, names: readonly string[], found: XmlElement[] = []): XmlElement[] {
    for (const child of parent.children) {
      if (names.includes(child.name)) {
        found.push(child)
        if (this.wantsWarnings) this.checkAttributes(child)
      } else {
        this.warn(child, `<${printable(child.name)}> has no meaning in <${printable(parent.name)}>.`)
        this.childrenOf(child, names, found)
      }
    }
    return found
  }

  private checkAttributes(element: XmlElement): void {
    const known = attributesOf(element.name)!
    for (const name of element.attributes.keys())
      if (!known.has(name))
        this.warn(element, `The attribute ${quote(name)} has no meaning on <${element.name}>.`)
  }

  /**
   * Counts an item with text of this length against the limit. Groups and lists multiply, so a small file can ask for
   * many.
   */
  spend(at: XmlElement, length = 0): void {
    this.items += 1 + Math.floor(length / 64)
    if (this.items > bluefishLimits.items)
      this.refuse(at, bluefishLimits.items, "patterns, contexts and completions")
  }

  private refuse(at: XmlElement, limit: number, what: string): never {
    throw new LanguageError(`The definition has more than ${formatCount(limit)} ${what}, the limit.`, at)
  }

  /** Takes a `<highlight>`. The first for a name counts. */
  declareHighlight(at: XmlElement, name: string, style: string | undefined): void {
    if (this.knowsHighlight(name)) return
    if (style === "none") {
      this.withoutKind.add(name)
      return
    }
    const styled = style === undefined ? undefined : styledKind(name, style)
    // Bluefish lets its users make styles, and give one to any highlight. Here `styles` and `runClasses` do that.
    if (!styled && style !== undefined)
      this.warn(
        at,
        `There is no style ${quote(style)}, so ${quote(name)} has no colour until the editor gives it one.`,
      )
    this.addKind(at, styled ?? { kind: { name }, completionType: "text" })
  }

  /** The kind for a highlight name. One that the header lacks is taken as the name of a style. */
  kind(at: XmlElement, highlight: string | undefined): number | undefined {
    if (highlight === undefined) return undefined
    if (this.knowsHighlight(highlight)) return this.kinds.find(highlight)
    const styled = styledKind(highlight, highlight)
    if (styled) return this.addKind(at, styled)
    this.withoutKind.add(highlight)
    this.warn(at, `The highlight ${quote(highlight)} gives no colour. Declare it in <header>, with a style.`)
    return undefined
  }

  /** The kind for a highlight that Bluefish asks for by itself. A file that does not declare it is not at fault. */
  declaredKind(highlight: string): number | undefined {
    return this.kinds.find(highlight)
  }

  private knowsHighlight(name: string): boolean {
    return this.kinds.find(name) !== undefined || this.withoutKind.has(name)
  }

  private addKind(at: XmlElement, { kind, completionType }: StyledKind): number {
    const index = this.kinds.add(kind)
    if (index >= bluefishLimits.kinds) this.refuse(at, bluefishLimits.kinds, "highlights")
    this.completionTypes[index] = completionType
    return index
  }

  completionType(kind: number | undefined): string {
    return kind === undefined ? "text" : this.completionTypes[kind]
  }

  addContext(at: XmlElement, context: Omit<Context, "rules">): number {
    this.spend(at, context.symbols?.length)
    return this.grammar.contexts.push({ ...context, rules: [], place: at.place }) - 1
  }

  /** Makes a rule and appends it to a context. */
  addRule(at: XmlElement, context: number, rule: Rule): number {
    this.spend(at, rule.pattern.length)
    rule.place = at.place
    const index = this.grammar.rules.push(rule) - 1
    this.useRule(at, context, index)
    return index
  }

  /** Appends a rule that exists to a context. */
  useRule(at: XmlElement, context: number, rule: number): void {
    this.spend(at)
    this.grammar.contexts[context].rules.push(rule)
    if (this.tagRules.has(rule)) this.grammar.contexts[context].closesTags = true
  }

  /** Appends the rule that an `idref` names. */
  useRuleById(at: XmlElement, context: number, id: string): void {
    const rule = this.ruleIds.get(id)
    if (rule === undefined) throw unknownId(at, "pattern", id)
    this.useRule(at, context, rule)
  }

  /** Whether any completion may hold an end tag. */
  get offersEndTags(): boolean {
    return this.options.get("autocomplete_tags") ?? true
  }

  /** Lets this context, and each that takes the rule later, offer to close the innermost tag. */
  offerClosingTags(context: number, rule: number): void {
    if (!this.offersEndTags) return
    this.tagRules.add(rule)
    this.grammar.contexts[context].closesTags = true
  }

  addMark(at: XmlElement, rule: number, mark: MarkType): void {
    const { marks, rules } = this.grammar
    const key = `${mark.role} ${"key" in mark ? mark.key : ""}`
    const index = cached(this.marks, key, () => marks.push(mark) - 1)
    if (marks.length > bluefishLimits.marks)
      this.refuse(at, bluefishLimits.marks, "starts and ends of blocks")
    rules[rule].marks = [...(rules[rule].marks ?? []), index]
  }

  openBlock(at: XmlElement, rule: number, name: string | undefined, tag: boolean): void {
    const foldable = name === undefined || (this.options.get(`${name}_foldable`) ?? true)
    this.addMark(at, rule, { role: "open", key: blockKey(rule), name, foldable, tag })
  }

  closeBlock(at: XmlElement, rule: number, opener: number): void {
    this.addMark(at, rule, { role: "close", key: blockKey(opener) })
  }
}

/** A block is known by the very pattern that opens it. */
export function blockKey(rule: number): string {
  return String(rule)
}

export function unknownId(at: XmlElement, what: string, id: string): LanguageError {
  const reason = `No ${what} has the id ${quote(id)} at this point. Check its spelling, and define it before its use.`
  return new LanguageError(reason, at)
}
