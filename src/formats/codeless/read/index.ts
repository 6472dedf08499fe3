// Reads the property list of a codeless module into a `CodelessDefinition`. What can be repaired gives a warning.
import { LanguageError, type LanguageWarning } from "../../../module/errors.js"
import type { FileContent } from "../../io/decode.js"
import { IncludeReader } from "../../io/includes.js"
import { hideUrlSecrets, withoutQuery } from "../../io/secrets.js"
import { quote } from "../../io/source.js"
import type { CodelessDefinition } from "../definition.js"
import { readPlist } from "../../plist/index.js"
import { warner } from "../../plist/value.js"
import { readBadges } from "./badges.js"
import { Fields } from "./fields.js"
import { readFileTypes } from "./files.js"
import type { TopKey } from "./keys.js"
import { KindReader } from "./kinds.js"
import { checkPatterns, findPatterns } from "./patterns.js"
import { findSections } from "./sections.js"
import { TokenReader } from "./tokens.js"
import {
  type KeywordFiles,
  keywordFiles,
  readKeywordPatterns,
  readKeywords,
  readWordCharacters,
} from "./keywords.js"

/** What `loadCodeless` takes beside the file. */
export interface CodelessOptions {
  /** The name of the file, for errors and warnings. @default "module.plist" */
  readonly file?: string
  /** Gives a keyword file that the module names. */
  readonly include?: (name: string) => string | Uint8Array
  /** In a bundle's `Info.plist` with several languages, the code or name of the one to load. @default the first */
  readonly language?: string
  /** Hears of what was repaired or passed over and, once for each pattern, that one ran away in a scan. */
  readonly onWarning?: (warning: LanguageWarning) => void
}

const DOCUMENT_TYPE = "CodelessLanguageModule"

/** The key under which the `Info.plist` of a bundle lists its languages. */
const BUNDLE_KEY = "com.barebones.bblminfo"
const MAX_LANGUAGES = 32

/** A property list that has been found to hold languages. */
interface ModuleFile {
  readonly file: string
  /** The dictionary of each language: the root, or those that a bundle lists. */
  readonly languages: readonly Fields<TopKey>[]
  readonly keywordFiles: KeywordFiles
}

function openFile(content: FileContent, options: CodelessOptions): ModuleFile {
  const file = hideUrlSecrets(options.file ?? "module.plist")
  const warn = warner(options.onWarning)
  const root = readPlist(content, file, warn)
  const outer = root.type === "dictionary" ? new Fields(root, warn) : undefined
  const listed = outer?.dictionaries(BUNDLE_KEY) ?? []
  const first = listed[0] ?? outer
  const type = outer?.text("BBEditDocumentType") ?? outer?.text("com.barebones.DocumentType")
  if (!first || (type !== DOCUMENT_TYPE && ![...first.entries.keys()].some(key => key.startsWith("BBLM"))))
    throw new LanguageError(
      `This property list is not a language module. One is a dictionary whose "BBEditDocumentType" is "${DOCUMENT_TYPE}".`,
      root.place,
    )
  if (type !== DOCUMENT_TYPE && !listed.length)
    warn(root.place, `"BBEditDocumentType" should be "${DOCUMENT_TYPE}".`)

  const includes = new IncludeReader(content.length, options.include, warning =>
    warn(warning, warning.message),
  )
  const inBundle = listed.length > 0 || /(^|[\\/])Info\.plist$/.test(file)
  return { file, languages: listed.length ? listed : [first], keywordFiles: keywordFiles(includes, inBundle) }
}

/** The name and the code of a language, as far as it has them. */
function namesOf(language: Fields<TopKey>): string[] {
  const values = [language.value("BBLMLanguageDisplayName"), language.value("BBLMLanguageCode")]
  return values.flatMap(value => (value?.type === "string" ? value.text.trim() : []))
}

function chooseLanguage({ languages }: ModuleFile, wanted: string | undefined): Fields<TopKey> {
  const [first, second] = languages
  const offered = languages
    .slice(0, MAX_LANGUAGES)
    .map(language => quote(namesOf(language)[0] ?? ""))
    .join(", ")
  if (wanted === undefined) {
    const advice = 'Choose one with "language", or load them all with loadCodelessBundle.'
    second?.warn(second.place, `The first of the languages ${offered} is used. ${advice}`)
    return first
  }
  const isWanted = (name: string) => name.toLowerCase() === wanted.trim().toLowerCase()
  const found = languages.find(language => namesOf(language).some(isWanted))
  if (!found)
    throw new LanguageError(`The file has no language ${quote(wanted)}. It has ${offered}.`, first.place)
  return found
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
    `The look-up address ${quote(withoutQuery(url))} is not used: it must start with http:// or https://.`,
  )
  return undefined
}

function readDroppedPaths(top: Fields<TopKey>): "posix" | "url" | undefined {
  const value = top.string("BBLMDroppedFilePathStyle")
  const style = value?.text.trim().toLowerCase()
  if (!value) return undefined
  if (style === "posix" || style === "url") return style
  top.warn(value.place, '"BBLMDroppedFilePathStyle" should be POSIX or URL. It is passed over.')
  return undefined
}

/** Reads a codeless module into plain data. Throws a `LanguageError`. */
export function readCodeless(content: FileContent, options: CodelessOptions = {}): CodelessDefinition {
  const opened = openFile(content, options)
  return readLanguage(chooseLanguage(opened, options.language), opened)
}

/** Reads every language of a property list. Throws a `LanguageError`. */
export function readCodelessBundle(
  content: FileContent,
  options: CodelessOptions = {},
): CodelessDefinition[] {
  const opened = openFile(content, options)
  const excess = opened.languages[MAX_LANGUAGES]
  if (excess)
    throw new LanguageError(`There are more than ${MAX_LANGUAGES} languages, the limit.`, excess.place)
  return opened.languages.map(language => readLanguage(language, opened))
}

function readLanguage(language: Fields<TopKey>, { file, keywordFiles }: ModuleFile): CodelessDefinition {
  const sections = findSections(language)
  const { top, features } = sections
  const kinds = new KindReader(top)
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
    top.warn(top.place, 'Nothing is coloured without "BBLMColorsSyntax". Set it to true.')
  return {
    file,
    ...readIdentity(top, file),
    ...set,
    files: readFileTypes(sections),
    colorsSyntax: colorsSyntax ?? false,
    scansFunctions,
    patternKinds,
    stringKinds: set.patterns.string && kinds.stringsByOpener(),
    wordCharacters: readWordCharacters(features),
    keywords: readKeywords(top, kinds, keywordFiles),
    keywordPatterns: readKeywordPatterns(top, kinds, set),
    completesKeywords: top.boolean("BBLMSupportsTextCompletion") ?? true,
    structure: tokens.structure(scansFunctions),
    comments: tokens.commentTokens(top),
    referenceUrl: readReferenceUrl(top),
    droppedPaths: readDroppedPaths(top),
    outlineKinds: readBadges(top),
    kinds: kinds.finish(set.patterns.comment !== undefined),
  }
}
