import { DocInput, ensureSyntaxTree, language, ParseContext, syntaxTree } from "@codemirror/language"
import { type EditorState, StateField } from "@codemirror/state"
import {
  type Input,
  type NodeType,
  Parser,
  type PartialParse,
  type Tree,
  type TreeFragment,
} from "@lezer/common"
import type { Span } from "../module/marks.js"
import type { LanguageModule } from "../module/module.js"
import { Budget } from "../runs/budget.js"
import { HAS_WAITS } from "../runs/chunk.js"
import type { DocumentRuns } from "../runs/document-runs.js"
import { runsOf } from "./field.js"
import { ADVANCE_CHARACTERS, NestedParse, reportUnfinished } from "./nested-parse.js"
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
export class RunsParser extends Parser {
  constructor(
    private readonly module: LanguageModule,
    private readonly top: NodeType,
  ) {
    super()
  }

  createParse(input: Input, fragments: readonly TreeFragment[], ranges: readonly Span[]): PartialParse {
    const context = ParseContext.get()
    const isTop =
      context?.state.facet(language)?.parser === this &&
      input instanceof DocInput &&
      input.doc === context.state.doc &&
      ranges[0].to - ranges[0].from === input.length
    const runs = isTop ? runsOf(context.state) : undefined
    return runs
      ? new FieldParse(context!, runs, this.top)
      : new NestedParse(this.module, this.top, input, fragments, ranges)
  }
}

class FieldParse implements PartialParse {
  stoppedAt: number | null = null

  constructor(
    private readonly context: ParseContext,
    private readonly runs: DocumentRuns,
    private readonly top: NodeType,
  ) {
    contexts.set(runs, context)
  }

  get parsedPos(): number {
    return this.runs.exactTo
  }

  stopAt(pos: number): void {
    this.stoppedAt = pos
  }

  advance(): Tree | null {
    const { runs, context } = this
    // `ensureSyntaxTree` asks by setting a viewport that starts at 0. Our own worker sees to any other.
    const asked = !publishing && context.viewport.from === 0 && builtStates.has(context.state)
    const upto = Math.min(context.viewport.to, this.stoppedAt ?? Infinity)
    if (asked && !runs.scanTo(upto, new Budget(ADVANCE_CHARACTERS))) return null
    const { list } = runs
    const waitsFrom = list.root.has & HAS_WAITS ? list.chunks(0, Infinity, HAS_WAITS)[0].from : Infinity
    reportUnfinished(Math.min(runs.exactTo, waitsFrom), list.length)
    return treeOf(list, this.top)
  }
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
