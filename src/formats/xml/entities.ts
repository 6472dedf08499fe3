import { LanguageError, type LanguageWarning } from "../../module/errors.js"
import { ContentBuilder, type Markup, type Replacement } from "./content.js"
import type { EntityDeclaration } from "./doctype.js"
import { XmlContent } from "./element.js"
import { type Include, IncludeReader } from "../io/includes.js"
import { formatCount, textLimits } from "../io/limits.js"
import { characterFor, replaceReferences } from "./entity-refs.js"
import { refuseOtherFormats, type XmlFormat } from "./sniff.js"
import { withoutQuery } from "../io/secrets.js"
import { printable, quote, type SourceText } from "../io/source.js"
import { checkMarkup, IN_ATTRIBUTE, type MarkupListener } from "./wellformed.js"

export interface ContentOptions {
  /** What the file should be. */
  readonly format: XmlFormat
  /** Gives the file that an external entity names. It is asked once for each file, when the entity is used. */
  readonly include?: Include
  /** An element of this name at the top of an include stands for its children. */
  readonly includeRoot?: string
  /** Elements whose `text` is their content as markup, with `&lt;` and the like still encoded. */
  readonly raw?: readonly string[]
  /** A stray `&` or `<`, an unknown entity, or text after the root gives a warning and not an error. */
  readonly lenient?: boolean
  readonly onWarning?: (warning: LanguageWarning) => void
}

interface Entity extends Replacement {
  /** The entity holds elements or is an include, so it cannot be part of an attribute value. */
  readonly hasMarkup: boolean
  /** Its characters, nodes and depth of elements, with its own entities written out. */
  readonly size: number
  readonly nodes: number
  readonly nesting: number
}

/** So many repairs give a warning each. */
const MAX_FLAWS = 100

const pastLimit = (limit: number, what: string) =>
  `With its entities and includes, the definition has more than ${formatCount(limit)} ${what}, the limit.`

/** Parses each entity once, and knows the size of its expansion before it builds any. */
export class EntityReader {
  /** The entities that have been read, by their names. The key of an include is `/` and its file name. */
  private readonly entities = new Map<string, Entity>()
  private readonly builder: ContentBuilder
  /** The names of the entities that are being read, the outermost first. */
  private readonly reading: string[] = []
  /** The characters and nodes that have been met so far. Each use of an entity counts. */
  private size = 0
  private nodes = 0
  private readonly includes: IncludeReader
  private readonly maxNodes: number
  private flaws = 0

  constructor(
    private readonly main: SourceText,
    private readonly declarations: ReadonlyMap<string, EntityDeclaration>,
    private readonly options: ContentOptions,
  ) {
    this.includes = new IncludeReader(main.text.length, options.include, options.onWarning)
    this.builder = new ContentBuilder(name => this.entities.get(this.keyOf(name)), options.raw ?? [])
    this.maxNodes = options.format === "plist" ? textLimits.values : textLimits.nodes
  }

  read(markup: Markup): Entity {
    const { size, nodes } = this
    const facts = { nesting: 0, hasMarkup: markup.text.includes("<") }
    this.size += markup.text.length
    const checked = checkMarkup(markup.text, this.listener(markup, facts))
    const content = this.builder.build({ ...markup, text: checked })
    return { content, ...facts, markup: markup.text, size: this.size - size, nodes: this.nodes - nodes }
  }

  private listener(markup: Markup, facts: { nesting: number; hasMarkup: boolean }): MarkupListener {
    const placeAt = (offset: number) => markup.source.placeAt(markup.offset + offset)
    const fail = (offset: number, reason: string, options?: ErrorOptions) => {
      throw new LanguageError(reason, placeAt(offset), options)
    }
    const flaw = (offset: number, message: string) => {
      if (!this.options.lenient) fail(offset, message)
      if (this.flaws++ < MAX_FLAWS) this.options.onWarning?.({ ...placeAt(offset), message })
      node(offset, 0)
    }
    const node = (offset: number, depth: number) => {
      facts.nesting = Math.max(facts.nesting, depth)
      this.nodes++
      const excess = this.excess(depth)
      if (excess) fail(offset, excess)
    }
    const reference = (offset: number, name: string, depth: number) => {
      if (characterFor(name) !== undefined) return
      const shown = `&${printable(name)};`
      if (name[0] === "#") return flaw(offset, `${shown} is not the number of a character.`)
      if (!this.declarations.has(name))
        return flaw(
          offset,
          `The entity ${shown} is not declared. Declare it in the DOCTYPE, or write "&" as &amp;.`,
        )
      const inAttribute = `${shown} is an include or holds elements, so it cannot be in an attribute value.`
      if (depth === IN_ATTRIBUTE && this.declarations.get(name)!.external) fail(offset, inAttribute)
      const entity = this.use(name, (reason, options) => fail(offset, reason, options))
      if (depth === IN_ATTRIBUTE && entity.hasMarkup) fail(offset, inAttribute)
      facts.hasMarkup ||= entity.hasMarkup
      node(offset, Math.max(depth, 0) + entity.nesting)
    }
    return { placeAt, fail, flaw, node, reference }
  }

  /** The message for a limit that has been passed, if one has. */
  private excess(depth: number): string | undefined {
    if (depth > textLimits.nesting) return pastLimit(textLimits.nesting, "levels of elements")
    if (this.nodes > this.maxNodes) return pastLimit(this.maxNodes, "elements, attributes and references")
    if (this.size > textLimits.expandedSize) return pastLimit(textLimits.expandedSize, "characters")
    return undefined
  }

  private keyOf(name: string): string {
    const declaration = this.declarations.get(name)
    return declaration?.external ? "/" + declaration.value : name
  }

  /** Counts one use of an entity, and reads it if that is the first. */
  private use(name: string, fail: (reason: string, options?: ErrorOptions) => never): Entity {
    const key = this.keyOf(name)
    const known = this.entities.get(key)
    if (known) {
      this.size += known.size
      this.nodes += known.nodes
      return known
    }
    const { reading } = this
    const loop = reading.findIndex(outer => this.keyOf(outer) === key)
    if (loop >= 0) {
      const chain = [...reading.slice(loop), name].map(link => `&${printable(link)};`).join(" → ")
      fail(`An entity includes itself: ${chain}. Remove one of these references.`)
    }
    if (reading.length >= textLimits.includeDepth)
      fail(`Entities and includes are more than ${textLimits.includeDepth} deep here, the limit.`)

    reading.push(name)
    const { value, external, offset } = this.declarations.get(name)!
    const entity = external ? this.readInclude(value, fail) : this.readInternal(value, offset)
    reading.pop()
    this.entities.set(key, entity)
    return entity
  }

  private readInternal(value: string, offset: number): Entity {
    // Numeric references are decoded where an entity is declared, and named ones where it is used.
    const text = replaceReferences(value, name => (name[0] === "#" ? characterFor(name) : undefined))
    return this.read({ source: this.main, offset, text })
  }

  private readInclude(file: string, fail: (reason: string, options?: ErrorOptions) => never): Entity {
    const { includeRoot, format } = this.options
    const source = this.includes.read(file, (fault, options) =>
      fail(`The include ${quote(withoutQuery(file))} ${fault}`, options),
    )
    refuseOtherFormats(source, format)
    const entity = this.read({ source, offset: 0, text: source.text })
    const content = new XmlContent()
    content.text = entity.content.text
    for (const child of entity.content.children)
      for (const item of child.name === includeRoot ? child.children : [child]) content.append(item)
    return { ...entity, content, hasMarkup: true }
  }
}
