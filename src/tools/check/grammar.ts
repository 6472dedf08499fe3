// The deep checks of `syntax-runs check`: rules that never match, endless contexts and runaway patterns.
import type { Context, Grammar, Rule } from "../../formats/bflang/grammar.js"
import { printable, quote, startOf } from "../../formats/io/source.js"
import type { LanguageWarning, Place } from "../../module/errors.js"
import { patternOf, wholeTable } from "../tables.js"
import { endlessContexts } from "./endless.js"
import { contestOf, unstoppablePatterns } from "./winners.js"

/** It takes long to find that a table is too big. After this many such tables, no more are built. */
const MAX_OVERSIZED = 3
/** How many rules of such a context are tried alone, to find the one at fault. */
const MAX_SUSPECTS = 200

const quoted = (rule: Rule): string => quote(patternOf(rule))

/** Finds the faults that show only once every table is built. */
export function checkGrammar(grammar: Grammar): LanguageWarning[] {
  const warnings: LanguageWarning[] = []
  const warn = ({ place }: { place?: Place }, message: string) =>
    warnings.push({ ...(place ?? startOf(grammar.name)), message })
  const rulesOf = (context: Context) => context.rules.map(index => grammar.rules[index])
  const live = new Map<Context, readonly Rule[]>()
  const rivals = new Map<Rule, Rule>()
  let oversized = 0

  for (const context of grammar.contexts) {
    const rules = rulesOf(context)
    live.set(context, rules)
    if (oversized >= MAX_OVERSIZED) continue
    const whole = wholeTable(context, grammar)
    if (!whole) {
      oversized++
      const culprit = oversizedRule(context, grammar)
      const outcome = `is past the limit, so the text of the context ${quote(context.name)} stays plain`
      if (culprit)
        warn(culprit, `The pattern ${quoted(culprit)} runs away: its table ${outcome}. Simplify it.`)
      else warn(context, `The table ${outcome}. Simplify its patterns, or divide them among contexts.`)
      continue
    }
    const contest = contestOf(whole, rules)
    live.set(context, [...contest.winners])
    for (const [rule, rival] of contest.rivals) rivals.set(rule, rival)
    for (const pattern of unstoppablePatterns(whole))
      warn(
        rules[pattern],
        `The pattern ${quoted(rules[pattern])} can run away: no character stops it before the end of the ` +
          "document. Leave its closer or the line break out of the repeated set, or use a context.",
      )
  }

  // Shared rules may well lose in one context, and one element may make several rules. It is a fault only if
  // nothing of an element ever wins.
  const keyOf = ({ place }: Rule) => JSON.stringify(place)
  const settled = new Set([...live.values()].flatMap(rules => rules.map(keyOf)))
  for (const rule of new Set(grammar.contexts.flatMap(rulesOf))) {
    if (settled.has(keyOf(rule))) continue
    settled.add(keyOf(rule))
    const rival = rivals.get(rule)
    if (!isOverridden(rule, rival, grammar))
      warn(rule, `The pattern ${quoted(rule)} can never match: ${whyDead(rule, rival, grammar)}`)
  }

  for (const context of endlessContexts(grammar, context => live.get(context)!))
    warn(
      context,
      `The context ${quote(context.name)} cannot end, so it takes the rest of the document. ` +
        'Give it a pattern with ends_context="1" that can match.',
    )
  return warnings
}

function oversizedRule(context: Context, grammar: Grammar): Rule | undefined {
  const suspects = context.rules.filter(index => (grammar.rules[index].syntax ?? "regex") === "regex")
  const index = suspects
    .slice(0, MAX_SUSPECTS)
    // A copy of the grammar has a budget of its own.
    .find(index => !wholeTable({ ...context, rules: [index] }, { ...grammar }))
  return index === undefined ? undefined : grammar.rules[index]
}

/** Putting a rule before that of a shared include is how a language in the runs dialect departs from it. */
function isOverridden({ place }: Rule, rival: Rule | undefined, grammar: Grammar): boolean {
  const included = !!place?.file.endsWith(".bfinc")
  return grammar.dialect === "runs" && included && !!rival && rival.place?.file !== place?.file
}

function whyDead(rule: Rule, rival: Rule | undefined, grammar: Grammar): string {
  if (rival?.place) {
    const { file, line } = rival.place
    const where = file === rule.place?.file ? `line ${line}` : `${printable(file)}:${line}`
    const remedy =
      grammar.dialect === "runs" ? "Move this one before it, or remove it." : "Remove one of them."
    return `${quoted(rival)} at ${where} wins over it. ${remedy}`
  }
  if (rule.after?.every(flag => flag && !grammar.rules.some(other => other.sets === flag)))
    return "no rule sets a flag that it comes after. Check the flag's name."
  return grammar.dialect === "runs"
    ? "no text fits it. Check its sets and what it looks ahead or behind for."
    : "other patterns take all of its text. Remove it, or make them narrower."
}
