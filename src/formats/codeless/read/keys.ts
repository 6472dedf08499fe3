import { quote } from "../../text/source.js"
import { patternKeys } from "../definition.js"
import { Fields } from "./fields.js"

const topKeys = [
  "BBEditDocumentType",
  "com.barebones.DocumentType",
  "BBLMLanguageDisplayName",
  "BBLMLanguageCode",
  "BBLMColorsSyntax",
  "BBLMIsCaseSensitive",
  "BBLMScansFunctions",
  "BBLMSuffixMap",
  "BBLMFileNamesToMatch",
  "BBLMPreferredFilenameExtension",
  "BBLMKeywordList",
  "BBLMPredefinedNameList",
  "BBLMKeywordFileName",
  "BBLMPredefinedNameFileName",
  "BBLMKeywords",
  "BBLMKeywordPatterns",
  "BBLMCommentLineDefault",
  "BBLMCommentPrefixDefault",
  "BBLMCommentSuffixDefault",
  "BBLMSupportsTextCompletion",
  "BBLMCanSpellCheckCodeRuns",
  "BBLMReferenceSearchURLTemplate",
  "BBLMRunColors",
  "BBLMRunNames",
  "BBLMRunNameUIOrdering",
  "BBLMSpellableRunKinds",
  "BBLMNonSpellableRunKinds",
  "BBLMCompletableRunKinds",
  "BBLMNonCompletableRunKinds",
  "BBLMFunctionItemKinds",
  "BBLMDroppedFilePathStyle",
  "Language Features",
] as const

const featureKeys = [
  "Identifier and Keyword Characters",
  "Identifier and Keyword Character Class",
  "Open Line Comments",
  "Open Block Comments",
  "Close Block Comments",
  "Open Strings 1",
  "Close Strings 1",
  "Escape Char in Strings 1",
  "End-of-line Ends Strings 1",
  "Open Strings 2",
  "Close Strings 2",
  "Escape Char in Strings 2",
  "End-of-line Ends Strings 2",
  "Prefix for Functions",
  "Prefix for Procedures",
  "Open Parameter Lists",
  "Close Parameter Lists",
  "Open Statement Blocks",
  "Close Statement Blocks",
  "Terminator for Prototypes 1",
  "Terminator for Prototypes 2",
] as const

const suffixKeys = ["BBLMLanguageSuffix", "BBLMIsSourceKind", "BBLMIsHeaderKind"] as const

/** Keys that need native code, or are notes for people. */
const harmless = new RegExp(
  "^(CFBundle.*|(BBLM)?(Author|Version|Copyright|URL)|BBLM(MainFunctionName|CanGuessLanguage|SupportsWordLookup|" +
    "UseHTMLFileSearchRules|FunctionScannerDoesFoldsToo|FilenameExtensions|LanguageServerInfo|DashDocsets|" +
    "BalanceSpecialRunKinds|FiltersRunsForSpellChecking|CanResolveIncludeFiles))$",
)

export type TopKey = (typeof topKeys)[number]
export type FeatureKey = (typeof featureKeys)[number] | (typeof patternKeys)[keyof typeof patternKeys]
export type SuffixKey = (typeof suffixKeys)[number]

/** The dictionaries of a module, with each key in the one where it belongs. */
export interface Sections {
  readonly top: Fields<TopKey>
  readonly features: Fields<FeatureKey>
  readonly suffixes: readonly Fields<SuffixKey>[]
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j)
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1]
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + +(a[i] !== b[j])))
    row = next
  }
  return row[b.length]
}

/** The one known key that a misspelt key is nearest to. */
function nearest(key: string, known: readonly string[]): string | undefined {
  if (key.length > 100) return undefined
  const fold = (text: string) => text.toLowerCase().replace(/\s/g, "")
  const folded = fold(key)
  const distances = known
    .map(fold)
    .map(other => (Math.abs(other.length - folded.length) > 2 ? Infinity : editDistance(folded, other)))
  const least = Math.min(...distances)
  return least <= 2 && distances.indexOf(least) === distances.lastIndexOf(least)
    ? known[distances.indexOf(least)]
    : undefined
}

/** Past so many unknown keys, no more spellings are guessed. */
const MAX_GUESSES = 100

/** Finds the dictionaries of a module, and puts misspelt and misplaced keys right. */
export function sortKeys(top: Fields<TopKey>): Sections {
  const { warn } = top
  // The name of the features' own dictionary may be misspelt too.
  const featuresKey = top.value("Language Features")
    ? "Language Features"
    : [...top.entries.keys()].slice(0, MAX_GUESSES).find(key => nearest(key, ["Language Features"]))
  const features =
    top.dictionary<FeatureKey>(featuresKey as TopKey) ??
    new Fields<FeatureKey>({ place: top.place, entries: [] }, warn)

  const homes = new Map<string, { readonly fields?: Fields; readonly where: string }>()
  for (const key of topKeys) homes.set(key, { fields: top, where: "at the top level" })
  for (const key of [...featureKeys, ...Object.values(patternKeys)])
    homes.set(key, { fields: features, where: 'in "Language Features"' })
  for (const key of suffixKeys) homes.set(key, { where: 'in an item of "BBLMSuffixMap"' })
  let guesses = 0

  /** `suffix` is the home of the keys of a suffix, if they have one here. */
  function repair(fields: Fields, suffix?: Fields) {
    for (const [key, entry] of [...fields.entries]) {
      if (harmless.test(key)) continue
      const meant = homes.has(key) ? key : guesses++ < MAX_GUESSES && nearest(key, [...homes.keys()])
      if (!meant) {
        warn(entry.key.place, `The key ${quote(key)} is unknown and is passed over.`)
        continue
      }
      const { fields: home = suffix, where } = homes.get(meant)!
      if (meant === key && home === fields) continue
      const free = home && !home.value(meant)
      if (free) home.entries.set(meant, entry)
      const fault = meant === key ? `belongs ${where}` : `should be written ${quote(meant)}`
      const shown = quote(key).replace(/[^\S ]/g, space => `\\u{${space.charCodeAt(0).toString(16)}}`)
      warn(entry.key.place, `The key ${shown} ${fault}. It is ${free ? "read that way" : "passed over"}.`)
    }
  }

  repair(top)
  repair(features)
  const suffixes = top.dictionaries<SuffixKey>("BBLMSuffixMap")
  for (const suffix of suffixes) repair(suffix, suffix)
  return { top, features, suffixes }
}
