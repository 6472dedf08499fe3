import { Attributes, XmlContent, XmlElement } from "./element.js"
import { type ElementNode, isBareText, type MarkupNode, parseMarkup } from "./parse.js"
import { characterFor, replaceReferences } from "./entity-refs.js"
import type { SourceText } from "../io/source.js"

/** What a reference to an entity is replaced by. */
export interface Replacement {
  readonly markup: string
  readonly content: XmlContent
  /** The text that the entity gives in an attribute value, once that has been needed. */
  asValue?: string
  /** The text that the entity gives in a raw element, once that has been needed. */
  asMarkup?: string
}

/** XML content, and where it starts in its file. */
export interface Markup {
  readonly source: SourceText
  readonly offset: number
  readonly text: string
}

/** Makes elements of what the parser reads, and writes out the references in them. */
export class ContentBuilder {
  /** `entity` gives the entities that the check has met. `raw` names the elements whose content stays markup. */
  constructor(
    private readonly entity: (name: string) => Replacement | undefined,
    private readonly raw: readonly string[],
  ) {}

  /** `markup` must have passed `checkMarkup`. */
  build(markup: Markup): XmlContent {
    const top = new XmlContent()
    // Setting up the parser costs more than most entities do.
    if (isBareText(markup.text)) this.addText(top, markup.text)
    else this.fill(top, parseMarkup(markup.text, this.raw), markup)
    return top
  }

  private fill(parent: XmlContent, nodes: Iterable<MarkupNode>, markup: Markup): void {
    for (const node of nodes) {
      if (node.type === "element") parent.append(this.element(node, markup))
      else if (node.type === "cdata") parent.text += node.text
      else this.addText(parent, node.text)
    }
  }

  private element({ name, offset, attributes, children }: ElementNode, markup: Markup): XmlElement {
    const list = attributes.map((text, index) => (index % 2 ? this.attributeValue(text) : text))
    const element = new XmlElement(name, new Attributes(list), markup.source, markup.offset + offset)
    if (!this.raw.includes(name)) this.fill(element, children, markup)
    else for (const child of children) if (child.type === "text") element.text += this.rawMarkup(child.text)
    return element
  }

  /** An attribute's value: white space that is written as such becomes a space, and references are written out. */
  private attributeValue(value: string): string {
    if (!/[&\t\n\r]/.test(value)) return value
    return replaceReferences(value.split(/[\t\n\r]/).join(" "), name => {
      const entity = this.entity(name)
      return characterFor(name) ?? (entity && (entity.asValue ??= this.attributeValue(entity.markup)))
    })
  }

  /** Markup with the declared entities written out. `&lt;` and its like stay. */
  private rawMarkup(markup: string): string {
    if (!markup.includes("&")) return markup
    // The odd parts are comments and CDATA sections, whose references were not counted and are not written out.
    const expand = (part: string) =>
      replaceReferences(part, name => {
        const entity = this.entity(name)
        return entity && (entity.asMarkup ??= this.rawMarkup(entity.markup))
      })
    return markup
      .split(/(<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>)/)
      .map((part, index) => (index % 2 ? part : expand(part)))
      .join("")
  }

  private addText(parent: XmlContent, text: string): void {
    parent.text += text.includes("&") ? replaceReferences(text, name => this.writeOut(parent, name)) : text
  }

  /** Appends the elements of a reference to `parent`, and gives its text. */
  private writeOut(parent: XmlContent, name: string): string | undefined {
    const character = characterFor(name)
    if (character !== undefined) return character
    const content = this.entity(name)?.content
    for (const child of content?.children ?? []) parent.append(child)
    return content?.text
  }
}
