// Finds at once all the faults that a scan would find only as it came to them, and some that it would not.
import { findRunaway, Pattern } from "../../match/backtrack/index.js"
import type { LanguageWarning } from "../../module/errors.js"
import { quote } from "../io/source.js"
import type { TextMateDefinition } from "./definition.js"
import { isData, textOf } from "./read/data-file.js"
import type { Grammar } from "./rules/grammar.js"
import { Library } from "./rules/library.js"
import type { Rule } from "./rules/rule.js"
import { Candidate, type PatternKey } from "./search/candidate.js"
import { readConfiguration } from "./structure/configuration.js"

/** Every rule of a grammar, whether its top patterns lead there or not. */
export function allRules(grammar: Grammar): Rule[] {
  const { repository, injections } = grammar.file.data
  for (const named of [repository, injections]) {
    for (const data of isData(named) ? Object.values(named) : []) if (isData(data)) grammar.ruleOf(data)
  }
  return [...grammar.knownRules]
}

/** The scope names of the other grammars that one includes. */
export function includedScopes(grammar: Grammar): Set<string> {
  const includes = allRules(grammar).flatMap(rule => rule.entries.map(entry => textOf(entry.include) ?? ""))
  return new Set(
    includes
      .map(include => include.split("#")[0])
      .filter(scope => scope && scope[0] !== "$" && scope !== grammar.scopeName),
  )
}

function checkPattern(library: Library, rule: Rule, key: PatternKey, source: string): void {
  const candidate = new Candidate(library, rule, key, source)
  const runaway = candidate.compile() && findRunaway(new Pattern(candidate.regex.syntax!, []))
  if (!runaway) return
  const start = runaway.prefix && `${quote(runaway.prefix)} followed by `
  candidate.warn(
    `can run away, as on ${start}${quote(runaway.repeated)} many times. ` +
      "Let its repeats match such text in only one way, or make them possessive.",
  )
}

function checkRule(library: Library, rule: Rule): void {
  const { type, data } = rule
  if (type !== "group") {
    const key = type === "match" ? "match" : "begin"
    checkPattern(library, rule, key, String(data[key]))
  }
  if (type === "span" && !textOf(data.end)) rule.warn('has no "end", so it ends where it begins.')
  else if (type === "span" || type === "while")
    checkPattern(
      library,
      rule,
      type === "span" ? "end" : "while",
      rule.closerWith(() => "x"),
    )
  for (const entry of rule.entries) {
    const include = textOf(entry.include)
    if (!include?.startsWith("#") || library.resolve(entry, rule)) continue
    // A rule that is only an include has no entry of its own in the file.
    rule.grammar.warn(
      data.patterns ? entry : data,
      `names ${quote(include)}, which is not in the repository.`,
      "include",
    )
  }
  library.rulesIn(rule)
}

/** Checks the main grammar and the configuration. Other grammars are taken to be absent, which is no fault. */
export function checkTextMate({ grammar, configuration }: TextMateDefinition): LanguageWarning[] {
  const warnings: LanguageWarning[] = []
  const library = new Library(
    grammar,
    () => undefined,
    warning => warnings.push(warning),
  )
  for (const rule of allRules(library.base)) checkRule(library, rule)
  if (configuration) readConfiguration(configuration, library.warn)
  return warnings
}
