import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete"
import { syntaxTree } from "@codemirror/language"
import type { EditorState } from "@codemirror/state"
import { tags } from "@lezer/highlight"
import { type CompletionEntry, foldCase, type LanguageContext } from "../../module/context.js"
import { kindIs } from "../../module/kinds.js"
import type { OpenMark } from "../../module/marks.js"
import type { Span } from "../../module/span.js"
import { openBlocksAt } from "../../runs/blocks/blocks.js"
import { contextAt } from "../../runs/scan/context.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { kindAt } from "../../runs/runs.js"
import { applyEntry, type EntryOption } from "./apply-completion.js"
import { namesFor } from "./document-names.js"
import { entriesOf, entryAround, inBareLiteral } from "./completion-index.js"
import { namesFromHost } from "../definition/external-names.js"
import { isOn } from "../core/features.js"
import { runsOf } from "../core/field.js"
import { referenceDom } from "../help/help-text.js"
import { inLiteral, isLiteral, MAX_WORD, SIGIL, wordAround, wordClass } from "../core/words.js"

function optionFor(entry: CompletionEntry): EntryOption {
  const { label, type = "keyword", insert, backUp, reopen } = entry
  return {
    label,
    type,
    entry,
    // A plain word needs no `apply`, which lets CodeMirror merge it with the same word from another source.
    apply: /^\w+$/.test(label) && !insert && !backUp && !reopen ? undefined : applyEntry,
    // Punctuation sorts first, which would put `!important` and `<!DOCTYPE` above all that is likelier.
    boost: -/^[!-/:-@]{0,2}/.exec(label)![0].length || undefined,
  }
}

function entryOptions(state: EditorState, context: LanguageContext): readonly EntryOption[] {
  const { entries, options } = entriesOf(context)
  const showsHelp = isOn(state, "references")
  return (options[+showsHelp] ??= entries.map(entry => ({
    ...optionFor(entry),
    info: showsHelp && entry.reference ? () => referenceDom(entry.reference!, context) : undefined,
  })))
}

/** The icon for a name, whose type may be an outline kind. */
function iconOf(type: string): string {
  if (type === "prototype") return "function"
  const stock = /^(class|constant|enum|function|interface|keyword|method|namespace|property|text|type)$/
  return stock.test(type) ? type : "variable"
}

/** The start of the text that a completion replaces, and the context that holds there. */
function prefixAt(state: EditorState, runs: DocumentRuns, pos: number): [number, LanguageContext] {
  const { context, token } = contextAt(runs, pos)
  // What is typed so far may itself enter a context, as `<a` does on the way to `<abbr>`.
  const before = token?.context ?? context
  if (token && before.prefix === "token") {
    const text = state.sliceDoc(Math.max(token.from, pos - MAX_WORD), pos).toLowerCase()
    const goesOn = ({ label }: CompletionEntry): boolean =>
      label.length > text.length && label.toLowerCase().startsWith(text)
    if (wordAround(state, pos, before).from < pos || entriesOf(before).entries.some(goesOn))
      return [pos - text.length, before]
  } else {
    const { from } = entryAround(state, pos, before)
    if (from < pos) return [from, before]
  }
  return [pos, context]
}

/** The end tag of an open element, to be listed first. */
function endTagOf(state: EditorState, { from }: Span): EntryOption | undefined {
  const name = /^[^\s<>/]+/.exec(state.sliceDoc(from + 1, from + MAX_WORD))?.[0]
  return name ? { ...optionFor({ label: `</${name}>`, type: "type" }), boost: 99 } : undefined
}

/** Completes `</scr` in an element whose content is another language, which knows nothing of tags. */
function leaveEmbedded(state: EditorState, runs: DocumentRuns, pos: number): CompletionResult | undefined {
  const typed = /<\/[\w:-]*$/.exec(state.sliceDoc(pos - MAX_WORD, pos))?.[0]
  if (!typed) return undefined
  const from = pos - typed.length
  const block = inLiteral(runs, from) ? undefined : openBlocksAt(runs, from).at(-1)
  const option = block && (block.info.type as OpenMark).tag && endTagOf(state, block)
  return option ? { from, options: [option] } : undefined
}

