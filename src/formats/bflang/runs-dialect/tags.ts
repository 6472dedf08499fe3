// Reads `<tag>`, which stands for all the rules of a markup element; see "Tags" in `docs/dialect.md`.
import { escapeForDfa } from "../../../match/dfa/parse.js"
import type { MarkType } from "../../../module/marks.js"
import { cached } from "../../../util/cache.js"
import type { Completion, Context, Rule } from "../grammar.js"
import { compact, type GrammarBuilder } from "./builder.js"
import type { Content, Contexts } from "./content.js"
import { type Item, wordsOf } from "./item.js"

const NAME_END = "(?![\\w:.-])"
const QUOTES = ['"', "'"]
const VALUE_BLOCK = "attribute-value"
const ATTRIBUTE_NAME = "[^\\s\"'<>/=]+"

/** Tags that differ only in their names and completions, and the rules that they share. */
interface TagFamily {
  /** The rules of the opening and the closing tags, whose second part is the name. */
  readonly rules: Rule[]
  readonly content: Content
  readonly attributes: Context
  /** The pattern for the names of the tags so far, such as `b|i|em`. */
  names: string
}

/** Writes out `<tag>` elements as rules. Named tags that differ only in their completions share their rules. */
export class TagReader {
  /** By the group or context around the tags, and then by their settings. */
  private readonly families = new Map<Item | undefined, Map<string, TagFamily>>()
  /** For each generated context of attributes, the contexts of their values. */
  private readonly values = new Map<Context, Context[]>()

  constructor(
    private readonly builder: GrammarBuilder,
    private readonly contexts: Contexts,
  ) {}

  read(item: Item): Content {
    const names = wordsOf(item.get("name"))
    const family = names.length ? this.sharedFamily(item) : this.newFamily(item)
    for (const name of names) family.names += (family.names && "|") + escapeForDfa(name)
    const pattern = names.length ? family.names : item.get("pattern")
    if (!pattern) item.fail('This <tag> needs a "name", or a "pattern" for any name.')
    if (!names.length) this.contexts.checker.check(item, { pattern: `(${pattern})${NAME_END}` })
    for (const rule of family.rules) rule.parts![1].pattern = `(${pattern})${NAME_END}`

    // A tag with a pattern stands for any tag, so the named tags before it are offered its attributes too.
    const others = names.length ? [] : (this.families.get(item.parent)?.values() ?? [])
    const valueRules = item.all("attribute").flatMap(child => this.valueRules(item, child))
    for (const context of new Set([family, ...others].map(family => family.attributes))) {
      // They are as long as the rule for any attribute, so they must come before it.
      context.rules.unshift(...valueRules)
      this.offerAttributes(item, names, context)
    }
    const known = item.all("known")
    for (const child of known) this.offerAttributes(child, wordsOf(child.need("name")), family.attributes)
    return { ...family.content, completions: [item, ...known].flatMap(tag => this.offerOf(tag)) }
  }

  /** The rules that give the quoted value of an `<attribute>` to the context that it names, if it names one. */
  private valueRules(tag: Item, item: Item): number[] {
    const { builder, contexts } = this
    const [target] = contexts.targetsOf(item)
    if (!target) return []
    const pattern = item.get("pattern") ?? wordsOf(item.need("name")).map(escapeForDfa).join("|")
    contexts.checker.check(item, { pattern })
    const kind = builder.kind(item, "attributeValue")
    // Code may leave a bracket open. A block around it keeps that from taking the end of the tag.
    const marksOf = (mark: MarkType): number[] => (target.get("embed") ? [builder.mark(item, mark)] : [])
    const highlight = item.get("highlight") ?? tag.get("attribhighlight") ?? "attributeName"
    const name = { pattern, kind: builder.kind(item, highlight) }
    const ignoreCase = tag.flag("case_insens")
    const withValue = QUOTES.map(quote => {
      const closer = builder.addRule(item, {
        pattern: quote,
        kind,
        leave: 1,
        marks: marksOf({ role: "close", key: VALUE_BLOCK }),
      })
      return builder.addRule(item, {
        pattern: "",
        ignoreCase,
        parts: [
          { ...name, capture: "name" },
          { pattern: "\\s*=\\s*", kind: builder.kind(item, "definitionOperator") },
          compact({
            pattern: quote,
            kind,
            marks: marksOf({ role: "open", key: VALUE_BLOCK, name: VALUE_BLOCK }),
          }),
        ],
        enter: [contexts.add(target, { rules: [closer], completions: [] })],
      })
    })
    // A name with a highlight of its own keeps that without a value too.
    return item.get("highlight") ? [...withValue, builder.addRule(item, { ...name, ignoreCase })] : withValue
  }

