import { Matcher } from "../../../match/matcher.js"
import { entryOf, MATCH } from "../../../match/table.js"
import { cached, memoized } from "../../../util/cache.js"
import { type CompletionEntry, foldCase, type LanguageContext } from "../../../module/context.js"
import type { LanguageModule } from "../../../module/module.js"
import type { Comment, Completion, Rule } from "../grammar.js"
import type { ReadyContext } from "./runtime.js"
import type { Frame, ScanState } from "./state.js"

/** How many lists of completions a context keeps. */
const MAX_LISTS = 64

/** The pattern of a context that matches at the start of `text`, or a negative number. */
export function patternAtStart({ table }: ReadyContext, text: string): number {
  // With a space before it, the text escapes the rules of each line.
  const row = [10, 32].map(before => entryOf(table, 0, table.columns[before])).find(row => row > 0)!
  return MATCH - new Matcher(text, text.length, { passes: () => false }).match(table, row, 0)
}

/** Tells the editor's features what holds in a state. */
export function contextOf(module: LanguageModule, state: ScanState): LanguageContext {
  const { context } = state.frame
  const { grammar, host } = context.language
  const { comments = [], indentAfter, outdentBefore, closeBrackets } = grammar
  const { ignoreCase, closesTags, wordChars = grammar.wordChars } = context.source
  const frames: Frame[] = []
  for (let at: Frame | undefined = state.frame; at; at = at.parent) frames.unshift(at)
  const stack = frames.map(({ context }) => context.source.name)
  const inherited = <Key extends "lineComment" | "blockComment" | "spellcheck">(key: Key) =>
    frames.findLast(({ context }) => context.source[key] !== undefined)?.context.source[key]
  const line: Comment | undefined =
    comments[inherited("lineComment") ?? comments.findIndex(({ end }) => end === undefined)]
  const block: Comment | undefined =
    comments[inherited("blockComment") ?? comments.findIndex(({ end }) => end !== undefined)]
  const completions = (): readonly CompletionEntry[] => completionsIn(state, frames)
  return (
    host.embedding?.contextOf(state.frame, stack) ?? {
      language: module,
      stack,
      completions,
      ignoreCase,
      closesTags,
      ...host.references?.helpIn(context, completions),
      comments: {
        ...(line && { line: line.start }),
        ...(block?.end !== undefined && { block: { open: block.start, close: block.end } }),
      },
      indentAfter,
      outdentBefore,
      closeBrackets,
      wordChars,
      spellcheck: inherited("spellcheck") ?? grammar.spellcheck,
    }
  )
}

/** The completions of a context, and the lists made from them for each outcome of their conditions. */
const offersOf = /* @__PURE__ */ memoized(({ rules, source, language }: ReadyContext) => {
  const all = [...rules.flatMap(offersOfRule), ...(source.completions ?? [])].filter(offer =>
    language.allows(offer.when),
  )
  const conditional = all.filter(offer => offer.condition || offer.for || offer.after)
  return { all, conditional, lists: new Map<string, readonly CompletionEntry[]>() }
})

function offersOfRule({
  offersWords: type,
  pattern,
  after,
  reference,
  completions = [],
}: Rule): Completion[] {
  // Words that need a certain flag are always offered, since a rule of each line may be about to set it.
  const flags = after?.includes(0) ? after : undefined
  return type ? [{ label: pattern, list: true, type, reference, after: flags }] : completions
}

function completionsIn(state: ScanState, frames: readonly Frame[]): readonly CompletionEntry[] {
  const { context } = state.frame
  const { language } = context
  const { all, conditional, lists } = offersOf(context)
  const fold = (name: string): string => foldCase("/" + name, context.source)
  const names = frames.map(({ name }) => name).filter(Boolean)
  const path = names
    .filter((name, i) => name !== names[i - 1])
    .map(fold)
    .join("")
  const applies = (offer: Completion): boolean =>
    (language.offers?.(offer, state) ?? true) &&
    (offer.after?.includes(state.flag) ?? true) &&
    (offer.for?.some(name => path.endsWith(fold(name))) ?? true)
  if (lists.size > MAX_LISTS) lists.clear()
  return cached(lists, conditional.map(offer => +applies(offer)).join(""), () => {
    const distinct = new Map<string, CompletionEntry>()
    for (const {
      label: labels,
      list,
      insert: text,
      backUp,
      type,
      reopen,
      inBlock,
      reference: index,
    } of all.filter(applies)) {
      const reference = language.host.references?.at(index)
      for (const label of list ? labels.split(" ") : [labels]) {
        const insert = list ? text?.split("%").join(label) : text
        cached(distinct, [label, insert, inBlock].join("\0"), () => ({
          label,
          insert,
          backUp,
          type,
          reopen,
          inBlock,
          reference,
        }))
      }
    }
    return [...distinct.values()]
  })
}
