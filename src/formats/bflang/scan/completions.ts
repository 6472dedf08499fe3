import type { Code } from "../../../match/dfa/code.js"
import { type CompletionEntry, foldCase } from "../../../module/context.js"
import { cached, memoized } from "../../../util/cache.js"
import type { Completion, Rule } from "../grammar.js"
import type { HelpTexts } from "../help-texts.js"
import type { ReadyContext } from "./ready-context.js"
import type { GrammarRuntime } from "./runtime.js"
import type { Frame, ScanState } from "./state.js"

/** How many lists of completions a context keeps. */
const MAX_LISTS = 64

/** What a context can offer. */
interface Offers {
  readonly all: readonly Completion[]
  /** The completions that depend on the state. */
  readonly conditional: readonly Completion[]
  /** The finished lists, by which of `conditional` apply: `"101"` for the first and the third. */
  readonly lists: Map<string, readonly CompletionEntry[]>
}

/** The completions in a state, whose stack of contexts is `frames`. The same completions come as the same array. */
export function completionsIn(
  runtime: GrammarRuntime,
  state: ScanState,
  frames: readonly Frame[],
): readonly CompletionEntry[] {
  const { all, conditional, lists } = offersOf(state.frame.context, runtime)
  const applies = testFor(runtime, state, frames)
  if (lists.size > MAX_LISTS) lists.clear()
  const key = conditional.map(offer => (applies(offer) ? "1" : "0")).join("")
  return cached(lists, key, () => {
    const takesAll = offerIn(runtime, state, frames)?.words !== false
    const entries = all.filter(
      entry => !entry.offer && applies(entry) && (takesAll || asksForItsPlace(entry)),
    )
    return spellOut(entries, runtime.helpTexts)
  })
}

/** The first `<offer>` that applies in a state. */
export function offerIn(
  runtime: GrammarRuntime,
  state: ScanState,
  frames: readonly Frame[],
): Completion["offer"] {
  const { source } = state.frame.context
  const offers = source.completions?.filter(({ offer, when }) => offer && runtime.allows(when))
  return offers?.length ? offers.find(testFor(runtime, state, frames))?.offer : undefined
}

/** Tells whether a completion's conditions hold in a state. */
function testFor(
  runtime: GrammarRuntime,
  state: ScanState,
  frames: readonly Frame[],
): (offer: Completion) => boolean {
  const { source } = state.frame.context
  const path = foldCase(pathOf(frames), source)
  return offer =>
    (runtime.bluefish?.holds(offer.condition, state) ?? true) &&
    (offer.after?.includes(state.flag) ?? true) &&
    (offer.for?.some(name => path.endsWith(foldCase("/" + name, source))) ?? true)
}

/** Whether a completion has a `for`, or an `after` that leaves out the flag `none`. */
function asksForItsPlace(completion: Completion): boolean {
  return !!completion.for || completion.after?.includes(0) === false
}

/** The captured names that lead to a place: `/a/target` inside `<a target="`. */
function pathOf(frames: readonly Frame[]): string {
  const names = frames.map(({ name }) => name).filter(Boolean)
  // A rule that enters several contexts gives them all the same name.
  const distinct = names.filter((name, i) => name !== names[i - 1])
  return distinct.map(name => "/" + name).join("")
}

const offersOf = /* @__PURE__ */ memoized(
  ({ rules, source }: ReadyContext, runtime: GrammarRuntime): Offers => {
    const declared = [...rules.flatMap(offersOfRule), ...(source.completions ?? [])]
    const all = declared.filter(offer => runtime.allows(offer.when))
    const conditional = all.filter(offer => offer.condition || offer.for || offer.after)
    return { all, conditional, lists: new Map() }
  },
)

function offersOfRule({
  offersWords,
  pattern,
  after,
  reference,
  completions = [],
}: Rule<Code>): Completion[] {
  if (!offersWords || typeof pattern !== "string") return completions
  // Words that need a certain flag are always offered, since a rule of each line may be about to set it.
  const flags = after?.includes(0) ? after : undefined
  return [{ label: pattern, list: true, type: offersWords, reference, after: flags }]
}

/** Makes one completion for each word of a list, and leaves out repeats. */
function spellOut(offers: readonly Completion[], helpTexts: HelpTexts | undefined): CompletionEntry[] {
  const distinct = new Map<string, CompletionEntry>()
  for (const offer of offers) {
    const { backUp, type, reopen, inBlock, within, snippet, detail } = offer
    const reference = helpTexts?.at(offer.reference)
    for (const label of offer.list ? offer.label.split(" ") : [offer.label]) {
      const insert = offer.list ? offer.insert?.split("%").join(label) : offer.insert
      const key = [label, insert, snippet, inBlock, within].join("\0")
      if (!distinct.has(key))
        distinct.set(key, {
          label,
          insert,
          backUp,
          type,
          reopen,
          inBlock,
          within,
          snippet,
          detail,
          reference,
        })
    }
  }
  return [...distinct.values()]
}
