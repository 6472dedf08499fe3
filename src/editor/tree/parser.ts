import { type DocInput, ensureSyntaxTree, language, ParseContext, syntaxTree } from "@codemirror/language"
import { type EditorState, StateField } from "@codemirror/state"
import { type Input, type NodeType, Parser, type PartialParse, type TreeFragment } from "@lezer/common"
import type { Span } from "../../module/span.js"
import type { LanguageModule } from "../../module/module.js"
import { Budget } from "../../runs/scan/budget.js"
import { HAS_WAITS } from "../../runs/store/chunk.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { runsOf } from "../core/field.js"
import { ADVANCE_CHARACTERS, nestedParse, Parse, reportUnfinished } from "./nested-parse.js"
import { treeOf } from "./tree.js"

/** The states whose transaction is over. */
const builtStates = /* @__PURE__ */ new WeakSet<EditorState>()
/** The parse context that last asked for the tree of each document version. */
const contexts = /* @__PURE__ */ new WeakMap<DocumentRuns, ParseContext>()
let publishing = false

function markBuilt(state: EditorState): null {
  syntaxTree(state) // Makes CodeMirror run its parser first.
  builtStates.add(state)
  return null
}

/**
 * CodeMirror gives a parser 20 ms in each transaction, but there the field has already scanned what it
 * should. This field lets the parser tell that call from a later `ensureSyntaxTree`, which must scan.
 */
export const transactionEnd = /* @__PURE__ */ StateField.define<null>({
  create: markBuilt,
  update: (_, tr) => markBuilt(tr.state),
})

/** Hands CodeMirror the field's run list as a syntax tree, or scans for itself inside another language. */
export function runsParser(module: LanguageModule, top: NodeType): Parser {
  return new (class extends Parser {
    createParse(input: Input, fragments: readonly TreeFragment[], ranges: readonly Span[]): PartialParse {
      const context = ParseContext.get()
      const runs =
        context?.state.facet(language)?.parser === this &&
        (input as DocInput).doc === context.state.doc &&
        ranges[0].to - ranges[0].from === input.length &&
        runsOf(context.state)
      return runs ? fieldParse(context, runs, top) : nestedParse(module, top, input, fragments, ranges)
    }
  })()
}

function fieldParse(context: ParseContext, runs: DocumentRuns, top: NodeType): PartialParse {
  contexts.set(runs, context)
  return new Parse(
    () => runs.exactTo,
    stop => {
      const { state, viewport } = context
      // `ensureSyntaxTree` asks by setting a viewport that starts at 0. Our own worker sees to any other.
      const asked = !publishing && viewport.from === 0 && builtStates.has(state)
      if (asked && !runs.scanTo(Math.min(viewport.to, stop), new Budget(ADVANCE_CHARACTERS))) return null
      const { list } = runs
      reportUnfinished(Math.min(runs.exactTo, list.chunksWith(HAS_WAITS)[0]?.from ?? Infinity), list.length)
      return treeOf(list, top)
    },
  )
}

/** Makes the next transaction on this state take up the tree of all that is scanned by now. */
export function refreshTree(state: EditorState, runs: DocumentRuns): void {
  // Even a finished parse starts again when a range that it skipped is asked for.
  const past = state.doc.length + 1
  contexts.get(runs)?.skipUntilInView(0, past)
  publishing = true
  try {
    ensureSyntaxTree(state, past)
  } finally {
    publishing = false
  }
}
