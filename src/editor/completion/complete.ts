// The completion source: decides whether the list opens, and joins a context's entries with the names in sight.
//
//     site.ts              what is being typed, and in what sort of text
//     entry-options.ts     the entries, which are what a language lists: keywords, tags, snippets
//     name-options.ts      the names and words of the document, and the host's
//     apply-completion.ts  what accepting an entry does to the text
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete"
import { syntaxTree } from "@codemirror/language"
import { foldCase, type LanguageContext } from "../../module/context.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { type Place, placesAt } from "../../runs/names/places.js"
import { definitionAt } from "../../runs/names/resolve.js"
import { isWord } from "../../runs/names/words.js"
import { isOn } from "../core/features.js"
import { runsOf } from "../core/field.js"
import { namesAtHand } from "../core/name-reader.js"
import { isLiteral } from "../core/words.js"
import type { EntryOption } from "./apply-completion.js"
import { entryAround } from "./completion-index.js"
import { entryOptions, leaveEmbedded, optionsInBlock } from "./entry-options.js"
import { NameOptions } from "./name-options.js"
import { type Site, siteAt } from "./site.js"

/** Until the index has read a long document, names come from this much text on each side of the caret. */
const NEARBY_CHARACTERS = 1 << 15

/** Completes with the entries of the context, the document's names and words, and the host's names. */
export function completeInContext(request: CompletionContext): CompletionResult | null {
  const runs = runsOf(request.state)
  if (!runs) return null
  try {
    return complete(request, runs)
  } catch (error) {
    runs.fault(error, runs.module)
    return null
  }
}

function complete(request: CompletionContext, runs: DocumentRuns): CompletionResult | null {
  const { state, pos, explicit, view } = request
  const site = siteAt(state, runs, pos)
  const { context } = site
  const isEmbedded = !context.closesTags && context.language.id !== runs.module.id
  const leaving = isEmbedded ? leaveEmbedded(state, runs, pos) : undefined
  if (leaving) return leaving
  if (!explicit && !mayOpen(request, site)) return null

  const atHand = namesAtHand(runs, view)
  const range = atHand ? undefined : { from: pos - NEARBY_CHARACTERS, to: pos + NEARBY_CHARACTERS }
  const place = placeOf(runs, site, range)
  // Where a language offers no names, its entries are meant for new ones, as Python's `__init__` is.
  if (!explicit && context.offer?.names?.length !== 0 && isBeingDeclared(place)) return null
  const names = new NameOptions(state, site, explicit)
  names.addFromDocument(place)
  names.addFromHost()
  const opensAtOnce = context.offer?.opens === "always" && site.takesEntries
  if (names.from === pos && !explicit && !opensAtOnce) return null

  const typed = state.sliceDoc(names.from, pos)
  const entries = site.takesEntries ? optionsInBlock(state, runs, context, site.from, typed) : []
  const scope = place.scopes.at(-1)!.type.name
  const inScope = entries.filter(({ entry }) => entry.within?.includes(scope) ?? true)
  const options = joined(withTheirPunctuation(inScope, typed, explicit), names.options, context)
  return result(names.from, typed, context, options, names.isWhole && atHand && runs.complete)
}

/** Whether the list may open by itself, as far as the text before the caret tells. */
function mayOpen({ state, pos }: CompletionContext, { context, from }: Site): boolean {
  if (context.offer?.opens === "never") return false
  return from < pos ? /\D/.test(state.sliceDoc(from, from + 1)) : /\S/.test(state.sliceDoc(pos - 1, pos))
}

/** The place of the name that is being typed, or of the gap where one is about to be. */
function placeOf(runs: DocumentRuns, { pos, wordFrom }: Site, range: Parameters<typeof placesAt>[2]): Place {
  const isBegun = wordFrom < pos
  const [place] = placesAt(runs, [isBegun ? pos - 1 : pos], range)
  return isBegun ? place : { scopes: place.scopes }
}

/** Whether the name at a place is a new one, which no known name should replace. An assigned name may well be known. */
function isBeingDeclared(place: Place): boolean {
  const definition = definitionAt(place)
  const again = definition?.sort.binding?.again
  return !!definition && again !== "assigns" && again !== "reuses"
}

/** Unasked, an entry that starts with punctuation needs that typed, or Enter would make `table` a tag. */
function withTheirPunctuation(
  options: readonly EntryOption[],
  typed: string,
  explicit: boolean,
): readonly EntryOption[] {
  return explicit ? options : options.filter(({ sigil }) => !sigil || sigil[0] === typed[0])
}

/** An entry stands for a name with its label, and takes over the name's rank. */
function joined(
  entries: readonly EntryOption[],
  names: ReadonlyMap<string, Completion>,
  context: LanguageContext,
): Completion[] {
  const others = new Map(names)
  const ranked = entries.map(option => {
    const key = foldCase(option.label, context)
    const boost = option.entry.snippet === undefined ? names.get(key)?.boost : undefined
    if (option.entry.snippet === undefined) others.delete(key)
    return boost !== undefined && boost > 0 ? { ...option, boost } : option
  })
  return [...ranked, ...others.values()]
}

function result(
  from: number,
  typed: string,
  context: LanguageContext,
  options: readonly Completion[],
  isWhole = true,
): CompletionResult | null {
  const validFor = (text: string): boolean =>
    isWhole && text.startsWith(typed) && isWord(text.slice(typed.length), context.wordChars)
  return options.length ? { from, options, validFor } : null
}

/** Completes inside another parser's language, where there is no run list: with the entries of one context. */
export function completeNested(
  { state, pos, explicit }: CompletionContext,
  context: LanguageContext,
): CompletionResult | null {
  const { from } = entryAround(state, pos, context)
  const { name } = syntaxTree(state).resolveInner(pos, -1)
  const literal = context.language.kinds.some(kind => kind.name === name && isLiteral(kind))
  if (literal || !isOn(state, "completion") || (from === pos && !explicit)) return null
  const typed = state.sliceDoc(from, pos)
  return result(from, typed, context, withTheirPunctuation(entryOptions(state, context), typed, explicit))
}