  private offerOf(item: Item): Completion[] {
    const label = wordsOf(item.get("name"))
      .map(name => "<" + name)
      .join(" ")
    return label ? [compact({ label, list: true, type: "type", reference: this.builder.helpText(item) })] : []
  }

  private sharedFamily(item: Item): TagFamily {
    const families = cached(this.families, item.parent, () => new Map())
    const settings = [...item.element.attributes].filter(([name]) => name !== "name" && name !== "attributes")
    // A tag with a context of its own shares with no other, so its key has a number that no other has.
    const serial = item.all("context").length ? families.size + 1 : 0
    return cached(families, JSON.stringify([settings.sort(), serial, this.isVoidAndEnds(item)]), () =>
      this.newFamily(item),
    )
  }

  /** Whether a void tag can end an element, as `<hr>` ends a `<p>`. It then needs its marks even when it is bare. */
  private isVoidAndEnds(item: Item): boolean {
    const names = wordsOf(item.get("name"))
    const rules = this.builder.grammar.layout?.optionalEnds ?? []
    return !!item.flag("no_close") && rules.some(({ before }) => before?.some(name => names.includes(name)))
  }

  private newFamily(item: Item): TagFamily {
    const { builder, contexts } = this
    const { grammar } = builder
    const isVoid = item.flag("no_close")
    const key = item.get("block_name") || "tag"
    const kind = builder.kind(item, "angleBracket")
    const name = () => ({
      pattern: "",
      kind: builder.kind(item, item.inherited("highlight") ?? "tagName"),
      capture: "name" as const,
    })
    const common = {
      pattern: "",
      kind,
      ignoreCase: item.flag("case_insens"),
      pairsByName: true,
      ...builder.flagsOf(item),
    }
    const [inner] = isVoid ? [] : contexts.targetsOf(item)

    // The commonest forms have rules of their own, which neither enter a context nor have a part to search for.
    const closers = (isVoid ? [] : [">", "(\\s*>)?"]).map(end =>
      builder.addRule(item, {
        ...common,
        after: undefined,
        parts: [{ pattern: "</" }, name(), { pattern: end }],
        marks: [builder.mark(item, { role: "close", key })],
        leave: inner && 1,
      }),
    )
    const own = item.get("attributes_idref")
    const attributes = own
      ? contexts.indexOf(contexts.findContext(item, own))
      : this.attributeContext(item, key, inner ? 2 : 1)
    const opening = {
      ...common,
      // The block of a void tag holds its attributes, so a context of the file's own would have to close it.
      marks: isVoid && own ? [] : [builder.mark(item, { role: "open", key, name: key, tag: true })],
      enter: inner ? [contexts.add(inner, { rules: closers, completions: [], closesTags: true })] : [],
    }
    const withAttributes = {
      ...opening,
      parts: [{ pattern: "<" }, name()],
      enter: [...opening.enter, attributes],
    }
    const openAndClose = (): number[] => [...opening.marks, builder.mark(item, { role: "close" })]
    const bareMarks = this.isVoidAndEnds(item) && !own ? openAndClose() : isVoid ? [] : opening.marks
    const bare = {
      ...opening,
      marks: bareMarks,
      parts: [{ pattern: "<" }, name(), { pattern: ">" }],
      sets: undefined,
    }
    // As the longer match, a bare tag would win over any whose `>` belongs to a context of its own.
    const openers = [withAttributes, ...(builder.hasOwnAttributes ? [] : [bare])].map(rule =>
      builder.addRule(item, rule),
    )
    return {
      rules: [...openers, ...closers].map(index => grammar.rules[index]),
      content: { rules: inner ? openers : [...openers, ...closers], completions: [], closesTags: true },
      attributes: grammar.contexts[attributes],
      names: "",
    }
  }

