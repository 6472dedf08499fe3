// Sticky scroll keeps the first lines of the entries and blocks around the top of the screen in view.
//
//     sections.ts      finds the entries and blocks around a line, and the header line of each
//     pinned-lines.ts  chooses the headers for a scroll position
//     measure.ts       reads the editor's geometry and looks, which theme.ts lays the rows out by
//     rows.ts          draws the rows, with the colours from line-text.ts
import { syntaxTree } from "@codemirror/language"
import { combineConfig, type Extension, Facet } from "@codemirror/state"
import { EditorView, type PluginValue, ViewPlugin, type ViewUpdate } from "@codemirror/view"
import type { RunList } from "../../runs/store/run-list.js"
import { cached } from "../../util/cache.js"
import { runsOf } from "../core/field.js"
import { element } from "../core/dom.js"
import { outlineSource } from "../outline/source.js"
import { measureLooks, measureVisible, type Visible } from "./measure.js"
import { type PinnedLines, pinnedLines } from "./pinned-lines.js"
import { StickyRows } from "./rows.js"
import { type Section, sectionsAt } from "./sections.js"
import { stickyTheme } from "./theme.js"

/** The settings of `stickyScroll`. */
export interface StickyScrollConfig {
  /** The most lines that are pinned. Where there are more, the outermost are kept. @default 5 */
  readonly maxLines?: number
}

/** The pinned lines take at most this much of the editor's height. */
const MAX_SHARE = 0.4
/** For how many lines the sections are remembered. A frame asks about the same few as the one before. */
const REMEMBERED_LINES = 64

const stickyConfig = /* @__PURE__ */ Facet.define<StickyScrollConfig, Required<StickyScrollConfig>>({
  combine: configs =>
    combineConfig<Required<StickyScrollConfig>>(configs, { maxLines: 5 }, { maxLines: Math.min }),
})

interface Measured {
  readonly visible: Visible
  readonly pinned: PinnedLines
  readonly looks: Record<string, string>
}

class StickyScroll implements PluginValue {
  private readonly rows: StickyRows
  private readonly anchor: HTMLElement
  private readonly unsubscribe: (() => void) | undefined
  private readonly sections = new Map<number, readonly Section[]>()
  /** The runs that `sections` were found in. */
  private list: RunList | undefined
  private visible: Visible | undefined
  private readonly request = {
    key: this,
    read: () => this.read(),
    write: (measured: Measured) => this.write(measured),
  }

  constructor(private readonly view: EditorView) {
    this.rows = new StickyRows(view)
    this.anchor = element("div", { class: "cm-stickyAnchor" }, this.rows.dom)
    view.scrollDOM.before(this.anchor)
    this.unsubscribe = view.plugin(outlineSource)?.subscribe(() => {
      this.sections.clear()
      this.schedule()
    })
    this.schedule()
  }

  update({ state, startState, docChanged, geometryChanged, transactions }: ViewUpdate): void {
    const mayLookDifferent =
      docChanged || syntaxTree(state) !== syntaxTree(startState) || transactions.some(tr => tr.reconfigured)
    if (mayLookDifferent) this.rows.invalidate()
    if (transactions.length || geometryChanged) this.schedule()
  }

  destroy(): void {
    this.unsubscribe?.()
    this.anchor.remove()
  }

  schedule(): void {
    this.view.requestMeasure(this.request)
  }

  /**
   * The space that the caret needs above it. It is not the height of the rows now, but of those that would be pinned
   * with the caret just below them, so it holds wherever the editor scrolls to.
   */
  scrollMargin(): number {
    const { view } = this
    const { from } = view.state.doc.lineAt(view.state.selection.main.head)
    const depth = this.sectionsAt(from).filter(({ header }) => header < from).length
    const rowsHeight = Math.min(depth, this.maxRows()) * view.defaultLineHeight
    // The margins of extensions do not add up, so this one includes what covers the text above the rows.
    return rowsHeight && rowsHeight + (this.visible?.covered ?? 0)
  }

  private maxRows(): number {
    const { view } = this
    const fitting = Math.floor(((this.visible?.height ?? Infinity) * MAX_SHARE) / view.defaultLineHeight)
    return Math.max(0, Math.min(view.state.facet(stickyConfig).maxLines, fitting))
  }

  private sectionsAt(pos: number): readonly Section[] {
    const { state } = this.view
    const runs = runsOf(state)
    const outline = this.view.plugin(outlineSource)?.tree
    if (!runs || !outline) return []
    if (runs.list !== this.list || this.sections.size > REMEMBERED_LINES) this.sections.clear()
    this.list = runs.list
    return cached(this.sections, pos, () => sectionsAt(runs, outline, state.doc.lineAt(pos)))
  }

  private read(): Measured {
    const { view, anchor } = this
    const visible = (this.visible = measureVisible(view, anchor))
    const pinned = pinnedLines(view, visible.top - view.documentTop, this.maxRows(), pos =>
      this.sectionsAt(pos),
    )
    return { visible, pinned, looks: pinned.headers.length ? measureLooks(view, anchor) : {} }
  }

  private write({ visible, pinned, looks }: Measured): void {
    const { style } = this.anchor
    const { scaleY } = this.view
    for (const [name, value] of Object.entries({ ...looks, panels: `${visible.panels / scaleY}px` }))
      style.setProperty(`--cm-sticky-${name}`, value)
    this.rows.dom.style.top = `${visible.shift / scaleY}px`
    this.rows.show(pinned)
  }
}

const stickyPlugin = /* @__PURE__ */ ViewPlugin.fromClass(StickyScroll, {
  eventObservers: {
    // CodeMirror also calls this when an element around the editor scrolls, or the window.
    scroll() {
      this.schedule()
    },
  },
  provide: plugin => EditorView.scrollMargins.of(view => ({ top: view.plugin(plugin)?.scrollMargin() ?? 0 })),
})

/**
 * Pins the first lines of the entries and blocks around the top of the screen. A click on one goes there. It never
 * waits for a scan. It needs `syntaxRuns` or `syntaxIndex`.
 *
 * @example
 * const extensions = [syntaxRuns(python), stickyScroll({ maxLines: 3 })]
 */
export function stickyScroll(config: StickyScrollConfig = {}): Extension {
  const { maxLines } = config
  if (maxLines !== undefined && !(maxLines >= 0))
    throw new RangeError(`stickyScroll: maxLines must be 0 or more, not ${maxLines}`)
  return [outlineSource, stickyConfig.of(config), stickyPlugin, stickyTheme]
}
