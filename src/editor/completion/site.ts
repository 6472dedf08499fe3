// Works out what is being typed at the caret, and in what sort of text.
import type { EditorState } from "@codemirror/state"
import { tags } from "@lezer/highlight"
import type { CompletionEntry, LanguageContext } from "../../module/context.js"
import { kindIs, type RunKind } from "../../module/kinds.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { MAX_WORD, sigilOf, wordAt } from "../../runs/names/words.js"
import { kindAt } from "../../runs/runs.js"
import { contextAt } from "../../runs/scan/context.js"
import { isLiteral } from "../core/words.js"
import { entriesOf, entryAround, inBareLiteral } from "./completion-index.js"

export interface Site {
  readonly pos: number
  /** The context in which the typed text starts. */
  readonly context: LanguageContext
  /** Where the text starts that an entry replaces. */
  readonly from: number
  /** Where the typed word starts, after any sigil. */
  readonly wordFrom: number
  /** The kind of the character before the caret. */
  readonly kind: RunKind | undefined
  /** A `"literal"` is a comment or a string. In a `"value"`, such as a number or a URL, no word has a meaning. */
  readonly text: "code" | "literal" | "value" | "prose"
  /** The context's entries are meant for here, and not for the code around a literal or before a token. */
  readonly takesEntries: boolean
}

export function siteAt(state: EditorState, runs: DocumentRuns, pos: number): Site {
  const { from, context } = prefixAt(state, runs, pos)
  const start = Math.max(from, wordAt(state.doc, pos, context.wordChars).from)
  const wordFrom = start + sigilOf(state.sliceDoc(start, pos)).length
  const kind = pos ? kindAt(runs, pos - 1)?.kind : undefined
  const text = kind ? sortOfText(kind, context) : "code"
  const isBare =
    text === "value" ||
    (!context.offer?.inLiterals && inBareLiteral(runs, pos, context)) ||
    endsToken(state, runs, from)
  return {
    pos,
    context,
    from,
    wordFrom,
    kind,
    text: text === "literal" && interpolates(state, runs, wordFrom) ? "code" : text,
    takesEntries: context.prefix === "token" || !isBare,
  }
}

function prefixAt(state: EditorState, runs: DocumentRuns, pos: number): Pick<Site, "from" | "context"> {
  const { context, token } = contextAt(runs, pos)
  // What is typed so far may itself enter a context, as `<a` does on the way to `<abbr>`.
  const before = token?.context ?? context
  if (token && before.prefix === "token") {
    const text = state.sliceDoc(Math.max(token.from, pos - MAX_WORD), pos).toLowerCase()
    const goesOn = ({ label }: CompletionEntry): boolean =>
      label.length > text.length && label.toLowerCase().startsWith(text)
    if (wordAt(state.doc, pos, before.wordChars).from < pos || entriesOf(before).entries.some(goesOn))
      return { from: pos - text.length, context: before }
  } else {
    const { from } = entryAround(state, pos, before)
    if (from < pos) return { from, context: before }
  }
  return { from: pos, context }
}

function sortOfText(kind: RunKind, context: LanguageContext): Site["text"] {
  if (isLiteral(kind)) return "literal"
  if (kindIs(kind, tags.regexp) || kindIs(kind, tags.url) || kindIs(kind, tags.number)) return "value"
  // A file for Bluefish often has its spelling checked in code too.
  const isSpelled = !kind.tag && context.spellcheck && context.prefix !== "token"
  return isSpelled || kindIs(kind, tags.content) ? "prose" : "code"
}

/**
 * Whether the word at `from` only ends a token, as in `.note`, `#fade` and `$name`, so that no entry can stand there.
 */
function endsToken(state: EditorState, runs: DocumentRuns, from: number): boolean {
  if (!from || !/^[^\s\w]\w/.test(state.sliceDoc(from - 1, from + 1))) return false
  const kind = kindAt(runs, from)?.kind
  // After the sign of a decorator comes an ordinary name.
  if (!kind?.tag || isLiteral(kind) || kindIs(kind, tags.annotation)) return false
  return kindAt(runs, from - 1)?.kind === kind
}

/** Whether a word in a string is a variable: its sigil starts a run of a special kind of string. */
function interpolates(state: EditorState, runs: DocumentRuns, wordFrom: number): boolean {
  const from = wordFrom - 1
  const kind = from > 0 && sigilOf(state.sliceDoc(from, wordFrom).trim()) && kindAt(runs, from)?.kind
  return (
    !!kind &&
    kindIs(kind, tags.special(tags.string)) &&
    kindAt(runs, from - 1)?.kind !== kind &&
    !opensString(runs, from)
  )
}

/** A quote has no string before it, where a variable inside a string has. */
function opensString(runs: DocumentRuns, pos: number): boolean {
  const before = kindAt(runs, pos - 1)?.kind
  return !before || !(kindIs(before, tags.string) || kindIs(before, tags.escape))
}