  /**
   * Makes the context between a tag's name and its `>`, and returns its index. `key` names the tag's block, and
   * `depth` is how many contexts the tag enters.
   */
  private attributeContext(item: Item, key: string, depth: number): number {
    const { builder } = this
    const { contexts } = builder.grammar
    const kind = (name: string): number | undefined => builder.kind(item, name)
    const add = (name: string, contextKind: number | undefined, ...rules: Rule[]): number => {
      const indexes = rules.map(rule => builder.addRule(item, rule))
      const settings = {
        ignoreCase: item.flag("case_insens"),
        wordChars: "-:",
        spellcheck: false,
        place: item.element.place,
      }
      return contexts.push(compact({ name, kind: contextKind, rules: indexes, ...settings })) - 1
    }
    const [valueKind, equals] = [kind("attributeValue"), kind("definitionOperator")]
    const quoted = QUOTES.map(pattern => add("attribute value", valueKind, { pattern, leave: 1 }))
    const value = add(
      "attribute",
      0,
      { pattern: "\\s*=\\s*", kind: equals },
      ...QUOTES.map((pattern, i) => ({ pattern, leave: 1, enter: [quoted[i]] })),
      { pattern: "[^\\s\"'<>=][^\\s<>]*", kind: valueKind, leave: 1 },
      { pattern: "", leave: 1 },
    )
    // A value without quotes is one token of this context.
    contexts[value].completions = [{ label: "", offer: { inLiterals: true } }]
    const nameKind = kind(item.get("attribhighlight") ?? "attributeName")
    const bracket = kind("angleBracket")
    const isVoid = item.flag("no_close")
    // The closer names its block, or it would end no scope.
    const closing = {
      marks: [builder.mark(item, { role: "close", key })],
      pairsByName: true,
      ignoreCase: item.flag("case_insens"),
    }
    const stretching = { marks: [builder.mark(item, { role: "stretch", key })] }
    const empty = { pattern: "/>", kind: bracket, leave: depth, ...closing }
    const index = add(
      "tag",
      0,
      { pattern: ">", kind: bracket, leave: 1, ...(isVoid ? closing : stretching) },
      ...(item.flag("sgml_shorttag") ? [] : [empty]),
      {
        pattern: "",
        parts: [
          { pattern: ATTRIBUTE_NAME, kind: nameKind, capture: "name" },
          { pattern: "=", kind: equals },
          { pattern: QUOTES[0] },
        ],
        enter: [quoted[0]],
      },
      { pattern: ATTRIBUTE_NAME + "(?=\\s*=)", kind: nameKind, capture: "name", enter: [value] },
      { pattern: ATTRIBUTE_NAME, kind: nameKind },
      // A tag that is being typed ends where the next one starts.
      { pattern: "(?=<)", leave: depth, ...(isVoid && closing) },
    )
    this.values.set(
      contexts[index],
      [...quoted, value].map(index => contexts[index]),
    )
    return index
  }

  private offerAttributes(item: Item, tagNames: readonly string[], context: Context): void {
    const offer = (target: Context, completion: Completion): void => {
      target.completions ??= []
      target.completions.push(compact(completion))
    }
    const attribute = { list: true, insert: '%=""', backUp: 1, type: "property", for: [...tagNames] }
    const listed = (text = ""): string => wordsOf(text.replaceAll(",", " ")).join(" ")
    if (item.get("attributes")) offer(context, { ...attribute, label: listed(item.get("attributes")) })
    for (const child of item.all("attribute")) {
      if (child.get("pattern") && child.get("context")) continue
      const names = wordsOf(child.need("name"))
      const values = listed(child.get("values"))
      offer(context, {
        ...attribute,
        ...(child.flag("no_value") && { insert: undefined, backUp: undefined }),
        label: names.join(" "),
        reopen: !!values || undefined,
        reference: this.builder.helpText(child),
      })
      const paths = names.flatMap(name => (tagNames.length ? tagNames.map(tag => `${tag}/${name}`) : name))
      const targets = values ? this.values.get(context) : []
      targets?.forEach(target => offer(target, { label: values, list: true, type: "constant", for: paths }))
      if (!targets)
        child.warn('With "attributes_idref", offer values by <autocomplete for="…"> in their context.')
    }
  }
}
