import { tags } from "@lezer/highlight"
import { kindIs, type RunKind } from "../../../module/kinds.js"
import type { Completion } from "../grammar.js"
import { compact, type GrammarBuilder } from "./builder.js"
import { type Item, wordsOf } from "./item.js"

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
    inBlock: builder.block(item, item.get("in_block")),
    for: wordsOf(item.get("for")),
    after: item.inherited("after") || item.inherited("not_after") ? builder.flagsOf(item).after : undefined,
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
