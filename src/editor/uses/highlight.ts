import { combineConfig, type EditorState, type Extension, Facet, RangeSet } from "@codemirror/state"
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  logException,
  type PluginValue,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view"
import type { Span } from "../../module/span.js"
import { usesIn } from "../../runs/names/uses.js"
import type { RunList } from "../../runs/store/run-list.js"
import { runsOf } from "../core/field.js"
import { nameReader, namesAtHand } from "../core/name-reader.js"
import { nameAround, usesKeymap } from "./uses.js"

/** The settings of `highlightUses`. */
export interface HighlightUsesConfig {
  /** How long the caret must rest before the uses of its name are marked, in milliseconds. @default 100 */
  readonly delay?: number
  /** It binds `usesKeymap`. @default true */
  readonly keymap?: boolean
}

/** How often it asks whether the index has read a long document, or a composition has ended. */
const RETRY_MILLISECONDS = 100

const usesConfig = /* @__PURE__ */ Facet.define<HighlightUsesConfig, { delay: number }>({
  combine: configs =>
    combineConfig(
      configs.map(({ delay }) => ({ delay })),
      { delay: 100 },
      { delay: Math.min },
    ),
})

const useMark = /* @__PURE__ */ Decoration.mark({ class: "cm-use" })
const definitionMark = /* @__PURE__ */ Decoration.mark({ class: "cm-use cm-useDefinition" })

/** Marks for the uses of the name at the caret, in some ranges and as far as the text is scanned. */
export function useMarks(state: EditorState, ranges: readonly Span[]): DecorationSet {
  const runs = runsOf(state)
  const name = runs && state.selection.ranges.length === 1 && nameAround(runs, state.selection.main)
  if (!name) return Decoration.none
  return Decoration.set(
    usesIn(runs, name, ranges).map(use =>
      (use.isDefinition ? definitionMark : useMark).range(use.from, use.to),
    ),
  )
}

/** Finds the marks on a timer, so that no keystroke and no frame of scrolling waits for them. */
class UseHighlighter implements PluginValue {
  decorations = Decoration.none
  private timer: ReturnType<typeof setTimeout> | undefined
  private list: RunList | undefined

  constructor(private readonly view: EditorView) {
    this.list = runsOf(view.state)?.list
    this.schedule()
  }

  update({ state, changes, docChanged, selectionSet, viewportChanged }: ViewUpdate): void {
    const list = runsOf(state)?.list
    const scannedMore = list !== this.list
    this.list = list
    if (docChanged || (selectionSet && !this.holdsSelection(state))) {
      // Redrawing the text around the caret would end a composition.
      this.decorations = this.view.composing ? this.decorations.map(changes) : Decoration.none
      this.cancel()
    }
    if (docChanged || selectionSet || viewportChanged || scannedMore) this.schedule()
  }

  destroy(): void {
    this.cancel()
  }

  /** Whether the selection lies in one of the marks, which then stay. */
  private holdsSelection({ selection }: EditorState): boolean {
    const { main, ranges } = selection
    let holds = false
    this.decorations.between(main.from, main.to, (from, to) => {
      if (from <= main.from && main.to <= to) holds = true
    })
    return holds && ranges.length === 1
  }

  private schedule(delay = this.view.state.facet(usesConfig).delay): void {
    this.timer ??= setTimeout(() => this.refresh(), delay)
  }

  private cancel(): void {
    clearTimeout(this.timer)
    this.timer = undefined
  }

  private refresh(): void {
    this.timer = undefined
    const { view, decorations: before } = this
    const runs = runsOf(view.state)
    try {
      if (view.composing || (runs && !namesAtHand(runs, view))) return this.schedule(RETRY_MILLISECONDS)
      this.decorations = useMarks(view.state, view.visibleRanges)
    } catch (error) {
      return logException(view.state, error, "Highlighting uses")
    }
    if (!RangeSet.eq([before], [this.decorations])) view.dispatch({})
  }
}

const useHighlighter = /* @__PURE__ */ ViewPlugin.fromClass(UseHighlighter, {
  decorations: plugin => plugin.decorations,
})

// The colours are translucent, so that they suit any theme's background and a selection shows through them.
const usesTheme = /* @__PURE__ */ EditorView.baseTheme({
  ".cm-use": { borderRadius: "2px" },
  "&light .cm-use": { backgroundColor: "#2563eb21" },
  "&dark .cm-use": { backgroundColor: "#6ea8fe33" },
  "&light .cm-useDefinition": { boxShadow: "0 1.5px 0 #2563ebb0" },
  "&dark .cm-useDefinition": { boxShadow: "0 1.5px 0 #6ea8fec0" },
  "@media (forced-colors: active)": {
    ".cm-use": { outline: "1px dotted" },
    ".cm-useDefinition": { outline: "1px solid" },
  },
})

/**
 * Marks the uses on screen of the name at the caret, with the class `cm-use`, and its definitions also with
 * `cm-useDefinition`. It never waits for a scan. It needs `syntaxRuns` or `syntaxIndex`.
 *
 * @example
 * const extensions = [syntaxRuns(python), highlightUses()]
 */
export function highlightUses(config: HighlightUsesConfig = {}): Extension {
  const keys = config.keymap === false ? [] : keymap.of(usesKeymap)
  return [usesConfig.of(config), nameReader, useHighlighter, usesTheme, keys]
}
