// The parser that CodeMirror sees. As the editor's own language it scans little: it hands over the field's tree.

import { type DocInput, language, ParseContext, syntaxTree } from "@codemirror/language"
import type { Extension } from "@codemirror/state"
import { type Input, Parser, type PartialParse, type Tree, type TreeFragment } from "@lezer/common"
import type { LanguageModule } from "../../module/module.js"
import type { Span } from "../../module/span.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { Budget } from "../../runs/scan/budget.js"
import { HAS_WAITS } from "../../runs/store/chunk.js"
import { parseAgain, reportUnfinished, requestedEnd, transactionEnd } from "../adapter/index.js"
import { runsOf } from "../core/field.js"
import { scanDisplay } from "../core/worker.js"
import { ADVANCE_CHARACTERS, nestedParse, Parse } from "./nested-parse.js"
import type { TopTypeOf } from "./node-types.js"
import { fieldTree, showsList } from "./tree.js"

/** The parse context that last asked for the tree of each document version. */
const contexts = /* @__PURE__ */ new WeakMap<DocumentRuns["version"], ParseContext>()

/**
 * The runs that a context's parse is to read, if not those of its own state. A context keeps its state until the text
 * changes, and `dropColoring` replaces the runs without that.
 */
const newerRuns = /* @__PURE__ */ new WeakMap<ParseContext, DocumentRuns>()

/** Keeps an editor's syntax tree up with what the background worker scans. */
export const treeUpdates: Extension = [
  transactionEnd,
  /* @__PURE__ */ scanDisplay.of({
    shows: (state, list) => showsList(syntaxTree(state), list),
    refresh(state, runs) {
      const context = contexts.get(runs.version)
      if (!context) return
      newerRuns.set(context, runs)
      parseAgain(context, state)
    },
  }),
]

/** Hands CodeMirror the field's run list as a syntax tree, or scans for itself inside another language. */
export function runsParser(module: LanguageModule, topOf: TopTypeOf): Parser {
  return new (class extends Parser {
    createParse(input: Input, fragments: readonly TreeFragment[], ranges: readonly Span[]): PartialParse {
      const context = ParseContext.get()
      const isWholeDocument =
        context?.state.facet(language)?.parser === this &&
        (input as DocInput).doc === context.state.doc &&
        ranges[0].to - ranges[0].from === input.length
      const runs = isWholeDocument && (newerRuns.get(context) ?? runsOf(context.state))
      if (!runs) return nestedParse(module, topOf, input, fragments, ranges)
      return fieldParse(context, runs, topOf, fragments[0]?.tree)
    }
  })()
}

function fieldParse(
  context: ParseContext,
  runs: DocumentRuns,
  topOf: TopTypeOf,
  previous: Tree | undefined,
): PartialParse {
  contexts.set(runs.version, context)
  return new Parse(
    () => runs.exactTo,
    stop => {
      // In a transaction the field has scanned what it should, and the worker sees to the rest.
      const wanted = requestedEnd(context)
      if (wanted !== undefined) {
        // The whole tree needs the whole document's notes too.
        const upto = Math.min(wanted, stop)
        const budget = new Budget(ADVANCE_CHARACTERS)
        if (!runs.scanTo(upto < runs.doc.length ? upto : Infinity, budget)) return null
      }
      reportUnfinished(finishedTo(runs), runs.doc.length)
      return fieldTree(runs, topOf, previous)
    },
  )
}

/** Where the tree stops being final. While only notes are missing, that is just before its end. */
function finishedTo({ list, exactTo, complete }: DocumentRuns): number {
  const firstWait = list.chunksWith(HAS_WAITS)[0]?.from ?? Infinity
  return Math.max(0, Math.min(exactTo, firstWait, complete ? Infinity : list.length - 1))
}
