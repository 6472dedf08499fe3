import { LanguageError, type LanguageWarning } from "../../module/errors.js"
import { ContentBuilder, type Replacement } from "./content.js"
import type { EntityDeclaration } from "./doctype.js"
import { XmlContent } from "./element.js"
import { type Include, IncludeReader } from "../io/includes.js"
import { formatCount, textLimits } from "../io/limits.js"
import { characterFor, replaceReferences } from "./entity-refs.js"
import { refuseOtherFormats, type XmlFormat } from "./sniff.js"
import { printable, quote, type SourceText } from "../io/source.js"
import { checkMarkup, type MarkupListener } from "./wellformed.js"

export interface ContentOptions {
  /** What the file should be. */
  readonly format: XmlFormat
  /** Gives the file that an external entity names. It is asked once for each, and only when that is used. */
  readonly include?: Include
  /** An element of this name at the top of an include stands for its children. */
  readonly includeRoot?: string
  /** Elements whose `text` is their content as markup, with `&lt;` and the like still encoded. */
  readonly raw?: readonly string[]
  /** A stray `&` or `<`, an unknown entity, or text after the root gives a warning and not an error. */
  readonly lenient?: boolean
  readonly onWarning?: (warning: LanguageWarning) => void
}

/** XML content, and where it starts in its file. */
interface Markup {
  readonly source: SourceText
  readonly offset: number
  readonly text: string
}

interface Entity extends Replacement {
  /** It holds elements or is an include, so it cannot be part of an attribute value. */
  readonly hasMarkup: boolean
  /** What it amounts to with its own entities written out. */
  readonly size: number
  readonly nodes: number
  readonly nesting: number
}

const maxFlaws = 100

const past = (limit: number, what: string) =>
  `With its entities and includes, the definition has more than ${formatCount(limit)} ${what}, the limit.`

/** Parses each entity once, and knows the size of its expansion before it builds any. */
export class EntityReader {
  /** By entity name or, for includes, by `/` and the file name. */
  private readonly entities = new Map<string, Entity>()
  private readonly builder = new ContentBuilder(name => this.entities.get(this.keyOf(name)))
  private readonly reading: string[] = []
  /** The sum over all that has been met so far, each use of an entity included. */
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
    this.maxNodes = options.format === "plist" ? textLimits.values : textLimits.nodes
  }

  read(markup: Markup): Entity {
    const { size, nodes } = this
    const facts = { nesting: 0, hasMarkup: markup.text.includes("<") }
    this.size += markup.text.length
    const checked = checkMarkup(markup.text, this.options.raw ?? [], this.listener(markup, facts))
    const content = this.builder.build(checked, markup.source, markup.offset)
    return { content, ...facts, markup: markup.text, size: this.size - size, nodes: this.nodes - nodes }
  }

  private listener(markup: Markup, facts: { nesting: number; hasMarkup: boolean }): MarkupListener {
    const placeAt = (offset: number) => markup.source.placeAt(markup.offset + offset)
    const fail = (offset: number, reason: string, options?: ErrorOptions) => {
      throw new LanguageError(reason, placeAt(offset), options)
    }
    const flaw = (offset: number, message: string) => {
      if (!this.options.lenient) fail(offset, message)
      if (this.flaws++ < maxFlaws) this.options.onWarning?.({ ...placeAt(offset), message })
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
      if (depth < 0 && this.declarations.get(name)!.external) fail(offset, inAttribute)
      const entity = this.use(name, (reason, options) => fail(offset, reason, options))
      if (depth < 0 && entity.hasMarkup) fail(offset, inAttribute)
      facts.hasMarkup ||= entity.hasMarkup
      node(offset, Math.max(depth, 0) + entity.nesting)
    }
    return { placeAt, fail, flaw, node, reference }
  }

  private excess(depth: number): string | undefined {
    if (depth > textLimits.nesting) return past(textLimits.nesting, "levels of elements")
    if (this.nodes > this.maxNodes) return past(this.maxNodes, "elements, attributes and references")
    if (this.size > textLimits.expandedSize) return past(textLimits.expandedSize, "characters")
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
      fail(`The include ${quote(file)} ${fault}`, options),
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
