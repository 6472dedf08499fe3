import { findRunaway, type Pattern } from "../../match/backtrack/index.js"
import type { LanguageWarning } from "../../module/errors.js"
import { quote } from "../io/source.js"
import { patternKeys, type CodelessDefinition, type PatternRole, type PatternSource } from "./definition.js"
import { wordCharactersOf } from "./module.js"
import { callsAny, PatternCompiler } from "./patterns.js"

/** Finds what loading does not look for: patterns that can run away, and keywords that can never match. */
export function checkCodeless(definition: CodelessDefinition): LanguageWarning[] {
  const { file } = definition
  const warnings: LanguageWarning[] = []
  const compiler = new PatternCompiler(definition)

  function check(key: string, { line, column }: PatternSource, pattern: Pattern): boolean {
    const found = findRunaway(pattern)
    if (!found) return false
    const start = found.prefix && `${quote(found.prefix)} followed by `
    const message =
      `${quote(key)} can run away, as on ${start}${quote(found.repeated)} many times. ` +
      "Let its repeats match such text in only one way, or make them possessive."
    warnings.push({ file, line, column, message })
    return true
  }

  const faulty: PatternRole[] = []
  for (const [role, source] of Object.entries(definition.patterns) as [PatternRole, PatternSource][])
    if (!callsAny(source, faulty) && check(patternKeys[role], source, compiler.get(role)!)) faulty.push(role)
  for (const source of definition.keywordPatterns)
    check("BBLMKeywordPatterns", source, compiler.wholeWord(source.source))

  const characters = wordCharactersOf(definition)
  for (const { words, line, column } of definition.keywords) {
    const lost = words.filter(word => characters.skip(word, 0, word.length) < word.length)
    if (!lost.length) continue
    const message =
      `${lost.length} of these keywords, such as ${quote(lost[0])}, can never match: not all their characters are ` +
      'word characters. Add those to "Identifier and Keyword Character Class", or use a "Keyword Pattern".'
    warnings.push({ file, line, column, message })
  }
  return warnings
}
