import type { XmlElement } from "../../text/element.js"
import type { Rule } from "../grammar.js"
import { AttributeReader, attributeSymbols } from "./attributes.js"
import { completion, offer, readReference, type Template, templatesOf } from "./completions.js"
import { type Defaults, inherit } from "./defaults.js"
import { blockKey, type Draft, unknownId } from "./draft.js"
import type { InnerContextReader } from "./elements.js"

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
    private readonly draft: Draft,
    private readonly readInnerContext: InnerContextReader,
  ) {
    this.attributes = new AttributeReader(draft)
  }

  read(element: XmlElement, context: number, outer: Defaults): void {
    const { draft } = this
    const { options } = draft
    const name = options.text(element, "name")
    if (!name) {
      const idref = options.text(element, "idref")
      if (idref) return draft.useRuleById(element, context, idref)
      return draft.warn(element, "This <tag> has no name and is passed over.")
    }

    const settings = inherit(options, element, outer)
    const kind = draft.kind(element, settings.highlight)
    const ignoreCase = options.flag(element, "case_insens")
    const children = draft.childrenOf(element, childNames)
    const closes = !options.flag(element, "no_close") || children.some(child => child.name === "context")
    const rule: Rule = { pattern: `<${name}`, syntax: "literal", ignoreCase, kind }
    const opener = draft.addRule(element, context, rule)
    draft.openBlock(element, opener, options.text(element, "block_name"), closes)
    draft.offerClosingTags(context, opener)
    this.register(options.text(element, "id") ?? rule.pattern, opener)

    const tag = { element, name, opener, settings }
    const inside = this.attributeContext(tag, children)
    rule.enter = [inside]
    readReference(draft, children, rule)
    this.offerOpener(tag, inside, closes, templatesOf(draft, children, settings.templates))

    const content = this.readInnerContext(children)
    const end = this.ends.get(inside)
    // In a shared attribute context, this holds for all the tags that share it.
    if (end && content !== undefined) Object.assign(end, { enter: [content], leave: 0 })
    if (!closes) return

    const closing: Rule = {
      pattern: `</${name}>`,
      syntax: "literal",
      ignoreCase,
      kind,
      reference: rule.reference,
    }
    if (content !== undefined && content !== context) closing.leave = 2
    const closer = draft.addRule(element, content ?? context, closing)
    draft.closeBlock(element, closer, opener)
    this.register(closing.pattern, closer)
    offer(draft, element, closing, closing.pattern, { type: "type" })
  }

  private register(id: string, rule: number): void {
    if (!this.draft.ruleIds.has(id)) this.draft.ruleIds.set(id, rule)
  }

  /** The context between a tag's name and its `>`. */
  private attributeContext(tag: Tag, children: readonly XmlElement[]): number {
    const { draft, attributes } = this
    const { options } = draft
    const { element, opener, settings } = tag
    const sharedId = options.text(element, "attributes_idref")
    if (sharedId) {
      const shared = draft.contextIds.get(sharedId)
      if (shared === undefined) throw unknownId(element, "context", sharedId)
      return shared
    }

    const id = options.text(element, "attributes_id")
    const inside = draft.addContext(element, {
      name: id ?? `<${tag.name}>`,
      symbols: attributeSymbols,
      spellcheck: false,
    })
    if (id) draft.contextIds.set(id, inside)
    attributes.readList(element, inside, settings)
    attributes.addQuotes(element, inside)

    const { kind } = draft.grammar.rules[opener]
    if (!options.flag(element, "sgml_shorttag")) {
      const selfClosing: Rule = { pattern: "/>", syntax: "literal", kind, leave: 1 }
      draft.addMark(element, draft.addRule(element, inside, selfClosing), { role: "close" })
      offer(draft, element, selfClosing, "/>", { type: "text" })
    }
    const end: Rule = { pattern: ">", syntax: "literal", kind, leave: 1 }
    this.ends.set(inside, end)
    const endIndex = draft.addRule(element, inside, end)
    if (options.get("stretch_tag_block") ?? true)
      draft.addMark(element, endIndex, { role: "stretch", key: blockKey(opener) })

    for (const child of children)
      if (child.name === "attribute" && options.keeps(child))
        attributes.readAttribute(child, inside, settings)
    return inside
  }

  private offerOpener(tag: Tag, inside: number, closes: boolean, templates: readonly Template[]): void {
    const { draft } = this
    const { element, name, opener } = tag
    const rule = draft.grammar.rules[opener]
    const type = "type"
    for (const { enabled, string, append = ">", backUp, reopen, condition } of templates) {
      if (enabled)
        offer(draft, element, rule, string ?? rule.pattern + append, { backUp, reopen, condition, type })
      else draft.spend(element)
    }
    if (closes && !templates.length) offer(draft, element, rule, `<${name}>`, { type })

    const closer = closes && (draft.options.get("autoclose_tags") ?? true) ? `</${name}>` : ""
    const backUp = closer.length
    if (closer) offer(draft, element, rule, `<${name}>${closer}`, { backUp, type })
    const ending = completion(draft, element, `>${closer}`, {
      backUp,
      inBlock: blockKey(opener),
      type: "text",
    })
    ;(draft.grammar.contexts[inside].completions ??= []).push(ending)
  }
}
