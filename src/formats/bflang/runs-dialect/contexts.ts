import { quote } from "../../io/source.js"
import { type Completion, type Context, KEEP_FLAG, type Rule } from "../grammar.js"
import { compact, type GrammarBuilder } from "./builder.js"
import { readCompletion, readOffer, readSnippet } from "./completions.js"
import type { Content, Contexts } from "./content.js"
import { type Item, wordsOf } from "./item.js"
import { PatternChecker } from "./pattern-checker.js"
import { readRule } from "./rules.js"
import { TagReader } from "./tags.js"

const nothing: Content = { rules: [], completions: [] }
/** How deep groups can lie in, or refer to, each other. */
const MAX_GROUP_DEPTH = 200

/** Reads contexts, and those that their rules enter. An `idref` can point forward, since ids are known by now. */
export class ContextReader implements Contexts {
  readonly checker: PatternChecker
  private readonly tags: TagReader
  private readonly indexes = new Map<Item, number>()
  /** Contexts that have an index and wait to be filled. A list, not recursion, so that long chains need no stack. */
  private readonly unread: { item: Item; context: Context; first: Content }[] = []
  private readonly contents = new Map<Item, Content>()
  /** The groups that are being read, one inside the other. */
  private readonly reading = new Set<Item>()

  constructor(private readonly builder: GrammarBuilder) {
    this.checker = new PatternChecker(builder.defines)
    this.tags = new TagReader(builder, this)
  }

  /** Reads a context, a group or a rule, and all that it leads to. */
  read(item: Item): void {
    if (item.name === "context") this.indexOf(item)
    else this.contentOf(item)
    for (let next = this.unread.pop(); next; next = this.unread.pop())
      this.fill(next.item, next.context, next.first)
  }

  indexOf(item: Item): number {
    if (!this.indexes.has(item)) this.indexes.set(item, this.add(item, nothing))
    return this.indexes.get(item)!
  }

  add(item: Item, first: Content): number {
    const { place } = item.element
    const name = item.get("id") ?? item.get("highlight") ?? `line ${place.line}`
    const context: Context = { name, rules: [], place }
    this.unread.push({ item, context, first })
    return this.builder.grammar.contexts.push(context) - 1
  }

  findContext(item: Item, id: string): Item {
    const found = this.builder.find(item, id)
    return found.name === "context"
      ? found
      : item.fail(`${quote(id)} is the id of a <${found.name}>, not of a <context>.`)
  }

  targetsOf(item: Item): Item[] {
    return [
      ...wordsOf(item.get("context")).map(id => this.findContext(item, id)),
      ...item
        .all("context")
        .map(child => (child.get("idref") ? this.findContext(child, child.need("idref")) : child)),
    ]
  }

  private fill(item: Item, context: Context, first: Content): void {
    const { builder } = this
    const content = this.join(item, [first, this.contentOf(item)])
    const comment = (attribute: string): number | undefined => {
      const id = item.get(attribute)
      if (id && id !== "none" && !builder.commentIds.has(id))
        item.warn(`No <comment> has the id ${quote(id)}.`)
      return id === "none" ? -1 : builder.commentIds.get(id ?? "")
    }
    const ends = item.oneOf("ends", ["line", "unmatched"])
    const ending = ends
      ? [builder.addRule(item, { pattern: ends === "line" ? "$" : "", leave: 1, sets: KEEP_FLAG })]
      : []
    const highlight = item.get("highlight")
    const closes = builder.block(item, item.get("ends_block"))
    const contextNamed = (id: string | undefined): number | undefined =>
      id ? this.indexOf(this.findContext(item, id)) : undefined
    const prefix = item.get("line_prefix")
    const settings: Partial<Context> = {
      kind: highlight === "inherit" ? undefined : (builder.kind(item, highlight) ?? 0),
      completions: [...content.completions, ...(context.completions ?? [])],
      ignoreCase: item.flag("autocomplete_case_insens") ?? item.flag("case_insens"),
      closesTags: item.flag("closes_tags") ?? content.closesTags,
      lineComment: comment("commentid_line"),
      blockComment: comment("commentid_block"),
      spellcheck: item.flag("default_spellcheck"),
      wordChars: item.get("word_chars"),
      linePrefix: prefix === "indentation" ? prefix : contextNamed(prefix),
      lazyUntil: contextNamed(item.get("lazy_until")),
      closingMark: closes ? builder.mark(item, { role: "close", key: closes }) : undefined,
      embed: item.get("embed")?.toLowerCase() || undefined,
    }
    Object.assign(context, compact(settings), { rules: [...content.rules, ...ending] })
  }

  private contentOf(item: Item): Content {
    const known = this.contents.get(item)
    if (known) return known
    if (this.reading.has(item))
      item.fail('This group includes itself. To nest, enter a context with "context".')
    if (this.reading.size > MAX_GROUP_DEPTH)
      item.fail(`Groups are included more than ${MAX_GROUP_DEPTH} deep.`)
    this.reading.add(item)
    const content = this.underOptions(item, this.ownContent(item))
    this.reading.delete(item)
    this.contents.set(item, content)
    return content
  }

  private ownContent(item: Item): Content {
    const { builder } = this
    if (item.get("idref") !== undefined) return this.contentOf(builder.find(item, item.need("idref")))
    if (item.name === "tag") return this.tags.read(item)
    if (item.name === "autocomplete") return { rules: [], completions: [readCompletion(builder, item)] }
    if (item.name === "snippet") return { rules: [], completions: [readSnippet(builder, item)] }
    if (item.name === "offer") return { rules: [], completions: [readOffer(builder, item)] }
    if (item.name === "element" || item.name === "words")
      return { rules: [builder.addRule(item, readRule(builder, this, item))], completions: [] }
    const children = item.children.filter(
      ({ name }) => !/^(context|define|binding|scope|namespace)$/.test(name),
    )
    return this.join(
      item,
      children.map(child => this.contentOf(child)),
    )
  }

  private join(item: Item, contents: readonly Content[]): Content {
    for (const { rules, completions } of contents)
      this.builder.countUses(item, rules.length + completions.length)
    return {
      rules: [...new Set(contents.flatMap(content => content.rules))],
      completions: [...new Set(contents.flatMap(content => content.completions))],
      closesTags: contents.some(content => content.closesTags) || undefined,
    }
  }

  /** Options stay in the grammar as conditions, so that a compiled language can switch them. */
  private underOptions(item: Item, content: Content): Content {
    const { builder } = this
    const when = builder.when(item)
    if (!when.length) return content
    const narrowed = <T extends Rule | Completion>(original: T): T => ({
      ...original,
      when: [...when, ...(original.when ?? [])],
    })
    return {
      ...content,
      rules: content.rules.map(index => builder.addRule(item, narrowed(builder.grammar.rules[index]))),
      completions: content.completions.map(narrowed),
    }
  }
}
