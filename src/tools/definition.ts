import { existsSync } from "node:fs"
import { dirname, join } from "node:path"
import { readDefinition } from "../formats/bflang/definition.js"
import type { Definition, Grammar } from "../formats/bflang/grammar.js"
import type { CodelessDefinition } from "../formats/codeless/definition.js"
import { isBinaryPlist } from "../formats/plist/binary.js"
import { readCodeless } from "../formats/codeless/read/index.js"
import { decodeText } from "../formats/io/decode.js"
import { skipMisc } from "../formats/xml/sniff.js"
import { quote, startOf } from "../formats/io/source.js"
import { LanguageError, type LanguageWarning } from "../module/errors.js"
import type { LanguageOption } from "../module/module.js"
import type { DiskFiles } from "./files.js"

/** A language file with the way to its includes. */
export type LanguageFile = Omit<DiskFiles, "files">

/** What a language file of either format holds. */
export type AnyDefinition =
  | ({ readonly format: "bflang" } & Definition)
  | { readonly format: "codeless"; readonly definition: CodelessDefinition }

export interface ReadOptions {
  /** Settings for the language's options. A name that it does not have is an error. */
  readonly options?: Readonly<Record<string, boolean>>
  readonly onWarning?: (warning: LanguageWarning) => void
}

export function isDefinitionName(path: string): boolean {
  return /\.(bflang2|plist)$/i.test(path)
}

/** Reads a language file in the format that its name tells, or else its content. */
export function readLanguageFile(source: LanguageFile, { options, onWarning }: ReadOptions): AnyDefinition {
  const { content, file, include } = source
  const read: AnyDefinition = isCodeless(source)
    ? { format: "codeless", definition: readCodeless(content, { file, include, onWarning }) }
    : { format: "bflang", ...readDefinition(content, { file, include, options, onWarning }) }
  const fault = unknownOption(options ?? {}, read.format === "bflang" ? read.grammar.options : [])
  if (fault) throw new LanguageError(fault, startOf(file))
  return read
}

function isCodeless({ file, content }: LanguageFile): boolean {
  if (isDefinitionName(file)) return /\.plist$/i.test(file)
  if (isBinaryPlist(content)) return true
  const { text } = decodeText(content, file)
  const start = skipMisc(text, 0)
  return /^(<(!DOCTYPE\s+)?plist\b|\{|\/[/*])/.test(text.slice(start, start + 100))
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
export function embeddedSiblings(file: string, { contexts }: Grammar): Map<string, string> {
  const siblings = new Map<string, string>()
  for (const { embed = "" } of contexts) {
    const path = join(dirname(file), `${embed}.bflang2`)
    if (/^[\w+-]+$/.test(embed) && existsSync(path)) siblings.set(embed, path)
  }
  return siblings
}
