import { combineConfig, type EditorState, type Extension, Facet, Prec } from "@codemirror/state"
import { Decoration, type DecorationSet, EditorView, type PluginValue, ViewPlugin } from "@codemirror/view"
import type { Span } from "../../module/span.js"
import type { Chunk } from "../../runs/store/chunk.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import type { ScanObserver } from "../../runs/scan/strategy.js"
import { eachRun } from "../../runs/runs.js"
import { reporter, runsOf } from "../core/field.js"
import { dropColoring } from "./drop-coloring.js"

/** A range that a module was asked for, or a colour that it set. */
export type ColoringEvent =
  (Span & { readonly type: "ask" }) | (Span & { readonly type: "color"; readonly kind: string })

/** The settings of `debugColoring`. */
export interface DebugConfig {
  /** Hears of newly scanned text that has no colour. @default a warning on the console */
  readonly report?: (ranges: readonly Span[], state: EditorState) => void
  /** Logs every range that is asked for and every colour that is set: to the console, or to a function. */
  readonly log?: boolean | ((event: ColoringEvent) => void)
  /**
   * Counts all plain text but white space as uncoloured. That suits `.bflang2` files and codeless modules, in
   * which plain text is what no pattern took. @default false
   */
  readonly plain?: boolean
}

/** How many places a warning on the console lists. */
const LISTED_PLACES = 20
const EXCERPT_LENGTH = 40

const debugConfig = /* @__PURE__ */ Facet.define<DebugConfig, Required<DebugConfig>>({
  combine: configs =>
    combineConfig<Required<DebugConfig>>(
      configs,
      { report: warn, log: false, plain: false },
      { report: first => first, log: (a, b) => a || b, plain: (a, b) => a || b },
    ),
})

/**
 * For people who write languages: reports the text that a module left uncoloured, and paints it magenta.
 *
 * @example
 * new EditorView({ extensions: [syntaxRuns(myLanguage), debugColoring({ log: true })], parent })
 */
export function debugColoring(config: DebugConfig = {}): Extension {
  return [debugConfig.of(config), debugPlugin, debugTheme]
}

function warn(ranges: readonly Span[], { doc }: EditorState): void {
  const places = ranges.slice(0, LISTED_PLACES).map(({ from, to }) => {
    const line = doc.lineAt(from)
    const excerpt = doc.sliceString(from, Math.min(to, from + EXCERPT_LENGTH))
    return `${line.number}:${from - line.from + 1} ${JSON.stringify(excerpt)}`
  })
  if (ranges.length > LISTED_PLACES) places.push(`and ${ranges.length - LISTED_PLACES} more`)
  console.warn(["Text without a colour:", ...places].join("\n"))
}

/** The parts of a range that have no kind, and with `plain` the plain words too. */
function uncolored(runs: DocumentRuns, range: Span, plain: boolean): Span[] {
  const found: Span[] = []
  eachRun(runs, range.from, range.to, (info, start, end) => {
    const from = Math.max(start, range.from)
    const to = Math.min(end, range.to)
    if (info.skipped) found.push({ from, to })
    else if (plain && info.plain)
      for (const word of runs.doc.sliceString(from, to).matchAll(/\S+/g))
        found.push({ from: from + word.index, to: from + word.index + word[0].length })
  })
  return found
}

function observerFor(log: true | ((event: ColoringEvent) => void), state: EditorState): ScanObserver {
  const fault = reporter(state)
  const write = log === true ? (event: ColoringEvent) => console.log(event) : log
  const emit = (event: ColoringEvent): void => {
    try {
      write(event)
    } catch (error) {
      fault(error)
    }
  }
  return {
    asked: (from, to) => emit({ type: "ask", from, to }),
    colored: (from, to, kind) => emit({ type: "color", from, to, kind }),
  }
}

const uncoloredMark = /* @__PURE__ */ Decoration.mark({ class: "cm-uncolored" })

class DebugPlugin implements PluginValue {
  decorations: DecorationSet = Decoration.none
  private runs: DocumentRuns | undefined = undefined
  private log: DebugConfig["log"] = false
  private readonly reported = new WeakSet<Chunk>()

  constructor(private readonly view: EditorView) {
    this.update()
  }

  update(): void {
    const { state, visibleRanges } = this.view
    const { plain, log } = state.facet(debugConfig)
    const runs = runsOf(state)
    this.runs = runs
    const ranges = runs ? visibleRanges.flatMap(range => uncolored(runs, range, plain)) : []
    this.decorations = Decoration.set(ranges.map(({ from, to }) => uncoloredMark.range(from, to)))
    if (!runs) return

    const startsLog = !!log && (!runs.observer || log !== this.log)
    if (log !== this.log || startsLog) runs.observe(log ? observerFor(log, state) : undefined)
    this.log = log
    // No transaction may start during an update.
    queueMicrotask(() => {
      if (!this.runs) return
      // What was scanned before the log began is scanned again, so that the log is whole.
      if (startsLog) dropColoring(this.view)
      else this.report(this.runs)
    })
  }

  destroy(): void {
    this.runs?.observe(undefined)
    this.runs = undefined
  }

  private report(runs: DocumentRuns): void {
    const { state } = this.view
    const { report, plain } = state.facet(debugConfig)
    const fresh = runs.list.chunks(0, runs.exactTo).filter(({ node }) => !this.reported.has(node))
    for (const { node } of fresh) this.reported.add(node)
    const ranges = fresh.flatMap(chunk => uncolored(runs, chunk, plain))
    if (ranges.length) report(ranges, state)
  }
}

// The highest precedence makes the marks the innermost elements, whose colour is the one that shows.
const debugPlugin = /* @__PURE__ */ Prec.highest(
  /* @__PURE__ */ ViewPlugin.fromClass(DebugPlugin, { decorations: plugin => plugin.decorations }),
)

const debugTheme = /* @__PURE__ */ EditorView.baseTheme({
  ".cm-uncolored": { color: "white", backgroundColor: "#d0c" },
})
