import type { XmlElement } from "../../xml/element.js"
import type { Rule } from "../grammar.js"
import { AttributeReader, attributeSymbols } from "./attributes.js"
import { completion, offer, readHelpText, type Template, templatesOf } from "./completions.js"
import { type Defaults, inherit } from "./defaults.js"
import { blockKey, type BluefishBuilder, unknownId } from "./builder.js"
import { enterInstead, type InnerContextReader } from "./elements.js"

const childNames = ["context", "reference", "autocomplete", "attribute"]

/** A `<tag>` whose opener has been made. */
interface Tag {
  readonly element: XmlElement
  readonly name: string
  readonly opener: number
  readonly settings: Defaults
}

/** Writes each `<tag>` out as the patterns and contexts that it stands for. */
export class TagReader {
  private readonly attributes: AttributeReader
  /** The rule for the `>` of each attribute context. */
  private readonly ends = new Map<number, Rule>()

  constructor(
    private readonly builder: BluefishBuilder,
    private readonly readInnerContext: InnerContextReader,
  ) {
    this.attributes = new AttributeReader(builder)
  }

  read(element: XmlElement, context: number, outer: Defaults): void {
    const { builder } = this
    const { options } = builder
    const name = options.text(element, "name")
    if (!name) {
      const idref = options.text(element, "idref")
      if (idref) return builder.useRuleById(element, context, idref)
      return builder.warn(element, "This <tag> has no name and is passed over.")
    }

    const settings = inherit(options, element, outer)
    const kind = builder.kind(element, settings.highlight)
    const ignoreCase = options.flag(element, "case_insens")
    const children = builder.childrenOf(element, childNames)
    const closes = !settings.noClose || children.some(child => child.name === "context")
    const rule: Rule = { pattern: `<${name}`, syntax: "literal", ignoreCase, kind }
    const opener = builder.addRule(element, context, rule)
    builder.openBlock(element, opener, options.text(element, "block_name"), closes)
    builder.offerClosingTags(context, opener)
    this.register(options.text(element, "id") ?? rule.pattern, opener)

    const tag = { element, name, opener, settings }
    const inside = this.attributeContext(tag, children)
    rule.enter = [inside]
    readHelpText(builder, children, rule)
    this.offerOpener(tag, inside, closes, templatesOf(builder, children, settings.templates))

    const content = this.readInnerContext(children)
    const end = this.ends.get(inside)
    // In a shared attribute context, this holds for all the tags that share it.
    if (end && content !== undefined) enterInstead(end, content)
    if (!closes) return

    const closing: Rule = {
      pattern: `</${name}>`,
      syntax: "literal",
      ignoreCase,
      kind,
      reference: rule.reference,
    }
    if (content !== undefined && content !== context) closing.leave = 2
    const closer = builder.addRule(element, content ?? context, closing)
    builder.closeBlock(element, closer, opener)
    this.register(closing.pattern, closer)
    if (builder.offersEndTags) offer(builder, element, closing, closing.pattern, { type: "type" })
  }

  /** Of two tags with one id, the first counts. */
  private register(id: string, rule: number): void {
    if (!this.builder.ruleIds.has(id)) this.builder.ruleIds.set(id, rule)
  }

  /** The context between a tag's name and its `>`. */
  private attributeContext(tag: Tag, children: readonly XmlElement[]): number {
    const { builder, attributes } = this
    const { options } = builder
    const { element, opener, settings } = tag
    const sharedId = options.text(element, "attributes_idref")
    if (sharedId) {
      const shared = builder.contextIds.get(sharedId)
      if (shared === undefined) throw unknownId(element, "context", sharedId)
      return shared
    }

    const id = options.text(element, "attributes_id")
    const inside = builder.addContext(element, {
      name: id ?? `<${tag.name}>`,
      symbols: attributeSymbols,
      spellcheck: false,
    })
    if (id) builder.contextIds.set(id, inside)
    attributes.readList(element, inside, settings)
    attributes.addQuotes(element, inside)

    const { kind } = builder.grammar.rules[opener]
    if (!settings.shortTag) {
      const selfClosing: Rule = { pattern: "/>", syntax: "literal", kind, leave: 1 }
      builder.addMark(element, builder.addRule(element, inside, selfClosing), { role: "close" })
      offer(builder, element, selfClosing, "/>", { type: "text" })
    }
    const end: Rule = { pattern: ">", syntax: "literal", kind, leave: 1 }
    this.ends.set(inside, end)
    const endIndex = builder.addRule(element, inside, end)
    if (options.get("stretch_tag_block") ?? true)
      builder.addMark(element, endIndex, { role: "stretch", key: blockKey(opener) })

    for (const child of children)
      if (child.name === "attribute" && options.keeps(child))
        attributes.readAttribute(child, inside, settings)
    return inside
  }

  private offerOpener(tag: Tag, inside: number, closes: boolean, templates: readonly Template[]): void {
    const { builder } = this
    const { element, name, opener } = tag
    const rule = builder.grammar.rules[opener]
    const type = "type"
    for (const { enabled, string, append = ">", backUp, reopen, condition } of templates) {
      if (enabled)
        offer(builder, element, rule, string ?? rule.pattern + append, { backUp, reopen, condition, type })
      else builder.spend(element)
    }
    if (!templates.length) offer(builder, element, rule, `<${name}>`, { type })

    const addsCloser = closes && builder.offersEndTags && (builder.options.get("autoclose_tags") ?? true)
    const closer = addsCloser ? `</${name}>` : ""
    const backUp = closer.length
    if (closer) offer(builder, element, rule, `<${name}>${closer}`, { backUp, type })
    const ending = completion(builder, element, `>${closer}`, {
      backUp,
      inBlock: blockKey(opener),
      type: "text",
    })
    const context = builder.grammar.contexts[inside]
    context.completions ??= []
    context.completions.push(ending)
  }
}
