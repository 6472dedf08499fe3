// A theme colours the text through the syntax tree. This folder has the rest: decorations for the host's styles and a
// language's own colours (here), and ways to ask for colouring, drop it and watch it.
import { type EditorState, Facet, Prec, type Range } from "@codemirror/state"
import {
  Decoration,
  type DecorationSet,
  type EditorView,
  type PluginValue,
  ViewPlugin,
} from "@codemirror/view"
import { cached } from "../../util/cache.js"
import { ownStyle, runClass } from "../../util/css.js"
import type { Span } from "../../module/span.js"
import { eachRun } from "../../runs/runs.js"
import type { KindInfo } from "../../runs/store/vocabulary.js"
import { ownRunsOf, runsOf } from "../core/field.js"

/** The looks that a theme cannot give. */
export interface RunStyleConfig {
  /** CSS declarations by the name of a run kind, such as `{comment: "color: teal"}`. They win over the theme. */
  readonly styles?: Readonly<Record<string, string>>
  /** Gives each run that is not plain the class `cm-run-` and its kind. @default false */
  readonly runClasses?: boolean
}

interface RunStyles extends Required<RunStyleConfig> {
  readonly marks: WeakMap<KindInfo, Decoration | null>
}

export const runStyleConfig = /* @__PURE__ */ Facet.define<RunStyleConfig, RunStyles>({
  combine: configs => ({
    styles: configs.reduce<RunStyles["styles"]>((earlier, { styles }) => ({ ...styles, ...earlier }), {}),
    runClasses: configs.some(config => config.runClasses),
    marks: new WeakMap(),
  }),
})

function markFor({ kind, plain }: KindInfo, { styles, runClasses }: RunStyles): Decoration | null {
  const style = Object.hasOwn(styles, kind.name) ? styles[kind.name] : ownStyle(kind)
  const className = runClasses && !plain ? runClass(kind.name) : undefined
  return style || className
    ? Decoration.mark({ class: className, attributes: style ? { style } : undefined })
    : null
}

/** Marks for the user's styles, the languages' own colours and the run classes, as far as the text is scanned. */
export function runDecorations(state: EditorState, ranges: readonly Span[]): DecorationSet {
  const runs = ownRunsOf(state)
  const config = state.facet(runStyleConfig)
  const mark = (info: KindInfo): Decoration | null => cached(config.marks, info, () => markFor(info, config))
  if (!runs?.vocabulary.kinds.some(mark)) return Decoration.none
  const found: Range<Decoration>[] = []
  for (const range of ranges) {
    eachRun(runs, range.from, range.to, (info, from, to) => {
      const value = mark(info)
      if (!value) return
      // Where chunks end depends on the order of edits, and must not show in the marks.
      if (found.at(-1)?.value === value && found.at(-1)!.to === from) from = found.pop()!.from
      found.push(value.range(Math.max(from, range.from), Math.min(to, range.to)))
    })
  }
  return Decoration.set(found)
}

function runStylePlugin(view: EditorView): PluginValue & { decorations: DecorationSet } {
  let list = runsOf(view.state)?.list
  return {
    decorations: runDecorations(view.state, view.visibleRanges),
    update({ state, startState, viewportChanged }) {
      const restyled = state.facet(runStyleConfig) !== startState.facet(runStyleConfig)
      const shown = list
      list = runsOf(state)?.list
      if (viewportChanged || restyled || list !== shown)
        this.decorations = runDecorations(state, view.visibleRanges)
    },
  }
}

// The highest precedence makes these the innermost elements, whose colour is the one that shows.
export const runStyles = /* @__PURE__ */ Prec.highest(
  /* @__PURE__ */ ViewPlugin.define(runStylePlugin, { decorations: plugin => plugin.decorations }),
)
