import { escapeForDfa } from "../../../match/dfa/parse.js"
import { isForNames } from "../../../module/marks.js"
import type { MatchEffect, Rule } from "../grammar.js"
import { MAX_DEPTH } from "../scan/state.js"
import { compact, type GrammarBuilder } from "./builder.js"
import { completionType, readCompletion } from "./completions.js"
import type { Contexts } from "./content.js"
import { type Item, wordsOf } from "./item.js"
import { readMatchEffect } from "./match-effects.js"

/** Reads an `<element>` or a `<words>`. */
export function readRule(builder: GrammarBuilder, contexts: Contexts, item: Item): Rule {
  const pair = item.oneOf("pair", ["name", "tag"])
  const parts = item.all("part").map(part => {
    const pattern = part.get("pattern") ?? escapeForDfa(part.need("text"))
    contexts.checker.checkSyntax(part, pattern)
    return readMatchEffect(builder, part, pattern, pair === "tag")
  })
  const { pattern, syntax } = patternOf(item, parts)
  const rule: Rule = {
    ...readMatchEffect(builder, item, pattern, pair === "tag"),
    ...builder.flagsOf(item),
    syntax,
    parts: parts.length ? parts : undefined,
    ignoreCase: item.flag("case_insens") || undefined,
    pairsByName: pair && true,
    leave: item.count("ends_context", MAX_DEPTH) || undefined,
    enter: contexts.targetsOf(item).map(target => contexts.indexOf(target)),
    nextLine: item.flag("next_line") || undefined,
    continuesLine: item.flag("continues_line") || undefined,
    countsDown: countIndexesOf(item),
    standsFor: item.get("stands_for") || undefined,
    peek: item.flag("peek") || undefined,
    eachLine: item.flag("each_line") || undefined,
    reference: builder.helpText(item),
  }
  const type = item.get("complete") ?? completionType(builder.grammar.kinds[rule.kind ?? 0])
  rule.offersWords = syntax === "words" && type !== "none" ? type : undefined
  rule.completions = item
    .all("autocomplete")
    .map(child => compact({ ...readCompletion(builder, child), when: builder.when(child) }))
  checkEffects(item, rule, contexts.checker.check(item, rule))
  return withoutLonePart(builder, rule)
}

/** A part that is the whole match and has only marks for names becomes one with its rule, which scans faster. */
function withoutLonePart({ grammar }: GrammarBuilder, rule: Rule): Rule {
  if (rule.parts?.length !== 1) return rule
  const [{ pattern, marks = [], ...others }] = rule.parts
  if (Object.keys(others).length || !marks.every(mark => isForNames(grammar.marks[mark]))) return rule
  return { ...rule, pattern, parts: undefined, marks: [...(rule.marks ?? []), ...marks] }
}

/** What a rule matches: its words, its `text`, its `pattern` or its parts. It must have just one of them. */
function patternOf(item: Item, parts: readonly MatchEffect[]): Pick<Rule, "pattern" | "syntax"> {
  const words = item.name === "words" ? [...new Set(wordsOf(item.element.text))].join(" ") : undefined
  if (words === "") item.fail("This <words> has no words.")
  const text = item.get("text")
  const given = [words, text, item.get("pattern"), parts.length ? "" : undefined].filter(
    one => one !== undefined,
  )
  if (given.length !== 1) item.fail('An <element> needs just one of "text", "pattern" and <part> children.')
  return { pattern: given[0], syntax: words ? "words" : text ? "literal" : undefined }
}

/** The counts that `counts_down` lists. A file numbers them from 1. */
function countIndexesOf(item: Item): number[] | undefined {
  const numbers = wordsOf(item.get("counts_down"))
  if (numbers.some(number => !/^[1-9]$/.test(number)))
    item.fail('"counts_down" should list numbers from 1 to 9, one for each part with capture="count".')
  return numbers.length ? numbers.map(number => Number(number) - 1) : undefined
}

/** Reports effects that cannot work as they are combined. */
function checkEffects(item: Item, rule: Rule, canBeEmpty: boolean): void {
  const enters = !!rule.enter?.length
  if (rule.nextLine && !enters) item.fail('"next_line" needs a context to enter.')
  const changesState = enters || rule.leave || rule.eachLine || rule.sets !== undefined || rule.after
  if ((canBeEmpty || rule.peek) && !changesState)
    item.warn("This rule can match without taking any text, and then changes nothing. Use + for *.")
  const captures = [rule, ...(rule.parts ?? [])].some(effect => effect.capture)
  if (captures && !enters && !rule.pairsByName)
    item.warn("What this rule captures is lost, since it enters no context.")
  if (rule.capture === "count") item.fail('capture="count" belongs on a <part>.')
  if (rule.peek && rule.parts?.some(part => part.marks)) item.warn('With "peek", the parts set no marks.')
}
