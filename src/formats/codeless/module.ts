import { CharSet } from "../../match/backtrack/index.js"
import type { CompletionEntry, LanguageContext } from "../../module/context.js"
import { LanguageError, type LanguageWarning } from "../../module/errors.js"
import { WordCharacters } from "../common/word-characters.js"
import type { LanguageModule } from "../../module/module.js"
import type { Scan } from "../../module/scan.js"
import type { CodelessDefinition } from "./definition.js"
import { CodelessScanner } from "./scan/scanner.js"
import { sameState, startState, type CodelessState } from "./scan/state.js"
import { structureMarks } from "./scan/structure.js"

/** CodeMirror's completion types, by the tags of the run kinds that they suit. */
const completionTypes = new Map([
  ["typeName.standard", "type"],
  ["className", "class"],
  ["variableName.special", "variable"],
  ["number", "constant"],
])

export function wordCharactersOf(definition: CodelessDefinition): WordCharacters {
  const set = new CharSet(definition.wordCharacters, definition.ignoreCase ? "iu" : "u")
  return new WordCharacters(code => set.has(code))
}

function completionsOf({ keywords, kinds }: CodelessDefinition): CompletionEntry[] {
  const entries = new Map<string, CompletionEntry>()
  for (const { kind, words } of keywords) {
    const type = completionTypes.get(kinds[kind].tag ?? "") ?? "keyword"
    for (const label of words) if (!entries.has(label)) entries.set(label, { label, type })
  }
  return [...entries.values()]
}

/** Makes a language of a definition. Its patterns are compiled on the first scan. */
export function codelessModule(
  definition: CodelessDefinition,
  onWarning?: (warning: LanguageWarning) => void,
): LanguageModule {
  const { id, name, file, structure, referenceUrl } = definition
  const words = wordCharactersOf(definition)
  const reported = new Set<unknown>()
  let scanner: CodelessScanner | undefined
  let completions: CompletionEntry[] | undefined

  function reportRunaways(scan: Scan) {
    scanner!.eachRunaway((key, source) => {
      if (reported.has(source)) return
      reported.add(source)
      const place = { file, line: source?.line ?? 1, column: source?.column ?? 1 }
      const message =
        `"${key}" takes too many steps on some text, and counts as not matching there. ` +
        "Make sure that its repeats and alternatives cannot match the same text in several ways."
      if (onWarning) onWarning({ ...place, message })
      else scan.fault(new LanguageError(message, place))
    })
  }

  const module: LanguageModule<CodelessState> = {
    id,
    name,
    aliases: [...new Set([name.toLowerCase(), id.toLowerCase()])],
    files: definition.files,
    kinds: definition.kinds,
    marks: structureMarks,
    outlineKinds: definition.outlineKinds,
    droppedPaths: definition.droppedPaths,
    startState,
    sameState,
    scan(scan, state) {
      scanner ??= new CodelessScanner(definition, words)
      const after = scanner.scan(scan, state)
      reportRunaways(scan)
      return after
    },
    contextOf: state => (state.region ? inRegion : inCode),
    referenceUrl: referenceUrl
      ? word =>
          referenceUrl.split("__SYMBOLNAME__").join(encodeURIComponent(word.replace(/\p{Cs}/gu, "\ufffd")))
      : undefined,
  }
  const common = {
    language: module,
    ignoreCase: definition.ignoreCase,
    comments: definition.comments,
    wordChars: words.punctuation,
  }
  const inRegion: LanguageContext = { ...common, stack: ["code", "comment or string"] }
  const inCode: LanguageContext = {
    ...common,
    stack: ["code"],
    indentAfter: structure.openBlock.map(token => token.trim()).filter(Boolean),
    outdentBefore: structure.closeBlock.map(token => token.trim()).filter(Boolean),
    completions: definition.completesKeywords ? () => (completions ??= completionsOf(definition)) : undefined,
  }
  return module
}
