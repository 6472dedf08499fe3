import type { XmlElement } from "../../xml/element.js"
import type { BluefishBuilder } from "./builder.js"
import { fileTypes } from "./filetypes.js"
import { isTrue } from "./options.js"

/** Reads file types, options and highlights. */
export function readHeader(builder: BluefishBuilder, headers: readonly XmlElement[]): void {
  const mimeKeys: string[] = []
  for (const item of headers.flatMap(header => builder.childrenOf(header, ["mime", "option", "highlight"]))) {
    const { attributes } = item
    const needed = item.name === "mime" ? "type" : "name"
    const name = attributes.get(needed)
    if (!name) builder.warn(item, `This <${item.name}> has no "${needed}" and is passed over.`)
    else if (item.name === "mime") mimeKeys.push(name)
    else if (item.name === "highlight")
      builder.declareHighlight(item, name, builder.options.text(item, "style"))
    else builder.options.declare(name, isTrue(attributes.get("default")), attributes.get("description"))
  }
  builder.grammar.files = fileTypes(mimeKeys)
  builder.grammar.options = builder.options.list()
}

const properties = [
  "comment",
  "smartindent",
  "smartoutdent",
  "smartselection",
  "default_spellcheck",
  "auto_re_use_attributes",
  "detect_indent",
]

/** Reads comment markers, indentation, word characters and spelling. */
export function readProperties(builder: BluefishBuilder, section: XmlElement): void {
  const { grammar, options } = builder
  for (const item of builder.childrenOf(section, properties)) {
    const characters = [...new Set(options.text(item, "characters"))]
    if (item.name === "comment") readComment(builder, item)
    else if (item.name === "smartindent") grammar.indentAfter = characters
    else if (item.name === "smartoutdent") grammar.outdentBefore = characters
    else if (item.name === "smartselection") grammar.wordChars = characters.join("")
    else if (item.name === "default_spellcheck") readSpelling(builder, item)
    else if (item.name === "auto_re_use_attributes")
      builder.reusesAttributes = !!options.flag(item, "enabled")
  }
}

function readSpelling({ grammar, options }: BluefishBuilder, item: XmlElement): void {
  grammar.spellcheck = options.flag(item, "enabled") ?? false
  if (options.flag(item, "spell_decode_entities")) grammar.spellsEntities = true
}

function readComment(builder: BluefishBuilder, item: XmlElement): void {
  const [id, type, start, end] = ["id", "type", "start", "end"].map(name => builder.options.text(item, name))
  const isBlock = type === "block"
  if (!start || (isBlock && !end))
    return builder.warn(item, `This <comment> has no "${start ? "end" : "start"}" and is passed over.`)
  const index = (builder.grammar.comments ??= []).push(isBlock ? { start, end } : { start }) - 1
  if (id) builder.commentIds.set(id, index)
}
