import { parseTags } from "../../../module/kinds.js"
import type { EntryMark, MarkType, OpenMark } from "../../../module/marks.js"
import type { MatchEffect } from "../grammar.js"
import { compact, type GrammarBuilder } from "./builder.js"
import { validated } from "./header.js"
import { type Item, wordsOf } from "./item.js"
import { nameMarksOf, scopeEndsOf } from "./names.js"

/** Reads what is done with a match or with a part of one. */
export function readMatchEffect(
  builder: GrammarBuilder,
  item: Item,
  pattern: string,
  isTag: boolean,
): MatchEffect {
  return compact({
    pattern,
    kind: builder.kind(item, item.inherited("highlight")),
    marks: marksOf(builder, item, isTag).map(type => builder.mark(item, type)),
    level: item.count("level", 0xffff),
    capture: item.oneOf("capture", ["delimiter", "name", "count"]),
    matches: item.oneOf("matches", [
      "same",
      "unquoted",
      "mirror",
      "extends",
      "longer",
      "not_longer",
      "shorter",
    ]),
  })
}

/**
 * The marks of a match, in the order that lets it close a block, open another, and be the outline entry for that one.
 */
function marksOf(builder: GrammarBuilder, item: Item, isTag: boolean): MarkType[] {
  const marks: MarkType[] = []
  const foldable = item.flag("foldable")

  const closes = item.get("ends_block")
  if (closes) marks.push({ role: "close", key: closes === "*" ? undefined : builder.block(item, closes) })
  const stretches = builder.block(item, item.get("stretch_block"))
  if (stretches) marks.push({ role: "stretch", key: stretches })
  if (item.flag("outline_end")) marks.push({ role: "end" })
  marks.push(...scopeEndsOf(builder, item))
  const level = item.get("level_block")
  if (level)
    marks.push({
      role: "level",
      key: level,
      name: level,
      foldable,
      style: item.get("starts_block") ? undefined : styleOf(item),
    })
  marks.push(...nameMarksOf(builder, item))

  // An entry comes before the block that it waits for, and after the block that it lies in.
  const entry = outlineEntryOf(builder, item)
  const opens = item.get("starts_block")
  // A heading starts its section and, in that, a block that only styles its title. The entry is for the section.
  const stylesTitle = Boolean(level && opens && item.get("block_style"))
  const entryComesFirst = entry?.body === "next" || stylesTitle
  if (entry && entryComesFirst) marks.push(entry)
  if (opens) marks.push(openMarkOf(item, opens, stylesTitle ? false : foldable, isTag))
  if (entry && !entryComesFirst) marks.push(entry)

  const type = item.get("identifier")
  if (type && !item.inherited("defines"))
    marks.push({ role: "identifier", jump: item.flag("identifier_jump") ?? true, complete: true, type })
  return marks
}

function styleOf(item: Item): string | undefined {
  return validated(item, "block_style", style => !!parseTags(style), "a tag of @lezer/highlight")
}

function openMarkOf(item: Item, key: string, foldable: boolean | undefined, isTag: boolean): OpenMark {
  return {
    role: "open",
    key,
    name: key,
    foldable,
    tag: isTag || undefined,
    style: styleOf(item),
    marker: item.oneOf("block_marker", ["line", "item"]),
    boxes: item.get("block_boxes")?.split(","),
    hidesEntries: item.flag("outline_inside") === false || undefined,
    isNoBody: item.flag("outline_as_body") === false || undefined,
  }
}

function outlineEntryOf(builder: GrammarBuilder, item: Item): EntryMark | undefined {
  const kind = item.get("outline")
  if (!kind) return undefined
  const body = item.get("outline_body") || "line"
  const bodiless = item.get("outline_bodiless")
  const within = item.get("outline_within")
  return {
    role: "entry",
    kind,
    ...(body === "line" || body === "current" ? { body } : { body: "next", key: builder.block(item, body) }),
    bodilessKind: bodiless === "none" ? null : bodiless,
    memberKind: item.get("outline_member"),
    within: within ? wordsOf(within) : undefined,
    defines: item.inherited("defines") ? false : item.flag("outline_defines"),
    prose: item.flag("outline_prose") ? { characters: builder.characters } : undefined,
  }
}
