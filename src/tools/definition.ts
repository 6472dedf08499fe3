// Reads a language file of any format, for the command line and the Vite plugin.
import { existsSync } from "node:fs"
import { dirname, join } from "node:path"
import { quote, startOf } from "../formats/io/source.js"
import { LanguageError } from "../module/errors.js"
import type { LanguageOption } from "../module/module.js"
import { bflangFormat } from "./formats/bflang.js"
import { codelessFormat } from "./formats/codeless.js"
import type { Format, LanguageFile, ReadLanguage, ReadOptions } from "./formats/format.js"
import { textMateFormat } from "./formats/textmate.js"

/** The formats that the tools know, in the order in which they are tried. A new one needs only a place here. */
export const formats: readonly Format[] = [bflangFormat, textMateFormat, codelessFormat]

export function isDefinitionName(path: string): boolean {
  return formats.some(format => format.fileName.test(path))
}

/** A file that is in no format counts as `.bflang2`, whose reader then says what is wrong with it. */
function formatOf(source: LanguageFile): Format {
  const named = formats.filter(format => format.fileName.test(source.file))
  if (named.length === 1) return named[0]
  // Of the formats that share a name, as two do `.plist`, the last takes what the others do not know.
  const possible = named.length ? named.slice(0, -1) : formats
  return possible.find(format => format.recognizes?.(source)) ?? named.at(-1) ?? bflangFormat
}

/** Reads a language file in the format that its name tells, or else its content. */
export function readLanguageFile(source: LanguageFile, settings: ReadOptions): ReadLanguage {
  const read = formatOf(source).read(source, settings)
  const fault = unknownOption(settings.options ?? {}, read.options)
  if (fault) throw new LanguageError(fault, startOf(source.file))
  return read
}

/** What is wrong if a setting names an option that the language lacks. */
export function unknownOption(
  settings: Readonly<Record<string, boolean>>,
  options: readonly LanguageOption[] = [],
): string | undefined {
  const known = options.map(option => option.name)
  const unknown = Object.keys(settings).find(name => !known.includes(name))
  if (unknown === undefined) return undefined
  return `The language has no option ${quote(unknown)}. It has ${known.map(quote).join(", ") || "none"}.`
}

/**
 * The paths of the definitions beside a file that it embeds, by name. They win over bundled languages. Only
 * names that the definition itself gives count, so a document cannot choose a file to be read.
 */
export function embeddedSiblings(file: string, { embeds = [] }: ReadLanguage): Map<string, string> {
  const siblings = new Map<string, string>()
  for (const { name } of embeds) {
    const path = join(dirname(file), `${name}.bflang2`)
    if (/^[\w+-]+$/.test(name) && existsSync(path)) siblings.set(name, path)
  }
  return siblings
}
