import { LanguageError, type LanguageWarning } from "../../../module/errors.js"
import { plainKind } from "../../../module/kinds.js"
import type { MarkType } from "../../../module/marks.js"
import type { XmlElement } from "../../xml/element.js"
import { formatCount } from "../../io/limits.js"
import { printable, quote } from "../../io/source.js"
import type { Context, Grammar, Rule } from "../grammar.js"
import { bluefishLimits } from "./limits.js"
import type { Options } from "./options.js"
import { styledKind } from "./styles.js"
import { attributesOf } from "./vocabulary.js"

const maxWarnings = 1000

/** A grammar while it is read, with the names that its parts are known by so far. */
export class BluefishBuilder {
  readonly grammar: Grammar
  readonly helpTexts: string[] = []
  readonly ruleIds = new Map<string, number>()
  readonly contextIds = new Map<string, number>()
  readonly commentIds = new Map<string, number>()
  /** The rules that make a context offer to close the innermost tag. */
  readonly tagRules = new Set<number>()
  /** What has to wait for the end of the file. */
  readonly deferred: (() => void)[] = []
  reusesAttributes = false
  /** The length of all regular expressions so far, if warnings are wanted. */
  regexText = 0

  private readonly kinds = new Map<string, number | undefined>()
  private readonly completionTypes: string[] = []
  private readonly marks = new Map<string, number>()
  private readonly warned = new Set<string>()
  private items = 0

  constructor(
    name: string,
    readonly options: Options,
    private readonly onWarning: ((warning: LanguageWarning) => void) | undefined,
  ) {
    const id = name.toLowerCase()
    this.grammar = { dialect: "bluefish", id, name, kinds: [plainKind], marks: [], rules: [], contexts: [] }
  }

  get wantsWarnings(): boolean {
    return !!this.onWarning && this.warned.size < maxWarnings
  }

  /** Warns once for each place, however often its file is included. */
  warn(at: XmlElement, message: string): void {
    if (!this.wantsWarnings) return
    const warning = { ...at.place, message }
    const key = JSON.stringify(warning)
    if (this.warned.has(key)) return
    this.warned.add(key)
    this.onWarning!(warning)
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

  /** Counts an item with text of this length. Groups and lists multiply, so a small file can ask for many. */
  spend(at: XmlElement, length = 0): void {
    this.items += 1 + (length >> 6)
    if (this.items > bluefishLimits.items)
      this.refuse(at, bluefishLimits.items, "patterns, contexts and completions")
  }

  private refuse(at: XmlElement, limit: number, what: string): never {
    throw new LanguageError(`The definition has more than ${formatCount(limit)} ${what}, the limit.`, at)
  }

  declareHighlight(at: XmlElement, name: string, style: string): void {
    if (this.kinds.has(name)) return
    const styled = styledKind(name, style)
    const { kinds } = this.grammar
    this.kinds.set(name, styled && kinds.length)
    if (styled) this.completionTypes[kinds.push(styled.kind) - 1] = styled.completionType
    else if (at.name !== "highlight")
      this.warn(at, `The highlight ${quote(name)} gives no colour. Declare it in <header>, with a style.`)
    else if (style !== "none")
      this.warn(at, `There is no style ${quote(style)}, so ${quote(name)} gives no colour.`)
    if (kinds.length > bluefishLimits.kinds) this.refuse(at, bluefishLimits.kinds, "highlights")
  }

  /** The kind for a highlight name. One that the header lacks is taken as the name of a style. */
  kind(at: XmlElement, highlight: string | undefined): number | undefined {
    if (highlight === undefined) return undefined
    this.declareHighlight(at, highlight, highlight)
    return this.kinds.get(highlight)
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

  offerClosingTags(context: number, rule: number): void {
    this.tagRules.add(rule)
    this.grammar.contexts[context].closesTags = true
  }

  addMark(at: XmlElement, rule: number, mark: MarkType): void {
    const { marks, rules } = this.grammar
    const key = `${mark.role} ${"key" in mark ? mark.key : ""}`
    if (!this.marks.has(key)) this.marks.set(key, marks.push(mark) - 1)
    if (marks.length > bluefishLimits.marks)
      this.refuse(at, bluefishLimits.marks, "starts and ends of blocks")
    ;(rules[rule].marks ??= []).push(this.marks.get(key)!)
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
