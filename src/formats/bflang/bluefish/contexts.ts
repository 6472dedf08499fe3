import { LanguageError } from "../../../module/errors.js"
import type { XmlElement } from "../../xml/element.js"
import { quote } from "../../io/source.js"
import { readTemplate, type Template } from "./completions.js"
import { type Defaults, inherit, noDefaults } from "./defaults.js"
import { type BluefishBuilder, unknownId } from "./builder.js"
import { type InnerContextReader, readElement } from "./elements.js"
import { TagReader } from "./tags.js"

const inContext = ["element", "tag", "group", "context"]
const inGroup = [...inContext, "autocomplete"]

/** Reads contexts and groups, top to bottom and depth first. There are no forward references. */
export class ContextReader {
  private readonly tags: TagReader

  constructor(private readonly builder: BluefishBuilder) {
    this.tags = new TagReader(builder, this.readInner)
  }

  /** Reads a `<context>`, and returns the index of the context that it defines or names. */
  read(element: XmlElement): number {
    const { builder } = this
    const { options } = builder
    const id = options.text(element, "id")
    const idref = options.text(element, "idref")
    if (idref) {
      const known = builder.contextIds.get(idref)
      if (known !== undefined) return known
      if (!id || !element.children.length) throw unknownId(element, "context", idref)
    }
    const symbols = options.value(element, "symbols")
    if (symbols === undefined)
      throw new LanguageError(
        'This <context> has no symbols. List what ends a word, as in symbols=" ;&#10;".',
        element,
      )
    if (/[^\0-~]/.test(symbols))
      builder.warn(element, "Only ASCII characters can be symbols. The others are passed over.")

    const context = builder.addContext(element, {
      name: id ?? `${element.file.split(/[/\\]/).pop()}:${element.line}`,
      symbols,
      kind: builder.kind(element, options.text(element, "highlight")),
      ignoreCase: options.flag(element, "autocomplete_case_insens"),
      spellcheck: options.flag(element, "default_spellcheck"),
      lineComment: this.comment(element, "commentid_line"),
      blockComment: this.comment(element, "commentid_block"),
    })
    if (id && !builder.contextIds.has(id)) builder.contextIds.set(id, context)
    this.readItems(element, context, noDefaults)
    return context
  }

  private readonly readInner: InnerContextReader = children => {
    const contexts = children.filter(child => child.name === "context")
    for (const earlier of contexts.slice(0, -1))
      this.builder.warn(earlier, "A pattern enters only its last <context>. This one is only defined.")
    // Each is read, since later parts of the file may name it or its patterns.
    return contexts.map(context => this.read(context)).at(-1)
  }

  private readItems(parent: XmlElement, context: number, inherited: Defaults): void {
    const { builder } = this
    const templates: Template[] = []
    let defaults = inherited
    for (const item of builder.childrenOf(parent, parent.name === "group" ? inGroup : inContext)) {
      if (item.name === "context") this.read(item)
      else if (!builder.options.keeps(item)) continue
      else if (item.name === "element") readElement(builder, item, context, defaults, this.readInner)
      else if (item.name === "tag") this.tags.read(item, context, defaults)
      else if (item.name === "group") this.readItems(item, context, inherit(builder.options, item, defaults))
      else {
        // A group's <autocomplete> reaches only the items after it, and hides those of the groups around.
        const template = readTemplate(builder, item)
        if (!template) continue
        templates.push(template)
        defaults = { ...inherited, templates }
      }
    }
  }

  private comment(element: XmlElement, attribute: string): number | undefined {
    const id = this.builder.options.text(element, attribute)
    if (id === undefined) return undefined
    const index = id === "none" ? -1 : this.builder.commentIds.get(id)
    if (index === undefined) this.builder.warn(element, `No <comment> has the id ${quote(id)}.`)
    return index
  }
}
