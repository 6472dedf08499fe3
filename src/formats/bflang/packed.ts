import { PatternParser } from "../../match/dfa/parse.js"
import { cached } from "../../util/cache.js"
import type { RunKind } from "../../module/kinds.js"
import type { Completion, Context, Grammar, MatchEffect, Rule } from "./grammar.js"

/** A `Grammar` as a compiled module holds it, with what repeats taken out. */
export interface PackedGrammar extends Omit<Grammar, "kinds" | "contexts"> {
  /** A name alone is that of the kind's tag too, and its spelling is not checked. */
  kinds: (RunKind | string)[]
  contexts: PackedContext[]
  /** The contexts' lists of completions, each once. */
  offers: Completion[][]
}

interface PackedContext extends Omit<Context, "completions"> {
  /** Each is the step from the one before. Most are 1, since rules are numbered as they come. */
  rules: number[]
  /** An index in `offers`. */
  completions?: number
}

/** Puts its `Code` in the place of each pattern. That of a literal is itself, and lists of words stay lists. */
function withPatternsParsed({ defines, ...grammar }: Grammar): Grammar {
  const parser = new PatternParser(new Map(defines))
  const used = new Set(grammar.contexts.flatMap(context => context.rules))
  const rules = grammar.rules.map((rule, index): Rule => {
    const parsed = <T extends MatchEffect>(piece: T): T => ({
      ...piece,
      pattern: parser.parse(piece.pattern, rule.ignoreCase),
    })
    if (!used.has(index)) return { pattern: "" }
    if (rule.syntax === "words") return rule
    if (rule.syntax === "literal") return { ...rule, syntax: undefined }
    return rule.parts ? { ...rule, parts: rule.parts.map(parsed) } : parsed(rule)
  })
  return { ...grammar, rules, subPatterns: parser.subPatterns }
}

export function pack(source: Grammar): PackedGrammar {
  const grammar = source.dialect === "runs" ? withPatternsParsed(source) : source
  const offers = new Map<string, number>()
  const offered = (completions: Completion[]): number =>
    cached(offers, JSON.stringify(completions), () => offers.size)
  const contexts = grammar.contexts.map(({ rules, completions, ...context }) => ({
    ...context,
    rules: rules.map((rule, i) => rule - (rules[i - 1] ?? 0)),
    completions: completions && offered(completions),
  }))
  const kinds = grammar.kinds.map(kind => {
    const { name, tag, spellcheck, ...others } = kind
    return tag === name && spellcheck === false && !Object.keys(others).length ? name : kind
  })
  return { ...grammar, kinds, contexts, offers: [...offers.keys()].map(json => JSON.parse(json)) }
}

export function unpack({ kinds, contexts, offers, ...grammar }: PackedGrammar): Grammar {
  return {
    ...grammar,
    kinds: kinds.map(kind =>
      typeof kind === "string" ? { name: kind, tag: kind, spellcheck: false } : kind,
    ),
    contexts: contexts.map(context => {
      let rule = 0
      return {
        ...context,
        rules: context.rules.map(step => (rule += step)),
        completions: offers[context.completions!],
      }
    }),
  }
}
