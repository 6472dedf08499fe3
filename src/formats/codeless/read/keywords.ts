import { escapeCode } from "../../../match/backtrack/char-set.js"
import { parsePcreClass } from "../../../match/backtrack/index.js"
import { LanguageError } from "../../../module/errors.js"
import type { IncludeReader } from "../../io/includes.js"
import { formatCount } from "../../io/limits.js"
import { refuseOtherFormats } from "../../xml/sniff.js"
import { withoutQuery } from "../../io/secrets.js"
import { quote, type SourceText } from "../../io/source.js"
import type { CodelessDefinition, KeywordSet, PatternSet, PatternSource } from "../definition.js"
import { PatternCompiler } from "../patterns.js"
import type { PlistString } from "../../plist/value.js"
import type { Fields } from "./fields.js"
import type { FeatureKey, TopKey } from "./keys.js"
import type { KindReader } from "./kinds.js"
import { PatternText } from "./patterns.js"

const MAX_KEYWORDS = 200_000
const MAX_KEYWORD_PATTERNS = 100
const MAX_KEYWORD_PATTERNS_SIZE = 50_000
const MAX_LISTED_CHARACTERS = 10_000

/** The source of a `CharSet` for the module's word characters. */
export function readWordCharacters(features: Fields<FeatureKey>): string {
  const classKey = "Identifier and Keyword Character Class"
  const written = features.string(classKey)
  const text = written && new PatternText(classKey, written, features.warn)
  if (text?.source) {
    if (text.source !== written!.text) text.report("The white space around a class is dropped. Remove it", 0)
    const members = text.attempt(onWarning => parsePcreClass(text.source, onWarning))
    if (members) return members
  }
  const listed = features.string("Identifier and Keyword Characters")
  let characters = listed?.text.trim() ?? ""
  if (!listed || !characters) return "\\w"
  if (characters.length > MAX_LISTED_CHARACTERS) {
    const limit = formatCount(MAX_LISTED_CHARACTERS)
    features.warn(
      listed.place,
      `This list is past the limit of ${limit} characters, and is not used. Write ranges in ${quote(classKey)}.`,
    )
    return "\\w"
  }
  const ranges = /a-z|A-Z|0-9/g
  const found = characters.match(ranges) ?? []
  if (found.length) {
    features.warn(listed.place, `The range ${found[0]} is read as one, but belongs in ${quote(classKey)}.`)
    characters = characters.replace(ranges, "")
  }
  const singles = [...new Set(characters)].map(character => escapeCode(character.codePointAt(0)!))
  return `[${[...new Set(found), ...singles].join("")}]`
}

/** Gives the text of the keyword file that a string names. */
export type KeywordFiles = (name: PlistString) => SourceText

/** A bundle keeps its keyword files in the folder `Resources`, beside its `Info.plist`. */
export function keywordFiles(includes: IncludeReader, inBundle: boolean): KeywordFiles {
  // The languages of a bundle may share a file, which then counts once towards the limits.
  const known = new Map<string, SourceText>()
  return ({ text, place }) => {
    const name = text.trim()
    const fail = (fault: string, options?: ErrorOptions): never => {
      throw new LanguageError(`The keyword file ${quote(withoutQuery(name))} ${fault}`, place, options)
    }
    const source = known.get(name) ?? includes.read(name, fail, inBundle ? [`Resources/${name}`] : [])
    known.set(name, source)
    return source
  }
}

/** The keyword sets, in the order in which they are asked. */
export function readKeywords(top: Fields<TopKey>, kinds: KindReader, files: KeywordFiles): KeywordSet[] {
  const sets: KeywordSet[] = []
  let count = 0

  function readFile(name: PlistString): string[] {
    const source = files(name)
    if (/^\s*<(!doctype\s+)?html\b/i.test(source.text)) refuseOtherFormats(source, "plist")
    const words: string[] = []
    for (const [line] of source.text.matchAll(/\S.*/g)) {
      words.push(line.trimEnd())
      if (words.length > MAX_KEYWORDS) break
    }
    return words
  }

  function add<Key extends string>(fields: Fields<Key>, listKey: Key, fileKey: Key, kind: () => number) {
    const file = fields.string(fileKey)
    const words = fields.texts(listKey).concat(file ? readFile(file) : [])
    const { place } = file ?? fields.value(listKey) ?? fields
    count += words.length
    if (count > MAX_KEYWORDS)
      throw new LanguageError(`There are more than ${formatCount(MAX_KEYWORDS)} keywords, the limit.`, place)
    if (words.length) sets.push({ kind: kind(), words, line: place.line, column: place.column })
  }

  for (const entry of top.dictionaries("BBLMKeywords"))
    add(entry, "Keywords", "KeywordFileName", () => kinds.of(entry))
  add(top, "BBLMKeywordList", "BBLMKeywordFileName", () => kinds.builtIn("keyword"))
  add(top, "BBLMPredefinedNameList", "BBLMPredefinedNameFileName", () => kinds.builtIn("predefined-symbol"))
  return sets
}

/** The entries of `BBLMKeywordPatterns` that compile, as far as the limits allow. */
export function readKeywordPatterns(
  top: Fields<TopKey>,
  kinds: KindReader,
  set: PatternSet,
): CodelessDefinition["keywordPatterns"] {
  const compiler = new PatternCompiler(set)
  const found: (PatternSource & { kind: number })[] = []
  let size = 0
  for (const entry of top.dictionaries("BBLMKeywordPatterns")) {
    if (found.length === MAX_KEYWORD_PATTERNS || size > MAX_KEYWORD_PATTERNS_SIZE) {
      const limit = `${MAX_KEYWORD_PATTERNS} patterns, or ${formatCount(MAX_KEYWORD_PATTERNS_SIZE)} items in all`
      top.warn(
        entry.place,
        `From here on the keyword patterns are past the limit of ${limit}, and are not used.`,
      )
      break
    }
    const value = entry.string("Pattern")
    const text = value && new PatternText("BBLMKeywordPatterns", value, top.warn)
    if (!text?.source) {
      top.warn(entry.place, 'This entry has no "Pattern". It is passed over.')
      continue
    }
    const pattern = text.attempt(onWarning => compiler.wholeWord(text.source, onWarning))
    // A pattern that is refused may have cost as much to compile as a large one.
    size += text.length + (pattern?.size ?? MAX_KEYWORD_PATTERNS_SIZE / 10)
    if (pattern) found.push({ ...text.stored, kind: kinds.of(entry) })
  }
  return found
}
