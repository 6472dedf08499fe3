import type { Code } from "../../match/dfa/code.js"
import { PatternParser } from "../../match/dfa/parse.js"
import type { RunKind } from "../../module/kinds.js"
import { cached } from "../../util/cache.js"
import type { Completion, Context, Grammar, MatchEffect, Rule } from "./grammar.js"

/** A `Grammar` as a compiled module holds it, with what repeats taken out. Other fields pass through as they are. */
export interface PackedGrammar<Pattern extends Code = string> extends Omit<
  Grammar<Pattern>,
  "kinds" | "contexts"
> {
  /** `"keyword"` is short for `{name: "keyword", tag: "keyword", spellcheck: false}`. */
  kinds: (RunKind | string)[]
  contexts: PackedContext[]
  /** The contexts' lists of completions. Many contexts have the same list, which is stored once. */
  offers: Completion[][]
}

interface PackedContext extends Omit<Context, "completions"> {
  /** An index in `PackedGrammar.offers`. */
  completions?: number
}

export function pack(source: Grammar): PackedGrammar<Code> {
  const grammar = source.dialect === "runs" ? withPatternsParsed(source) : source
  const offers: Completion[][] = []
  const indexes = new Map<string, number>()
  const indexOf = (list: Completion[]): number =>
    cached(indexes, JSON.stringify(list), () => offers.push(list) - 1)
  const contexts = grammar.contexts.map(({ completions, ...context }) => ({
    ...context,
    completions: completions && indexOf(completions),
  }))
  return { ...grammar, kinds: grammar.kinds.map(packKind), contexts, offers }
}

export function unpack<Pattern extends Code>(packed: PackedGrammar<Pattern>): Grammar<Pattern> {
  const { kinds, contexts, offers, ...grammar } = packed
  return {
    ...grammar,
    kinds: kinds.map(unpackKind),
    contexts: contexts.map(({ completions, ...context }) => ({
      ...context,
      completions: completions === undefined ? undefined : offers[completions],
    })),
  }
}

function packKind(kind: RunKind): RunKind | string {
  const { name, tag, spellcheck, ...others } = kind
  return tag === name && spellcheck === false && !Object.keys(others).length ? name : kind
}

function unpackKind(kind: RunKind | string): RunKind {
  return typeof kind === "string" ? { name: kind, tag: kind, spellcheck: false } : kind
}

/** Parses each pattern ahead of time, so that a page needs no parser. */
function withPatternsParsed({ defines, ...grammar }: Grammar): Grammar<Code> {
  const parser = new PatternParser(new Map(defines))
  const used = new Set(grammar.contexts.flatMap(context => context.rules))
  const rules = grammar.rules.map((rule, index): Rule<Code> => {
    const parse = ({ pattern }: MatchEffect): Code => parser.parse(pattern, rule.ignoreCase)
    // A rule that no context has only keeps the indexes of the others in place.
    if (!used.has(index)) return { pattern: "" }
    if (rule.syntax === "words") return rule
    // The code for a literal is its text.
    if (rule.syntax === "literal") return { ...rule, syntax: undefined }
    if (rule.parts) return { ...rule, parts: rule.parts.map(part => ({ ...part, pattern: parse(part) })) }
    return { ...rule, pattern: parse(rule) }
  })
  return { ...grammar, rules, subPatterns: parser.subPatterns }
}
