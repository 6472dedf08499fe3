import { tags } from "@lezer/highlight"
import { kindIs, type RunKind } from "../../../module/kinds.js"
import type { Completion } from "../grammar.js"
import { compact, type GrammarBuilder } from "./builder.js"
import { type Item, wordsOf } from "./item.js"
import { declaredNames } from "./names.js"

/** Reads an `<autocomplete>`: one string, a list of words, or the text of the element that it is in. */
export function readCompletion(builder: GrammarBuilder, item: Item): Completion {
  const words = wordsOf(item.element.text).join(" ")
  const label = words || item.get("string") || item.parent!.get("text")
  if (!label) item.fail('This <autocomplete> offers nothing. Give it a "string", or words as its content.')
  const append = item.get("append")
  return compact({
    label,
    list: words ? true : undefined,
    insert: item.get("insert") ?? (append && (words ? "%" : label) + append),
    backUp: item.count("backup_cursor", 10_000),
    reopen: item.flag("reopen"),
    type: item.get("type"),
    ...conditionsOf(builder, item),
    reference: builder.helpText(item),
  })
}

/** The icon for words of a kind. */
export function completionType(kind: RunKind): string {
  if (kindIs(kind, tags.atom) || kindIs(kind, tags.null) || kindIs(kind, tags.literal)) return "constant"
  if (kindIs(kind, tags.keyword)) return "keyword"
  if (kindIs(kind, tags.className)) return "class"
  if (kindIs(kind, tags.typeName)) return "type"
  if (kind.tag?.includes(".function")) return "function"
  return kindIs(kind, tags.propertyName) ? "property" : "variable"
}

/** Reads a `<snippet>`. Its content is a template for CodeMirror's `snippet`, laid out as the file is. */
export function readSnippet(builder: GrammarBuilder, item: Item): Completion {
  const lines = item.element.text.replace(/^\s*\n|\s+$/g, "").split(/\r?\n/)
  if (!lines[0]) item.fail("This <snippet> inserts nothing. Give it a template as its content.")
  const indentOf = (line: string): number => line.search(/\S/)
  const indents = [...new Set(lines.map(indentOf))].filter(indent => indent >= 0).sort((a, b) => a - b)
  // Each deeper indentation becomes one more tab, which CodeMirror turns into the editor's unit.
  const template = lines.map(line => "\t".repeat(Math.max(0, indents.indexOf(indentOf(line)))) + line.trim())
  return compact({
    label: item.need("label"),
    detail: item.get("detail"),
    type: item.get("type"),
    snippet: template.join("\n"),
    ...conditionsOf(builder, item),
  })
}

/** Reads an `<offer>`, which says what else completion does where it applies. */
export function readOffer(builder: GrammarBuilder, item: Item): Completion {
  const names = declaredNames(builder, item, "names", "namespace", ["none"])
  const offer = {
    ...(names.length && { names: names.filter(name => name !== "none") }),
    ...compact({ opens: item.oneOf("opens", ["never", "word", "always"]), words: item.flag("words") }),
  }
  return compact({ label: "", offer, ...conditionsOf(builder, item) })
}

/** Where an entry or an offer applies. */
function conditionsOf(
  builder: GrammarBuilder,
  item: Item,
): Pick<Completion, "inBlock" | "within" | "for" | "after"> {
  return {
    inBlock: builder.block(item, item.get("in_block")),
    within: declaredNames(builder, item, "within", "scope"),
    for: wordsOf(item.get("for")),
    after: item.inherited("after") || item.inherited("not_after") ? builder.flagsOf(item).after : undefined,
  }
}
