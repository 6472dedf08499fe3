import { LanguageError } from "../../../module/errors.js"
import type { XmlElement } from "../../xml/element.js"
import type { Rule } from "../grammar.js"
import { offer, readHelpText } from "./completions.js"
import type { Defaults } from "./defaults.js"
import type { BluefishBuilder } from "./builder.js"

const valueSymbols = ">\"=' \t\n\r"
export const attributeSymbols = valueSymbols + "<"

/** Makes the patterns inside tags: attributes, their values, and quoted strings. */
export class AttributeReader {
  /** The latest rule for each attribute, by how it was listed or named. `<auto_re_use_attributes>` uses these again. */
  private readonly filed = new Map<string, number>()
  private quoteRules: number[] | undefined

  constructor(private readonly builder: BluefishBuilder) {}

  /**
   * Appends the patterns for a tag's `attributes`. In that list, `x=C` is the attribute `x`, which enters the context
   * C.
   */
  readList(tag: XmlElement, context: number, settings: Defaults): void {
    const { builder } = this
    const completes = builder.options.get("load_completion") !== false
    const append = (completes && settings.attributeAppend) || ""
    for (const [listed] of (builder.options.text(tag, "attributes") ?? "").matchAll(/[^,]+/g)) {
      if (this.reuse(tag, context, listed)) continue
      const equals = listed.indexOf("=")
      const name = equals < 0 ? listed : listed.slice(0, equals)
      const kind = builder.kind(tag, settings.attributeHighlight)
      const rule: Rule = { pattern: name, syntax: "literal", ignoreCase: true, kind }
      if (equals >= 0) {
        rule.pattern += "[ \t]*="
        rule.syntax = "regex"
        const target = builder.contextIds.get(listed.slice(equals + 1))
        if (target !== undefined) rule.enter = [target]
      }
      this.filed.set(listed, builder.addRule(tag, context, rule))
      const backUp = append ? settings.attributeBackUp : 0
      if (name) offer(builder, tag, rule, name + append, { label: name, backUp, type: "property" })
    }
  }

  /** Appends the pattern of an `<attribute>`. */
  readAttribute(element: XmlElement, context: number, settings: Defaults): void {
    const { builder } = this
    const [id, idref, name, values, highlight] = ["id", "idref", "name", "values", "highlight"].map(
      attribute => builder.options.text(element, attribute),
    )
    if (idref && (builder.ruleIds.has(idref) || !name)) return builder.useRuleById(element, context, idref)
    if (!name) throw new LanguageError('This <attribute> has no name. Add name="…".', element)
    if (!id && this.reuse(element, context, name)) return

    const kind = builder.kind(element, highlight ?? settings.attributeHighlight)
    const rule: Rule = { pattern: name, syntax: "literal", ignoreCase: true, kind }
    if (values) {
      rule.pattern += "[ \t\n\r]*=[ \t\n\r]*"
      rule.syntax = "regex"
      rule.enter = [this.valueContext(element, name, values)]
    }
    const index = builder.addRule(element, context, rule)
    this.filed.set(name, index)
    if (id) builder.ruleIds.set(id, index)
    readHelpText(builder, builder.childrenOf(element, ["reference"]), rule)
    const append = builder.options.text(element, "autocomplete_append")
    offer(builder, element, rule, name + (append ?? '=""'), {
      label: name,
      backUp: builder.options.number(element, "autocomplete_backup_cursor") ?? (append ? 0 : 1),
      reopen: !!values,
      type: "property",
    })
  }

  /** Appends the two quotes. Their patterns are made for the first tag and shared by all. */
  addQuotes(tag: XmlElement, context: number): void {
    if (!this.quoteRules)
      this.quoteRules = [this.addQuote(tag, context, '"'), this.addQuote(tag, context, "'")]
    else for (const rule of this.quoteRules) this.builder.useRule(tag, context, rule)
  }

  private reuse(at: XmlElement, context: number, key: string): boolean {
    const rule = this.builder.reusesAttributes ? this.filed.get(key) : undefined
    if (rule !== undefined) this.builder.useRule(at, context, rule)
    return rule !== undefined
  }

  private valueContext(at: XmlElement, name: string, values: string): number {
    const { builder } = this
    const context = builder.addContext(at, { name: `${name}=`, symbols: valueSymbols, spellcheck: false })
    const kind = builder.kind(at, "string")
    const add = (pattern: string, syntax: Rule["syntax"] = "literal") => {
      const rule: Rule = { pattern, syntax, ignoreCase: true, kind, leave: 1 }
      builder.addRule(at, context, rule)
      return rule
    }
    for (const [, value] of `${values},`.matchAll(/([^,]*),/g)) {
      if (value) add(value)
      for (const quoted of [`'${value}'`, `"${value}"`])
        offer(builder, at, add(quoted), quoted, { type: "enum" })
    }
    add(`("[^"]*"|'[^']*')`, "regex")
    return context
  }

  private addQuote(at: XmlElement, context: number, quote: string): number {
    const { builder } = this
    const kind = builder.declaredKind("attribute-string")
    const isBlock = builder.options.get("attribute_string_is_block")
    const rule: Rule = { pattern: quote, syntax: "literal", kind }
    const opener = builder.addRule(at, context, rule)
    if (isBlock) builder.openBlock(at, opener, undefined, false)

    // A definition can bring its own context for these strings, under this id.
    const id = `__internal__.e.tag.attribute.string.${quote === '"' ? "d" : "s"}.context`
    let inside = builder.contextIds.get(id)
    if (inside === undefined) {
      inside = builder.addContext(at, { name: `${quote}…${quote}`, symbols: quote, kind, spellcheck: false })
      const closer = builder.addRule(at, inside, { pattern: quote, syntax: "literal", kind, leave: 1 })
      if (isBlock) builder.closeBlock(at, closer, opener)
    }
    rule.enter = [inside]
    return opener
  }
}
