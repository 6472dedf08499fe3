// Reads the runs dialect, which `docs/dialect.md` describes, into a `Grammar`. The XML becomes a tree of `Item`s; a
// first pass notes every name, so that any can be used before it is defined; and a second reads what the root context
// leads to.
import type { LanguageWarning } from "../../../module/errors.js"
import { plainKind } from "../../../module/kinds.js"
import type { XmlElement } from "../../xml/element.js"
import { quote } from "../../io/source.js"
import type { Definition, Grammar } from "../grammar.js"
import { ContextReader } from "./contexts.js"
import { compact, GrammarBuilder } from "./builder.js"
import { readHeader, readProperties } from "./header.js"
import { Item, wordsOf } from "./item.js"
import { readLayout } from "./layout.js"
import { readNameRules } from "./names.js"

/**
 * Reads a definition whose root has a `dialect`. Throws a `LanguageError` for a fault that leaves its meaning unclear.
 */
export function readRunsDialect(
  element: XmlElement,
  options: Readonly<Record<string, boolean>>,
  onWarning: (warning: LanguageWarning) => void,
): Definition {
  const root = new Item(element, undefined, onWarning)
  root.oneOf("dialect", ["runs"])
  const name = root.need("name")
  const id = root.get("id") || name.toLowerCase()
  const aliases = wordsOf(root.get("aliases"))
  const grammar: Grammar = {
    dialect: "runs",
    id,
    name,
    ...compact({ aliases }),
    kinds: [plainKind],
    marks: [],
    rules: [],
    contexts: [],
  }
  const builder = new GrammarBuilder(grammar)
  const items: Item[] = []
  root.grow([id, name], item => items.push(item))
  for (const item of items) declare(builder, item)
  readHeader(builder, root, options)
  readProperties(builder, root)
  readLayout(builder, root)
  const names = readNameRules(builder, items)
  if (names) grammar.names = names

  const reader = new ContextReader(builder)
  for (const item of items)
    if (item.name === "define") reader.checker.checkSyntax(item, `{${item.get("name")}}`)
  const outermost = items.filter(item => item.name === "context" && item.parent!.name === "definition")
  const first = outermost.find(item => item.element.file === element.file) ?? outermost[0]
  reader.read(first ?? root.fail("The <definition> needs a <context>. The first is where scanning starts."))
  for (const item of items) {
    const pattern = item.name === "files" && item.get("first_line")
    if (!pattern) continue
    reader.checker.check(item, { pattern })
    grammar.firstLine = grammar.contexts.length
    grammar.contexts.push({ name: "first line", rules: [builder.addRule(item, { pattern })] })
  }

  // What the root does not lead to is checked, but left out.
  const used = structuredClone({ grammar, helpTexts: builder.helpTexts })
  for (const item of items) if (builder.ids.get(item.get("id") ?? "") === item) reader.read(item)
  return {
    ...used,
    grammar: { ...used.grammar, defines: [...builder.defines], flagCount: builder.flags.length },
  }
}

/** Notes the names that an item brings, so that others can use them from anywhere in the file. */
function declare(builder: GrammarBuilder, item: Item): void {
  const id = item.get("id")
  if (id && item.name !== "comment" && item.name !== "bflang") {
    const earlier = builder.ids.get(id)?.element
    if (!earlier) builder.ids.set(id, item)
    else if (earlier !== item.element)
      item.fail(`The id ${quote(id)} is already used, at ${earlier.file}:${earlier.line}.`)
  }

  const flag = item.get("sets")
  if (flag && wordsOf(flag)[0] !== flag) item.fail('"sets" names one flag.')
  if (flag && flag !== "keep" && !builder.flags.includes(flag))
    builder.checkLimit(item, "flags", builder.flags.push(flag))

  builder.hasOwnAttributes ||= item.name === "tag" && !!item.get("attributes_idref")
  const tagBlock = item.name === "tag" ? item.get("block_name") || "tag" : undefined
  for (const block of [item.get("starts_block"), item.get("level_block"), tagBlock])
    if (block) builder.blocks.add(block)

  if (item.name !== "define") return
  const name = item.need("name")
  const pattern = item.get("pattern") ?? withoutSpacing(item.element.text)
  if (!/^[a-z][\w-]*$/i.test(name))
    item.fail("The name of a <define> is a letter and then letters, digits, _ or -.")
  if ((builder.defines.get(name) ?? pattern) !== pattern)
    item.fail(`Another <define> is already named ${quote(name)}.`)
  builder.defines.set(name, pattern)
}

/** Removes the white space that lays out a long pattern, except in sets and after a backslash. */
function withoutSpacing(pattern: string): string {
  let inSet = false
  return pattern.replace(/\\[^]|[[\]\s]/g, token => {
    if (token === "[" || token === "]") inSet = token === "["
    const isEscape = token[0] === "\\"
    return inSet || isEscape ? token : token.trim()
  })
}
