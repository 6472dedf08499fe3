// `src/editor` is the CodeMirror side: a folder for each feature, around this one, which keeps a document's runs in the
// editor's state. A transaction scans what is on screen, here, and `worker.ts` scans the rest in idle time. A feature
// reads the result through `runsOf(state)`, and `support.ts` lists the features that `syntaxRuns` turns on.

import { type Language, language } from "@codemirror/language"
import { EditorState, Facet, StateEffect, StateField } from "@codemirror/state"
import { EditorView, logException } from "@codemirror/view"
import type { LanguageModule } from "../../module/module.js"
import { Budget } from "../../runs/scan/budget.js"
import { DocumentRuns } from "../../runs/document-runs.js"

/** How many characters are taken to be on screen until a view says which are. */
const FIRST_SCREEN = 3000
/** The most that a transaction scans for the text on screen. */
const SCREEN_CHARACTERS = 1 << 16
const SCREEN_MILLISECONDS = 4
/** What a transaction may scan beyond the screen: enough to finish an ordinary edit anywhere. */
const EDIT_CHARACTERS = 4096

/** The module behind each of our languages. */
export const modules = /* @__PURE__ */ new WeakMap<Language, LanguageModule>()

/** The module that `syntaxIndex` asks for. It is scanned unless the editor's language is one of ours. */
export const indexedModule = /* @__PURE__ */ Facet.define<LanguageModule, LanguageModule | undefined>({
  combine: all => all[0],
})

/** Marks each transaction that brings more scanned text and no edit. */
export const scanProgress = /* @__PURE__ */ StateEffect.define<null>()

/** Makes the field forget all that it has scanned. */
export const restartScan = /* @__PURE__ */ StateEffect.define<null>()

/** The path or URL of the document, for modules that keep data on it. It is read when a language starts. */
export const documentLocation = /* @__PURE__ */ Facet.define<string, string | undefined>({
  combine: locations => locations[0],
})

/** Holds the runs and indexes of the document, or `null` while the editor has no module. */
export const runsField = /* @__PURE__ */ StateField.define<DocumentRuns | null>({
  create: open,
  update(runs, tr) {
    if (tr.reconfigured && moduleOf(tr.state) !== runs?.module) return open(tr.state)
    if (!runs) return runs
    let next = tr.docChanged ? runs.change(tr.changes, tr.newDoc) : runs
    if (tr.effects.some(effect => effect.is(restartScan))) next = next.restart()
    if (next === runs) return runs
    const budget = screenBudget()
    next.colorVisible(budget)
    if (!next.complete && !budget.spent) next.scanTo(Infinity, new Budget(EDIT_CHARACTERS))
    return next
  },
})

/** The runs of a state, as far as they are scanned. Absent without `syntaxRuns` or `syntaxIndex`. */
export function runsOf(state: EditorState): DocumentRuns | undefined {
  return state.field(runsField, false) ?? undefined
}

/** The runs of a state whose top language is one of ours. Beside another language, they are only an index. */
export function ownRunsOf(state: EditorState): DocumentRuns | undefined {
  return modules.has(state.facet(language)!) ? runsOf(state) : undefined
}

function screenBudget(): Budget {
  return new Budget(SCREEN_CHARACTERS, SCREEN_MILLISECONDS, FIRST_SCREEN)
}

function moduleOf(state: EditorState): LanguageModule | undefined {
  return modules.get(state.facet(language)!) ?? state.facet(indexedModule)
}

function open(state: EditorState): DocumentRuns | null {
  const module = moduleOf(state)
  if (!module) return null
  const runs = DocumentRuns.open(module, state.doc, reporter(state), state.facet(documentLocation))
  runs.setVisible([{ from: 0, to: Math.min(FIRST_SCREEN, state.doc.length) }])
  runs.colorVisible(screenBudget())
  return runs
}

/**
 * Gives a function that logs to a state's exception sinks. It holds on to the sinks and not to the state, whose text
 * would otherwise stay in memory through all later edits.
 */
export function reporter(state: EditorState): (error: unknown) => void {
  const extensions = state.facet(EditorView.exceptionSink).map(sink => EditorView.exceptionSink.of(sink))
  return error => {
    // Without a sink, `logException` needs a `window`.
    if (extensions.length === 0 && typeof window === "undefined") console.error(error)
    else logException(EditorState.create({ extensions }), error, "Language module")
  }
}
