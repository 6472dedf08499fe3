// Sorts out the forms in which a caller hands over grammars, a theme and a configuration.
import { LanguageError } from "../../../module/errors.js"
import type { FileContent } from "../../io/decode.js"
import { startOf } from "../../io/source.js"
import type { TextMateDefinition } from "../definition.js"
import type { GrammarSource, TextMateOptions, TextMateSource } from "../options.js"
import { scopeNameOf } from "../rules/grammar.js"
import { scopeMatches } from "../rules/selector.js"
import { type DataFile, dataFile, isData, type Path, stringsOf, textOf } from "./data-file.js"
import type { ParsedText } from "./text-file.js"

/** Parses a file. A page that has only objects does without the parsers. */
export type ParseText = (content: FileContent, file: string) => ParsedText

const isContent = (source: unknown): source is FileContent =>
  typeof source === "string" || ArrayBuffer.isView(source)
const isScopeName = (source: unknown): source is string =>
  typeof source === "string" && /^[\w.+#-]+$/.test(source)
const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  isData(value) && typeof value.then === "function"

/** Reads the files of a language. Throws a `LanguageError`. */
export function readSources(
  source: GrammarSource,
  options: TextMateOptions,
  parseText?: ParseText,
): TextMateDefinition {
  function parse(source: TextMateSource, file: string): ParsedText {
    if (parseText && isContent(source)) return parseText(source, file)
    if (!isData(source) || isPromise(source))
      throw new TypeError(
        `The ${file} must be a string, a Uint8Array or an object. If it is a promise, await it.`,
      )
    const isModule = isData(source.default) && source.scopeName === undefined
    return { value: isModule ? source.default : source, placeOf: () => startOf(file) }
  }

  function readOther(source: TextMateSource | undefined, what: string): DataFile | undefined {
    if (source === undefined) return undefined
    const { value, placeOf } = parse(source, what)
    return dataFile(value, what, what, placeOf)
  }

  /** The grammars that have been handed over, by scope name. */
  const atHand = new Map<string, DataFile>()

  /** Gives the last grammar of a source, and keeps them all at hand. */
  function readGrammars(source: GrammarSource, file: string): DataFile {
    const { value, placeOf } = parse(source, file)
    const grammars = Array.isArray(value)
      ? value.map((item, index) =>
          dataFile(item, file, "TextMate grammar", (path: Path) => placeOf([index, ...path])),
        )
      : [dataFile(value, file, "TextMate grammar", placeOf)]
    if (!grammars.length) throw new LanguageError("The list of grammars is empty.", placeOf([]))
    for (const grammar of grammars) atHand.set(scopeNameOf(grammar), grammar)
    return grammars.at(-1)!
  }

  function find(scopeName: string): ReturnType<TextMateDefinition["find"]> {
    if (atHand.has(scopeName)) return atHand.get(scopeName)
    const read = (found: GrammarSource | null | undefined): DataFile | undefined => {
      if (found === null || found === undefined) return undefined
      const last = readGrammars(found, scopeName)
      return atHand.get(scopeName) ?? last
    }
    const found = options.grammars?.(scopeName)
    return isPromise(found)
      ? Promise.resolve(found as PromiseLike<GrammarSource | undefined>).then(read)
      : read(found)
  }

  const grammar = readGrammars(source, options.file ?? "grammar")
  const suggested = [...atHand.values()].filter(
    ({ data }) =>
      textOf(data.injectionSelector) &&
      stringsOf(data.injectTo).some(name => scopeMatches(scopeNameOf(grammar), name)),
  )
  const listed = (options.injections ?? []).map(each =>
    isScopeName(each) ? each : readGrammars(each, "injection"),
  )
  const theme = readOther(options.theme, "theme")
  if (theme && !Array.isArray(theme.data.tokenColors ?? theme.data.settings) && !isData(theme.data.colors))
    throw new LanguageError(
      'This is not a theme: it needs a list "tokenColors" or "settings".',
      theme.placeOf([]),
    )
  return {
    grammar,
    find,
    injections: [...new Set([...suggested, ...listed])],
    configuration: readOther(options.configuration, "configuration"),
    theme,
    outline: options.outline,
    onWarning: options.onWarning,
  }
}