/** Whether the word at `from` only ends a token, as in `.note`, `#fade` and `<?ph`, so that no entry can stand there. */
function endsToken(state: EditorState, runs: DocumentRuns, from: number): boolean {
  if (!from || !/^[.#?]\w/.test(state.sliceDoc(from - 1, from + 1))) return false
  const kind = kindAt(runs, from)?.kind
  return !!kind?.tag && !isLiteral(kind) && kindAt(runs, from - 1)?.kind === kind
}

/** Whether a variable starts at `from` in a string, where a language gives it a special kind of string. */
function interpolates(state: EditorState, runs: DocumentRuns, from: number): boolean {
  const kind = kindAt(runs, from)?.kind
  return (
    state.sliceDoc(from, from + 1) === "$" &&
    !!kind &&
    kindIs(kind, tags.special(tags.string)) &&
    kindAt(runs, Math.max(0, from - 1))?.kind !== kind
  )
}

/** The context's entries that suit the open blocks, after the end tag of the innermost element. */
function optionsInBlock(
  state: EditorState,
  runs: DocumentRuns,
  context: LanguageContext,
  from: number,
  prefix: string,
): Completion[] {
  const open = openBlocksAt(runs, from)
  const key = (open.at(-1)?.info.type as OpenMark | undefined)?.key
  const element = context.closesTags ? open.findLast(block => (block.info.type as OpenMark).tag) : undefined
  // An element may seem closed only because it has taken the end tag of one around it.
  const endTag =
    element && (!element.closer || prefix.startsWith("</")) ? endTagOf(state, element) : undefined
  const options = entryOptions(state, context).filter(
    ({ entry }) => entry.label !== endTag?.label && (entry.inBlock ?? key) === key,
  )
  return endTag ? [endTag, ...options] : options
}

function result(
  from: number,
  prefix: string,
  context: LanguageContext,
  options: readonly Completion[],
  whole = true,
): CompletionResult | null {
  const word = RegExp(`^${wordClass(context)}*$`, "u")
  const validFor = (text: string): boolean =>
    whole && text.startsWith(prefix) && word.test(text.slice(prefix.length))
  return options.length ? { from, options, validFor } : null
}

/** Completes with the entries of the context, the document's names and words, and the host's names. */
export function completeInContext(request: CompletionContext): CompletionResult | null {
  const runs = runsOf(request.state)
  try {
    return runs ? complete(request, runs) : null
  } catch (error) {
    runs!.fault(error, runs!.module)
    return null
  }
}

function complete(
  { state, pos, explicit, view }: CompletionContext,
  runs: DocumentRuns,
): CompletionResult | null {
  const [start, context] = prefixAt(state, runs, pos)
  const leaving =
    !context.closesTags && context.language.id !== runs.module.id && leaveEmbedded(state, runs, pos)
  if (leaving) return leaving
  const typed = state.sliceDoc(start, pos)
  const sigil = RegExp(SIGIL + "*$").exec(state.sliceDoc(start - 2, start))![0]
  if (!explicit && !/^\D/.test(sigil + typed)) return null

  const literal = inLiteral(runs, pos - 1) && !interpolates(state, runs, start - sigil.length)
  const bare =
    context.prefix !== "token" && (inBareLiteral(runs, pos, context) || endsToken(state, runs, start))
  const options = bare ? [] : optionsInBlock(state, runs, context, start, typed)
  const offered = new Set<string>()
  const { labels } = entriesOf(context)
  let from = start
  const offer = (label: string, type = "variable", detail?: string): void => {
    const key = foldCase(label, context)
    if (offered.has(key) || (!bare && labels.has(key))) return
    offered.add(key)
    if (sigil && label.startsWith(sigil)) from = start - sigil.length
    // In a value, the language's own entries say more than words that stand in other values.
    options.push({ label, type: iconOf(type), detail, boost: literal && type === "text" ? -3 : undefined })
  }

  const wantsWords = !literal || explicit || kindAt(runs, pos - 1)!.kind.completable
  const { names, whole } = namesFor(runs, context, pos, typed, view)
  const words: string[] = []
  for (const [name, { type, scope }] of names) {
    if (type === "text") words.push(name)
    else if (!literal || scope !== undefined) offer(name, type)
  }
  for (const { name, language = context.language.id, type, detail } of literal ? [] : namesFromHost(state))
    if (language === context.language.id) offer(name, type, detail)
  if (wantsWords) for (const word of words) offer(word, "text")
  return explicit || from < pos ? result(from, state.sliceDoc(from, pos), context, options, whole) : null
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
  return result(from, state.sliceDoc(from, pos), context, entryOptions(state, context))
}
