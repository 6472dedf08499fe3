import { type EditorState, type Extension, RangeSetBuilder, type Text } from "@codemirror/state"
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view"
import type { Span } from "../module/span.js"
import { stepsIn } from "../runs/scan/context.js"
import type { Step } from "../runs/scan/scanner.js"
import { contextCache } from "../runs/scan/tokens.js"
import type { DocumentRuns } from "../runs/document-runs.js"
import type { RunList } from "../runs/store/run-list.js"
import { eachRun } from "../runs/runs.js"
import { runsOf } from "./core/field.js"

/** The scanned parts of a range in which spelling is checked. A run's kind decides, or else its context. */
function checkedIn(runs: DocumentRuns, from: number, to: number): Span[] {
  const found: { from: number; to: number }[] = []
  const add = (start: number, end: number): void => {
    const last = found.at(-1)
    if (last?.to === start) last.to = end
    else if (start < end) found.push({ from: start, to: end })
  }

  // Tokens are found by scanning again, and only as far as some run leaves the decision to its context.
  const contextFor = contextCache(runs)
  const steps = stepsIn(runs, from, to)
  let step: Step | undefined
  const addByContext = (start: number, end: number): void => {
    while (start < end) {
      if (step && step.to > start) {
        const stop = Math.min(end, step.to)
        if (contextFor(step.startState).spellcheck) add(start, stop)
        start = stop
      } else {
        step = steps.next().value
        if (!step) return
      }
    }
  }

  eachRun(runs, from, to, ({ kind, module }, runFrom, runTo) => {
    const start = Math.max(runFrom, from)
    const end = Math.min(runTo, to)
    if (kind.spellcheck) add(start, end)
    else if (kind.spellcheck === undefined && module.contextOf) addByContext(start, end)
  })
  const { unspelledIn } = runs.module
  return unspelledIn ? found.flatMap(span => withoutUnspelled(span, runs.doc, unspelledIn)) : found
}

/** How far outside a span a word that reaches into it is still seen whole. */
const WORD_MARGIN = 100

/** What is left of a span without the words that its language keeps from being checked. */
function withoutUnspelled(
  { from, to }: Span,
  doc: Text,
  unspelledIn: (text: string) => readonly Span[],
): Span[] {
  const offset = Math.max(0, from - WORD_MARGIN)
  const left: Span[] = []
  let pos = from
  for (const word of unspelledIn(doc.sliceString(offset, to + WORD_MARGIN))) {
    const end = Math.min(offset + word.from, to)
    if (pos < end) left.push({ from: pos, to: end })
    pos = Math.max(pos, offset + word.to)
  }
  if (pos < to) left.push({ from: pos, to })
  return left
}

/** The parts of a range that a spelling checker should read. It first scans what it needs. */
export function spellingRanges(state: EditorState, from = 0, to: number = state.doc.length): Span[] {
  const runs = runsOf(state)
  if (!runs) return []
  runs.scanTo(to)
  return checkedIn(runs, Math.max(0, from), Math.min(to, state.doc.length))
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
    this.list = runs?.list
    this.decorations = runs ? uncheckedIn(runs, visibleRanges) : Decoration.none
  }
}

/** Decorations for all the text in `ranges` whose spelling is not checked. */
function uncheckedIn(runs: DocumentRuns, ranges: readonly Span[]): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>()
  for (const { from, to } of ranges) {
    let pos = from
    for (const checked of checkedIn(runs, from, to)) {
      if (pos < checked.from) builder.add(pos, checked.from, unchecked)
      pos = checked.to
    }
    if (pos < to) builder.add(pos, to, unchecked)
  }
  return builder.finish()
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
