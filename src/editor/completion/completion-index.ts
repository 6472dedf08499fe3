// Looks up a context's entries by their labels, and finds the text before the caret that could start one.
import type { EditorState } from "@codemirror/state"
import { memoized } from "../../util/cache.js"
import { type CompletionEntry, foldCase, type LanguageContext } from "../../module/context.js"
import { END_TAG_START } from "../../module/markup.js"
import type { Span } from "../../module/span.js"
import { contextAt } from "../../runs/scan/context.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { eachRun } from "../../runs/runs.js"
import type { EntryOption } from "./apply-completion.js"
import { MAX_WORD, wordAt } from "../../runs/names/words.js"
import { inLiteral, isLiteral } from "../core/words.js"

/** The completion entries of a context, made ready for look-ups. */
export interface EntryIndex {
  readonly entries: readonly CompletionEntry[]
  /** The entries by their labels, as the context compares them. */
  readonly labels: ReadonlyMap<string, CompletionEntry>
  /** The starts of labels that end in punctuation, in lower case: `<` and `</` for `</div>`. */
  readonly leadIns: ReadonlySet<string>
  readonly longestLeadIn: number
  /** Some entry is offered only in a certain block. */
  readonly asksForBlocks: boolean
  /** Completion keeps its options here: those without reference texts, and those with. */
  readonly options: (readonly EntryOption[] | undefined)[]
}

const noEntries: readonly CompletionEntry[] = []

export function entriesOf(context: LanguageContext): EntryIndex {
  return indexOf(context.completions?.() ?? noEntries, context)
}

const indexOf = /* @__PURE__ */ memoized(
  (entries: readonly CompletionEntry[], context: LanguageContext): EntryIndex => {
    const labels = new Map<string, CompletionEntry>()
    const leadIns = new Set<string>()
    for (const entry of entries) {
      const key = foldCase(entry.label, context)
      if (!labels.get(key)?.reference) labels.set(key, entry)
      // `<div>` in `<div></div>` and `now(` in `now()` lead to other text far more often than to the entry.
      const lead = /^[^\s>)\]}]*/.exec(entry.label.toLowerCase().slice(0, MAX_WORD))![0]
      for (const { index } of lead.matchAll(/\W(?=\w)|(?<=^\W*)\W/g)) leadIns.add(lead.slice(0, index + 1))
    }
    const asksForBlocks = entries.some(entry => entry.inBlock !== undefined)
    const longestLeadIn = [...leadIns].reduce(
      (longest, { length }) => Math.max(longest, length),
      END_TAG_START.length,
    )
    return { entries, labels, leadIns, longestLeadIn, asksForBlocks, options: [] }
  },
)

/** The word at a position, with what stands before it if an entry starts so: `<di`, `console.lo`. */
export function entryAround(state: EditorState, pos: number, context: LanguageContext): Span {
  const { leadIns, longestLeadIn } = entriesOf(context)
  const { from, to } = wordAt(state.doc, pos, context.wordChars)
  const before = state.sliceDoc(from - MAX_WORD, from)
  for (let i = Math.max(0, before.length - longestLeadIn); i < before.length; i++) {
    const lead = before.slice(i).toLowerCase()
    const midWord = /^\w\w/.test(before.slice(i - 1, i + 1))
    if (!midWord && (leadIns.has(lead) || (context.closesTags && END_TAG_START.startsWith(lead))))
      return { from: from - before.length + i, to }
  }
  return { from, to }
}

/** How far back the start of a comment or string is looked for. */
const MAX_LITERAL = 2000

/**
 * Whether `pos` is in a comment or string for which the language has no entries of its own. Some scanners take
 * those as one token, or name one context for all text, and their entries are meant for the code around.
 */
export function inBareLiteral(runs: DocumentRuns, pos: number, context: LanguageContext): boolean {
  if (!inLiteral(runs, pos - 1)) return false
  let start = Math.max(0, pos - MAX_LITERAL)
  eachRun(runs, start, pos, ({ kind }, _, to) => {
    if (!isLiteral(kind)) start = to
  })
  return contextAt(runs, start).context.completions?.() === context.completions?.()
}
