// Makes CodeMirror's options of a context's entries, and of the end tags of open elements.
import { type CompletionResult, snippet } from "@codemirror/autocomplete"
import type { EditorState } from "@codemirror/state"
import type { CompletionEntry, LanguageContext } from "../../module/context.js"
import { END_TAG_START, endTagBegun } from "../../module/markup.js"
import { openBlocksAt } from "../../runs/blocks/blocks.js"
import { isTag, type Opened } from "../../runs/blocks/stack.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { endTagOf } from "../../runs/layout/elements.js"
import { MAX_WORD, sigilOf } from "../../runs/names/words.js"
import { isOn } from "../core/features.js"
import { inLiteral } from "../core/words.js"
import { referenceDom } from "../help/help-text.js"
import { applyEntry, type EntryOption } from "./apply-completion.js"
import { entriesOf } from "./completion-index.js"

function optionFor(entry: CompletionEntry): EntryOption {
  const { label, type = "keyword", detail, insert, backUp, reopen } = entry
  const sigil = sigilOf(label)
  const option = { label, type, detail, entry, sigil }
  // A snippet comes after its keyword, so that Enter at the end of a typed keyword inserts nothing more.
  if (entry.snippet !== undefined) return { ...option, apply: snippet(entry.snippet), boost: -1 }
  return {
    ...option,
    // A plain word needs no `apply`, which lets CodeMirror merge it with the same word from another source.
    apply: /^\w+$/.test(label) && !insert && !backUp && !reopen ? undefined : applyEntry,
    // Punctuation sorts first, which would put `!important` and `<!DOCTYPE` above all that is likelier.
    boost: sigil ? -Math.min(2, sigil.length) : undefined,
  }
}

/** The options for all the entries of a context. */
export function entryOptions(state: EditorState, context: LanguageContext): readonly EntryOption[] {
  const { entries, options } = entriesOf(context)
  const showsHelp = isOn(state, "references")
  const all = (options[Number(showsHelp)] ??= entries.map(entry => ({
    ...optionFor(entry),
    info: showsHelp && entry.reference ? () => referenceDom(entry.reference!, context) : undefined,
  })))
  return isOn(state, "snippets") ? all : all.filter(({ entry }) => entry.snippet === undefined)
}

/** The end tag of an open element, to be listed first. */
function endTagOption(state: EditorState, element: Opened): EntryOption {
  return { ...optionFor({ label: endTagOf(state.doc, element), type: "type" }), boost: 99 }
}

/** The context's entries that suit the blocks open at `from`, after the end tag of the innermost element. */
export function optionsInBlock(
  state: EditorState,
  runs: DocumentRuns,
  context: LanguageContext,
  from: number,
  typed: string,
): readonly EntryOption[] {
  const all = entryOptions(state, context)
  if (!context.closesTags && !entriesOf(context).asksForBlocks) return all
  const open = openBlocksAt(runs, from)
  const key = open.at(-1)?.info.type.key
  const element = context.closesTags ? open.findLast(isTag) : undefined
  // An element may seem closed only because it has taken the end tag of one around it.
  const needsEndTag = element && (!element.closer || typed.startsWith(END_TAG_START))
  const endTag = needsEndTag ? endTagOption(state, element) : undefined
  const options = all.filter(({ entry }) => entry.label !== endTag?.label && (entry.inBlock ?? key) === key)
  return endTag ? [endTag, ...options] : options
}

/** Completes `</scr` in an element whose content is another language, which knows nothing of tags. */
export function leaveEmbedded(
  state: EditorState,
  runs: DocumentRuns,
  pos: number,
): CompletionResult | undefined {
  const typed = endTagBegun(state.sliceDoc(pos - MAX_WORD, pos))
  if (!typed) return undefined
  const from = pos - typed.length
  const block = inLiteral(runs, from) ? undefined : openBlocksAt(runs, from).at(-1)
  const option = block && isTag(block) && endTagOption(state, block)
  return option ? { from, options: [option] } : undefined
}
