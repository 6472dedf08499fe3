import { LanguageError, type LanguageWarning } from "../../../module/errors.js"
import type { FileContent } from "../../io/decode.js"
import { IncludeReader } from "../../io/includes.js"
import { quote } from "../../io/source.js"
import type { CodelessDefinition } from "../definition.js"
import { readPlist } from "../../plist/index.js"
import { warner, type PlistValue, type Warn } from "../../plist/value.js"
import { readBadges } from "./badges.js"
import { Fields } from "./fields.js"
import { readFileTypes } from "./files.js"
import type { TopKey } from "./keys.js"
import { KindTable } from "./kinds.js"
import { checkPatterns, findPatterns } from "./patterns.js"
import { findSections } from "./sections.js"
import { TokenReader } from "./tokens.js"
import { readKeywordPatterns, readKeywords, readWordCharacters } from "./words.js"

export interface CodelessOptions {
  /** The name of the file, for errors and warnings. @default "module.plist" */
  readonly file?: string
  /** Gives a keyword file that the module names. */
  readonly include?: (name: string) => string | Uint8Array
  /** Hears of what was repaired or passed over and, once for each pattern, that one ran away in a scan. */
  readonly onWarning?: (warning: LanguageWarning) => void
}

const DOCUMENT_TYPE = "CodelessLanguageModule"

/** The module's dictionary: the root, or the first language in the property list of a compiled bundle. */
function moduleFields(root: PlistValue, warn: Warn): Fields<TopKey> {
  const outer = root.type === "dictionary" ? new Fields(root, warn) : undefined
  const [first, second] = outer?.dictionaries("com.barebones.bblminfo") ?? []
  if (second)
    warn(second.place, "Only the first language of a file is read. Give this one a file of its own.")
  const fields = first ?? outer
  const type = outer?.text("BBEditDocumentType") ?? outer?.text("com.barebones.DocumentType")
  if (!fields || (type !== DOCUMENT_TYPE && ![...fields.entries.keys()].some(key => key.startsWith("BBLM"))))
    throw new LanguageError(
      `This property list is not a language module. One is a dictionary whose "BBEditDocumentType" is "${DOCUMENT_TYPE}".`,
      root.place,
    )
  if (type !== DOCUMENT_TYPE) warn(root.place, `"BBEditDocumentType" should be "${DOCUMENT_TYPE}".`)
  return fields
}

function readIdentity(top: Fields<TopKey>, file: string): { id: string; name: string } {
  const code = top.string("BBLMLanguageCode")
  if (!code) top.warn(top.place, '"BBLMLanguageCode" is missing. Add one of four characters.')
  else if ([...code.text].length !== 4)
    top.warn(code.place, `The language code ${quote(code.text)} should be four characters long.`)
  const id = code?.text.trim()
  const given = top.text("BBLMLanguageDisplayName")
  if (!given) top.warn(top.place, '"BBLMLanguageDisplayName" is missing. Add one.')
  const fileStem = file
    .split(/[\\/]/)
    .at(-1)!
    .replace(/\.plist$/, "")
  const name = given ?? (id || fileStem)
  return { id: id || name, name }
}

function readReferenceUrl(top: Fields<TopKey>): string | undefined {
  const template = top.string("BBLMReferenceSearchURLTemplate")
  const url = template?.text.trim()
  if (!url || /^https?:\/\//i.test(url)) return url || undefined
  top.warn(
    template!.place,
    `The look-up address ${quote(url)} is not used: it must start with http:// or https://.`,
  )
  return undefined
}

function readDroppedPaths(top: Fields<TopKey>): "posix" | "url" | undefined {
  const value = top.string("BBLMDroppedFilePathStyle")
  const style = value?.text.trim().toLowerCase()
  if (!value || style === "posix" || style === "url") return style as "posix" | "url" | undefined
  top.warn(value.place, '"BBLMDroppedFilePathStyle" should be POSIX or URL. It is passed over.')
  return undefined
}

/** Reads a codeless module into plain data. Throws a `LanguageError`. */
export function readCodeless(content: FileContent, options: CodelessOptions = {}): CodelessDefinition {
  const { file = "module.plist" } = options
  const warn = warner(options.onWarning)
  const sections = findSections(moduleFields(readPlist(content, file, warn), warn))
  const { top, features } = sections
  const includes = new IncludeReader(content.length, options.include, warning =>
    warn(warning, warning.message),
  )
  const kinds = new KindTable(top)
  const patternKinds = {
    keyword: kinds.builtIn("keyword"),
    comment: kinds.builtIn("comment"),
    string: kinds.builtIn("string"),
    number: kinds.builtIn("number"),
  }
  const found = findPatterns(features)
  const tokens = new TokenReader(features, found)
  const ignoreCase = !top.boolean("BBLMIsCaseSensitive")
  const set = checkPatterns(found, { ignoreCase, delimiters: tokens.delimiters(kinds) })
  const scansFunctions = top.boolean("BBLMScansFunctions") ?? false
  const colorsSyntax = top.boolean("BBLMColorsSyntax")
  if (colorsSyntax === undefined)
    warn(top.place, 'Nothing is coloured without "BBLMColorsSyntax". Set it to true.')
  return {
    file,
    ...readIdentity(top, file),
    ...set,
    files: readFileTypes(sections),
    colorsSyntax: colorsSyntax ?? false,
    scansFunctions,
    patternKinds,
    wordCharacters: readWordCharacters(features),
    keywords: readKeywords(top, kinds, includes),
    keywordPatterns: readKeywordPatterns(top, kinds, set),
    completesKeywords: top.boolean("BBLMSupportsTextCompletion") ?? true,
    structure: tokens.structure(scansFunctions),
    comments: tokens.commentTokens(top),
    referenceUrl: readReferenceUrl(top),
    droppedPaths: readDroppedPaths(top),
    outlineKinds: readBadges(top),
    kinds: kinds.finish(),
  }
}
