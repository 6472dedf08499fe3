import { isCssColor } from "../../../util/css.js"
import { parseTags } from "../../../module/kinds.js"
import { quote } from "../../io/source.js"
import { compact, type GrammarBuilder } from "./builder.js"
import { type Item, wordsOf } from "./item.js"

/**
 * Reads file types, options and highlights. `chosen` holds the settings that take the place of the options' defaults.
 */
export function readHeader(
  builder: GrammarBuilder,
  root: Item,
  chosen: Readonly<Record<string, boolean>>,
): void {
  const { grammar } = builder
  const items = (name: string): Item[] => root.all("header").flatMap(header => header.all(name))
  const listed = (attribute: string): string[] =>
    items("files").flatMap(files => wordsOf(files.get(attribute)))
  const headerSuffixes = listed("header_suffixes")
  grammar.files = compact({
    suffixes: [...new Set([...listed("suffixes"), ...headerSuffixes])],
    headerSuffixes,
    names: listed("names"),
    mimeTypes: items("mime").map(mime => mime.need("type")),
  })

  grammar.options = items("option").map(option => {
    const name = option.need("name")
    const byDefault = option.flag("default") ?? false
    const value = Object.hasOwn(chosen, name) ? chosen[name] : byDefault
    const texts = { description: option.get("description"), label: option.get("label") }
    const aliases = wordsOf(option.get("aliases")?.toLowerCase())
    return compact({ name, ...texts, aliases, default: byDefault, value })
  })
  const optionAliases = grammar.options.flatMap(option => option.aliases ?? [])
  if (optionAliases.length) grammar.aliases = [...(grammar.aliases ?? []), ...optionAliases]

  for (const item of items("highlight")) {
    const name = item.need("name")
    const tag = validated(item, "style", style => !!parseTags(style), "a tag of @lezer/highlight")
    const color = validated(item, "color", isCssColor, "a CSS colour")
    const settings = {
      label: item.get("label"),
      spellcheck: item.flag("spellcheck"),
      completable: item.flag("completable"),
    }
    if (!builder.highlights.has(name)) builder.highlights.set(name, { name, tag, color, ...settings })
  }
}

/** The value of an attribute, or `undefined` with a warning if it is not what is `wanted`. */
export function validated(
  item: Item,
  attribute: string,
  isValid: (value: string) => boolean,
  wanted: string,
): string | undefined {
  const value = item.get(attribute)
  if (!value || isValid(value)) return value || undefined
  item.warn(`The ${attribute} ${quote(value)} is not ${wanted}.`)
  return undefined
}

/** Reads what `<properties>` tells the editor: comment markers, indentation, brackets, word characters and spelling. */
export function readProperties(builder: GrammarBuilder, root: Item): void {
  const { grammar } = builder
  for (const item of root.all("properties").flatMap(section => section.children)) {
    const tokens = [...wordsOf(item.get("characters")).join(""), ...wordsOf(item.get("words"))]
    if (item.name === "smartindent") grammar.indentAfter = tokens
    else if (item.name === "smartoutdent") grammar.outdentBefore = tokens
    else if (item.name === "closebrackets") grammar.closeBrackets = tokens
    else if (item.name === "smartselection") grammar.wordChars = tokens.join("")
    else if (item.name === "default_spellcheck") grammar.spellcheck = item.flag("enabled")
    else if (item.name === "characters") builder.characters = readCharacters(item)
    else if (item.name === "comment") readComment(builder, item)
  }
}

function readCharacters(item: Item): string {
  const pairs = wordsOf(item.element.text)
  const faulty = pairs.find(pair => !/^\w+=[\da-f]{1,6}$/i.test(pair))
  if (faulty) item.fail(`${quote(faulty)} is not a name and a hexadecimal code, such as "amp=26".`)
  return pairs.join(" ")
}

function readComment({ grammar, commentIds }: GrammarBuilder, item: Item): void {
  const end = item.oneOf("type", ["line", "block"]) === "block" ? item.need("end") : item.get("end")
  const comments = (grammar.comments ??= [])
  const id = item.get("id")
  if (id) commentIds.set(id, comments.length)
  comments.push(compact({ start: item.need("start"), end }))
}
