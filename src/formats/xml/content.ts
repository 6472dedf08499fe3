import { Attributes, XmlContent, XmlElement } from "./element.js"
import { parseMarkup } from "./parse.js"
import { characterFor, replaceReferences } from "./entity-refs.js"
import type { SourceText } from "../io/source.js"
import type { CheckedMarkup } from "./wellformed.js"

/** What a reference to an entity is replaced by. */
export interface Replacement {
  readonly markup: string
  readonly content: XmlContent
  /** What it gives in an attribute value and in a raw element, once that is needed. */
  asValue?: string
  asMarkup?: string
}

/** Makes elements of checked markup, and writes out its references. */
export class ContentBuilder {
  /** `entity` gives those that the check has met. */
  constructor(private readonly entity: (name: string) => Replacement | undefined) {}

  /** `start` is where the markup starts in its file. */
  build(
    { text, offsets, attributes, rawContent }: CheckedMarkup,
    source: SourceText,
    start: number,
  ): XmlContent {
    const top = new XmlContent()
    // Setting up the parser costs more than most entities do.
    if (!text.includes("<")) {
      this.addText(top, text)
      return top
    }
    /** The parent for each depth. */
    const parents = [top]
    let count = 0
    parseMarkup(text, {
      text: (depth, text) => this.addText(parents[depth], text),
      literal: (depth, text) => void (parents[depth].text += text),
      element: (depth, name) => {
        const list = attributes[count]
        for (let at = 1; at < list.length; at += 2) list[at] = this.attributeValue(list[at])
        const offset = offsets[count++]
        const element = new XmlElement(name, new Attributes(list), source, start + offset)
        const raw = rawContent.get(offset)
        if (raw) element.text = this.rawMarkup(raw)
        parents[depth].append(element)
        parents[depth + 1] = element
      },
    })
    return top
  }

  private attributeValue(value: string): string {
    if (!/[&\t\n\r]/.test(value)) return value
    return replaceReferences(value.split(/[\t\n\r]/).join(" "), name => {
      const entity = this.entity(name)
      return characterFor(name) ?? (entity && (entity.asValue ??= this.attributeValue(entity.markup)))
    })
  }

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
