import { ensureSyntaxTree, ParseContext, syntaxTree } from "@codemirror/language"
import { type EditorState, StateField } from "@codemirror/state"

/** The states whose transaction is over. */
const builtStates = /* @__PURE__ */ new WeakSet<EditorState>()
/** Whether the parser is running for `parseAgain`. */
let repeating = false

function markBuilt(state: EditorState): null {
  syntaxTree(state) // Makes CodeMirror run its parser first (assumption 2).
  builtStates.add(state)
  return null
}

/** Lets `requestedEnd` tell the parse in a transaction from a later one. */
export const transactionEnd = /* @__PURE__ */ StateField.define<null>({
  create: markBuilt,
  update: (_, tr) => markBuilt(tr.state),
})

/**
 * How far a caller of `ensureSyntaxTree` wants the tree, or `undefined` if the parser is running for another reason,
 * such as a transaction (assumption 1).
 */
export function requestedEnd(context: ParseContext): number | undefined {
  const { state, viewport } = context
  return !repeating && viewport.from === 0 && builtStates.has(state) ? viewport.to : undefined
}

/** Runs the parser of a context once more, so that the state's next transaction has a new tree (assumption 3). */
export function parseAgain(context: ParseContext, state: EditorState): void {
  const pastEnd = state.doc.length + 1
  context.skipUntilInView(0, pastEnd)
  repeating = true
  try {
    ensureSyntaxTree(state, pastEnd)
  } finally {
    repeating = false
  }
}

/** Tells the running parse that a range has no final tree yet, and to come back after `until` (assumption 4). */
export function reportUnfinished(from: number, to: number, until?: Promise<unknown>): void {
  if (from < to) ParseContext.getSkippingParser(until).startParse("", [], [{ from, to }]).advance()
}
