import type { Place } from "../../module/errors.js"
import type { SourceText } from "../io/source.js"

/** An element's attributes. A `Map` for each element would be most of a large definition's memory. */
export class Attributes {
  /** In `list` each name is followed by its value: `["id", "a", "case", "1"]`. */
  constructor(private readonly list: readonly string[]) {}

  get size(): number {
    return this.list.length / 2
  }

  get(name: string): string | undefined {
    const { list } = this
    for (let at = 0; at < list.length; at += 2) if (list[at] === name) return list[at + 1]
    return undefined
  }

  has(name: string): boolean {
    return this.get(name) !== undefined
  }

  keys(): string[] {
    return this.list.filter((_, at) => at % 2 === 0)
  }

  *[Symbol.iterator](): Iterator<[name: string, value: string]> {
    for (let at = 0; at < this.list.length; at += 2) yield [this.list[at], this.list[at + 1]]
  }
}

const noChildren: readonly XmlElement[] = []

/** What an element or an entity holds, with the entities and includes in it written out. */
export class XmlContent {
  /** All the text directly inside it, untrimmed. For a raw element, its content as markup. */
  text = ""
  private elements: XmlElement[] | undefined

  /** Each use of an entity or include gives the very same elements. */
  get children(): readonly XmlElement[] {
    return this.elements ?? noChildren
  }

  append(child: XmlElement): void {
    if (this.elements) this.elements.push(child)
    else this.elements = [child]
  }
}

/** An XML element. As a `Place`, it is where its `<` stands. */
export class XmlElement extends XmlContent implements Place {
  constructor(
    readonly name: string,
    readonly attributes: Attributes,
    private readonly source: SourceText,
    private readonly offset: number,
  ) {
    super()
  }

  /** The place as a plain object, which can be spread and keeps nothing of the file alive. */
  get place(): Place {
    return this.source.placeAt(this.offset)
  }

  get file(): string {
    return this.source.file
  }

  get line(): number {
    return this.place.line
  }

  get column(): number {
    return this.place.column
  }
}
