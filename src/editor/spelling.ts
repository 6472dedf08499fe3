import { type EditorState, type Extension, RangeSetBuilder } from "@codemirror/state"
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view"
import type { Span } from "../module/span.js"
import { type Token, tokensIn } from "../runs/scan/tokens.js"
import type { DocumentRuns } from "../runs/document-runs.js"
import type { RunList } from "../runs/store/run-list.js"
import { eachRun } from "../runs/runs.js"
import { runsOf } from "./core/field.js"

/** The scanned parts of a range in which spelling is checked. A run's kind decides, or else its context. */
function checkedIn(runs: DocumentRuns, from: number, to: number): Span[] {
  const found: { from: number; to: number }[] = []
  const add = (start: number, end: number): void => {
    if (found.at(-1)?.to === start) found.at(-1)!.to = end
    else if (start < end) found.push({ from: start, to: end })
  }
  const tokens = tokensIn(runs, from, to)
  let token: Token | undefined
  eachRun(runs, from, to, ({ kind, module }, start, end) => {
    start = Math.max(start, from)
    end = Math.min(end, to)
    if (kind.spellcheck) add(start, end)
    if (kind.spellcheck !== undefined || !module.contextOf) return
    while (start < end) {
      while (!token || token.to <= start) if (!(token = tokens.next().value)) return
      const stop = Math.min(end, token.to)
      if (token.context.spellcheck) add(start, stop)
      start = stop
    }
  })
  return found
}

/** The parts of a range that a spelling checker should read. It first scans what it needs. */
export function spellingRanges(state: EditorState, from = 0, to: number = state.doc.length): Span[] {
  const runs = runsOf(state)
  runs?.scanTo(to)
  return runs ? checkedIn(runs, Math.max(0, from), Math.min(to, state.doc.length)) : []
}

const unchecked = /* @__PURE__ */ Decoration.mark({ attributes: { spellcheck: "false" } })

// Browsers check nothing in an editor whose root says no, so the root says yes and the code is marked.
class SpellingPlugin {
  decorations: DecorationSet = Decoration.none
  private list: RunList | undefined = undefined

  constructor(view: EditorView) {
    this.build(view)
  }

  update({ view, state, viewportChanged }: ViewUpdate): void {
    if (viewportChanged || runsOf(state)?.list !== this.list) this.build(view)
  }

  private build({ state, visibleRanges }: EditorView): void {
    const runs = runsOf(state)
    const builder = new RangeSetBuilder<Decoration>()
    for (const { from, to } of runs ? visibleRanges : []) {
      let pos = from
      for (const checked of [...checkedIn(runs!, from, to), { from: to, to }]) {
        if (pos < checked.from) builder.add(pos, checked.from, unchecked)
        pos = checked.to
      }
    }
    this.list = runs?.list
    this.decorations = builder.finish()
  }
}

const spelling = /* @__PURE__ */ ViewPlugin.fromClass(SpellingPlugin, {
  decorations: plugin => plugin.decorations,
  provide: () =>
    EditorView.contentAttributes.of(view => (runsOf(view.state) ? { spellcheck: "true" } : null)),
})

/** Turns on the browser's spelling checker for just the text that the language allows. */
export function spellChecking(): Extension {
  return spelling
}
