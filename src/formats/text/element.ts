import type { Place } from "../../module/errors.js"
import type { SourceText } from "./source.js"

/** An XML element, with entities and includes written out. As a `Place`, it is where its `<` stands. */
export class XmlElement implements Place {
  constructor(
    readonly name: string,
    readonly attributes: ReadonlyMap<string, string>,
    /** Each use of an entity or include gives the very same elements. */
    readonly children: readonly XmlElement[],
    /** All the text directly inside it, untrimmed. For a raw element, its content as markup. */
    readonly text: string,
    private readonly source: SourceText,
    private readonly offset: number,
  ) {}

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
