// The entry `/lint`: unpaired blocks as diagnostics. It is apart so that only its users need `@codemirror/lint`.
import { type Diagnostic, linter } from "@codemirror/lint"
import type { EditorState, Extension } from "@codemirror/state"
import { type EditorView, logException, ViewPlugin, type ViewUpdate } from "@codemirror/view"
import { findUnpaired, type Unpaired } from "../../runs/blocks/unpaired.js"
import { runsOf } from "../core/field.js"
import { SlicedWork } from "../core/sliced-work.js"

/** A text with more mistakes than this is probably in another language. */
const MAX_DIAGNOSTICS = 100
/** How much of an opener or a closer a message quotes. */
const MAX_QUOTED = 40

function diagnosticOf(state: EditorState, { from, to, end }: Unpaired): Diagnostic {
  const text = state.sliceDoc(from, Math.min(to, from + MAX_QUOTED)).trim()
  const message = state.phrase(end === "opener" ? "“$” is never closed" : "“$” has nothing to close", text)
  return { from, to, severity: "error", message }
}

/**
 * The first hundred brackets, tags and block words that never close, or that close nothing, in document order. It first
 * scans the whole document.
 */
export function unpairedBlocks(state: EditorState): Diagnostic[] {
  const runs = runsOf(state)
  if (!runs) return []
  runs.scanTo(Infinity)
  const steps = findUnpaired(runs, MAX_DIAGNOSTICS)
  let step = steps.next()
  while (!step.done) step = steps.next()
  return step.value.map(unpaired => diagnosticOf(state, unpaired))
}

/** Works in slices, and only on a document that is fully scanned. */
class BlockLinter {
  /** The last answer was given before the scan was done. */
  private isProvisional = false
  private readonly work = new SlicedWork(error => {
    logException(this.view.state, error, "Finding unpaired blocks")
    this.stop()
  })
  private answer: ((diagnostics: Diagnostic[]) => void) | undefined

  constructor(private readonly view: EditorView) {}

  lint(): Promise<Diagnostic[]> | Diagnostic[] {
    this.stop()
    const { state } = this.view
    const runs = runsOf(state)
    this.isProvisional = !!runs && !runs.complete
    if (!runs?.complete) return []
    return new Promise(resolve => {
      this.answer = resolve
      this.work.start(findUnpaired(runs, MAX_DIAGNOSTICS), found =>
        resolve(found.map(unpaired => diagnosticOf(state, unpaired))),
      )
    })
  }

  needsRefresh({ state, startState }: ViewUpdate): boolean {
    const runs = runsOf(state)
    return runs?.module !== runsOf(startState)?.module || (this.isProvisional && !!runs?.complete)
  }

  update({ docChanged }: ViewUpdate): void {
    if (docChanged) this.stop()
  }

  destroy(): void {
    this.stop()
  }

  /** CodeMirror waits for all lint sources, so work that is dropped must still answer. */
  private stop(): void {
    this.work.cancel()
    this.answer?.([])
  }
}

const blockLinter = /* @__PURE__ */ ViewPlugin.fromClass(BlockLinter)

const blockSource = /* @__PURE__ */ linter(view => view.plugin(blockLinter)?.lint() ?? [], {
  needsRefresh: update => !!update.view.plugin(blockLinter)?.needsRefresh(update),
})

/**
 * Reports unpaired blocks through `@codemirror/lint`. It never waits for a scan, and says nothing until that is done.
 * It needs `syntaxRuns` or `syntaxIndex`.
 *
 * @example
 * import { lintGutter } from "@codemirror/lint"
 * import { lintBlocks } from "codemirror-syntax-runs/lint"
 *
 * const extensions = [syntaxRuns(html), lintBlocks(), lintGutter()]
 */
export function lintBlocks(): Extension {
  return [blockLinter, blockSource]
}
