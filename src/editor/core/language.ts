import type { CloseBracketConfig, CompletionSource } from "@codemirror/autocomplete"
import {
  defineLanguageFacet,
  indentNodeProp,
  Language,
  language,
  languageDataProp,
} from "@codemirror/language"
import { EditorState, type Extension } from "@codemirror/state"
import { NodeType } from "@lezer/common"
import { cached } from "../../util/cache.js"
import { checkModule } from "../../module/check.js"
import type { LanguageContext } from "../../module/context.js"
import type { LanguageModule } from "../../module/module.js"
import { movesLine } from "../../runs/layout/trigger.js"
import { contextAt, contextOf } from "../../runs/scan/context.js"
import { completeInContext, completeNested } from "../completion/complete.js"
import { type FeatureConfig, isOn } from "./features.js"
import { modules, ownRunsOf, runsField } from "./field.js"
import { indentation } from "../indent/indent.js"
import { addedData, patternFrom } from "../adapter/index.js"
import { UNBUFFERED_ID } from "../tree/node-types.js"
import { runsParser, treeUpdates } from "../tree/parser.js"
import { inLiteral } from "./words.js"
import { scanWorker } from "./worker.js"

/** CodeMirror's language data for a context. Inside a comment or string, `next` is the character after the caret. */
function dataFor(
  context: LanguageContext,
  on: (feature: keyof FeatureConfig) => boolean,
  next?: string,
): object {
  const { comments, closeBrackets, wordChars } = context
  const data: Record<string, unknown> = {}
  if (on("comments") && comments) data.commentTokens = comments
  if (on("closeBrackets") && closeBrackets) data.closeBrackets = closeBracketsData(closeBrackets, next)
  if (on("wordChars") && wordChars) data.wordChars = wordChars
  if (on("indentation")) data.indentOnInput = patternFrom(typed => movesLine(context, typed))
  if (on("completion")) data.autocomplete = completeInContext
  return data
}

/** Sorts a context's `closeBrackets` for CodeMirror. Its words are prefixes of strings, as the `f` of `f"…"` is. */
function closeBracketsData(tokens: readonly string[], next: string | undefined): CloseBracketConfig {
  const isPrefix = (token: string): boolean => !/\W/.test(token)
  // In a comment or string, only the quote that comes next and brackets close themselves. After `${…}`, CodeMirror
  // would take the twin of any other quote for the start of a string.
  const closesHere = (token: string): boolean => !next || token[0] === next || /[([{]/.test(token)
  return {
    brackets: tokens.filter(token => !isPrefix(token) && closesHere(token)),
    stringPrefixes: tokens.filter(isPrefix),
  }
}

/** What the host has added to the innermost language, then what the context says. */
const contextData = /* @__PURE__ */ EditorState.languageData.of((state, pos) => {
  const runs = ownRunsOf(state)
  if (!runs) return []
  const { context } = contextAt(runs, pos)
  // The data that a language comes with serves only inside other parsers' languages.
  const fromHost = addedData(state, languageOf(context.language))
  const next = state.selection.main.empty && inLiteral(runs, pos) ? state.sliceDoc(pos, pos + 1) : ""
  return [...fromHost, dataFor(context, feature => isOn(state, feature), next)]
})

/** A language whose data follows the scanner's contexts, which the syntax tree does not show. */
class RunsLanguage extends Language {
  override readonly extension: Extension = [
    language.of(this),
    contextData,
    runsField,
    treeUpdates,
    scanWorker,
  ]

  override isActiveAt(state: EditorState, pos: number, side: -1 | 0 | 1 = -1): boolean {
    const runs = ownRunsOf(state)
    return runs
      ? languageOf(contextAt(runs, pos).context.language).data === this.data
      : super.isActiveAt(state, pos, side)
  }
}

const languages = /* @__PURE__ */ new WeakMap<LanguageModule, Language>()
const topTypes = /* @__PURE__ */ new WeakMap<Language, NodeType>()

function topTypeOf(module: LanguageModule): NodeType {
  return topTypes.get(languageOf(module))!
}

/**
 * The CodeMirror language of a module. A module has only one, so data added to it holds wherever it is used.
 * A module that is another with other options shares the data of that `original`.
 */
export function languageOf(module: LanguageModule, original?: Language): Language {
  checkModule(module)
  return cached(languages, module, () => {
    // A fault is reported once an editor meets it.
    const outermost = contextOf(module, module.startState, () => {})
    const autocomplete: CompletionSource = request => completeNested(request, outermost)
    const data = original?.data ?? defineLanguageFacet({ ...dataFor(outermost, () => true), autocomplete })
    const top = NodeType.define({
      id: UNBUFFERED_ID,
      name: "Document",
      top: true,
      props: [
        [languageDataProp, data],
        [indentNodeProp, indentation],
      ],
    })
    const made = new RunsLanguage(data, runsParser(module, topTypeOf), [], module.id)
    topTypes.set(made, top)
    modules.set(made, module)
    return made
  })
}
