import type { XmlElement } from "../../text/element.js"
import type { Draft } from "./draft.js"
import { fileTypes } from "./filetypes.js"
import { isTrue } from "./options.js"

/** Reads file types, options and highlights. */
export function readHeader(draft: Draft, headers: readonly XmlElement[]): void {
  const mimeKeys: string[] = []
  for (const item of headers.flatMap(header => draft.childrenOf(header, ["mime", "option", "highlight"]))) {
    const { attributes } = item
    const needed = item.name === "mime" ? "type" : "name"
    const name = attributes.get(needed)
    if (!name) draft.warn(item, `This <${item.name}> has no "${needed}" and is passed over.`)
    else if (item.name === "mime") mimeKeys.push(name)
    else if (item.name === "highlight")
      draft.declareHighlight(item, name, draft.options.text(item, "style") ?? "")
    else draft.options.declare(name, isTrue(attributes.get("default")), attributes.get("description"))
  }
  draft.grammar.files = fileTypes(mimeKeys)
  draft.grammar.options = draft.options.list()
}

const properties = [
  "comment",
  "smartindent",
  "smartoutdent",
  "smartselection",
  "default_spellcheck",
  "auto_re_use_attributes",
]

/** Reads comment markers, indentation, word characters and spelling. */
export function readProperties(draft: Draft, section: XmlElement): void {
  const { grammar, options } = draft
  for (const item of draft.childrenOf(section, properties)) {
    const characters = [...new Set(options.text(item, "characters"))]
    const enabled = options.flag(item, "enabled") ?? false
    if (item.name === "comment") readComment(draft, item)
    else if (item.name === "smartindent") grammar.indentAfter = characters
    else if (item.name === "smartoutdent") grammar.outdentBefore = characters
    else if (item.name === "smartselection") grammar.wordChars = characters.join("")
    else if (item.name === "default_spellcheck") grammar.spellcheck = enabled
    else draft.reusesAttributes = enabled
  }
}

function readComment(draft: Draft, item: XmlElement): void {
  const [id, type, start, end] = ["id", "type", "start", "end"].map(name => draft.options.text(item, name))
  const isBlock = type === "block"
  if (!start || (isBlock && !end))
    return draft.warn(item, `This <comment> has no "${start ? "end" : "start"}" and is passed over.`)
  const index = (draft.grammar.comments ??= []).push(isBlock ? { start, end } : { start }) - 1
  if (id) draft.commentIds.set(id, index)
}
