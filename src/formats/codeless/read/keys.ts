import type { patternKeys } from "../definition.js"

export const topKeys = [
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

export const featureKeys = [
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

export const suffixKeys = ["BBLMLanguageSuffix", "BBLMIsSourceKind", "BBLMIsHeaderKind"] as const

/** Keys that need native code, or are notes for people. */
export const harmlessKey = new RegExp(
  "^(CFBundle.*|(BBLM)?(Author|Version|Copyright|URL)|BBLM(MainFunctionName|CanGuessLanguage|SupportsWordLookup|" +
    "UseHTMLFileSearchRules|FunctionScannerDoesFoldsToo|FilenameExtensions|LanguageServerInfo|DashDocsets|" +
    "BalanceSpecialRunKinds|FiltersRunsForSpellChecking|CanResolveIncludeFiles))$",
)

export type TopKey = (typeof topKeys)[number]
export type FeatureKey = (typeof featureKeys)[number] | (typeof patternKeys)[keyof typeof patternKeys]
export type SuffixKey = (typeof suffixKeys)[number]
