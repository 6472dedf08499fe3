// The outline panel and the breadcrumb. `source.ts` keeps an `OutlineTree` up to date between keystrokes, `rows.ts`
// filters and sorts it, and `tree-view.ts` draws the rows that are in view. This file puts the panel in the editor.

import { EditorState, type Extension, type StateCommand, StateEffect, StateField } from "@codemirror/state"
import {
  type Command,
  EditorView,
  type KeyBinding,
  keymap,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view"
import { outlineConfig, type OutlinePanelConfig } from "./config.js"
import { element } from "../core/dom.js"
import { KeepInView } from "./keep-in-view.js"
import { PanelView } from "./panel-view.js"
import { resizer } from "./resizer.js"
import { outlineSource } from "./source.js"
import { badgeTheme, panelTheme } from "./theme.js"
import type { Choices } from "./tree-view.js"

const setOpen = /* @__PURE__ */ StateEffect.define<boolean>()
const setWidth = /* @__PURE__ */ StateEffect.define<number>()

/** Whether the panel is open, and the width in pixels that the user gave it. */
const panelState = /* @__PURE__ */ StateField.define<{ open: boolean; width?: number }>({
  create: state => ({ open: state.facet(outlineConfig).open }),
  update(value, transaction) {
    for (const effect of transaction.effects) {
      if (effect.is(setOpen)) value = { ...value, open: effect.value }
      else if (effect.is(setWidth)) value = { ...value, width: effect.value }
    }
    return value
  },
})

/** Whether the editor has an outline panel that is open. */
export function outlineIsOpen(state: EditorState): boolean {
  return state.field(panelState, false)?.open ?? false
}

/** CodeMirror's panels go above or below the text. This makes room at its side. */
function roomForPanel(state: EditorState): Record<string, string> {
  const { parent, side, width } = state.facet(outlineConfig)
  const { open, width: dragged } = state.field(panelState)
  if (!open || parent) return {}
  return { class: `cm-outlineAt-${side}`, style: `--cm-outline-width: ${dragged ? `${dragged}px` : width}` }
}

/** Puts the panel where it belongs while it is open. */
class PanelMount {
  panel: PanelView | undefined
  keepInView: KeepInView | undefined
  private frame: HTMLElement | undefined
  private choices: Choices

  constructor(private readonly view: EditorView) {
    const { order, prototypes } = view.state.facet(outlineConfig)
    this.choices = { filter: "", order, prototypes }
    this.mount()
  }

  update(update: ViewUpdate): void {
    const { startState, state } = update
    const before = startState.facet(outlineConfig)
    const after = state.facet(outlineConfig)
    const moved = before.parent !== after.parent || before.side !== after.side
    const translated = startState.facet(EditorState.phrases) !== state.facet(EditorState.phrases)
    if (moved || translated || outlineIsOpen(startState) !== outlineIsOpen(state)) {
      // Focusing the editor reads its DOM, which is not allowed within an update.
      if (this.panel?.hasFocus) queueMicrotask(() => this.view.focus())
      this.destroy()
      this.mount()
    } else {
      this.panel?.update(update)
      this.copyTheme()
    }
  }

  destroy(): void {
    if (this.panel) this.choices = { ...this.panel.choices, filter: "" }
    this.panel?.destroy()
    this.frame?.remove()
    this.keepInView?.destroy()
    this.panel = this.frame = this.keepInView = undefined
  }

  private mount(): void {
    const { view } = this
    const source = view.plugin(outlineSource)
    if (!source || !outlineIsOpen(view.state)) return
    const { parent, side } = view.state.facet(outlineConfig)
    this.panel = new PanelView(view, source, this.choices)
    const frame = (this.frame = element("div", { class: "cm-outlineFrame" }, this.panel.dom))
    if (parent) {
      // A theme's height is meant for the editor.
      frame.style.cssText = "height: 100%; min-height: 0; max-height: none"
      this.copyTheme()
      parent.append(frame)
    } else {
      frame.append(resizer(view, frame, side, width => view.dispatch({ effects: setWidth.of(width) })))
      view.dom.append(frame)
      this.keepInView = new KeepInView(view, frame, this.panel.dom)
    }
  }

  /** Outside the editor, the panel needs the editor's theme classes around it. */
  private copyTheme(): void {
    const { frame, view } = this
    if (frame && view.state.facet(outlineConfig).parent && frame.className !== view.themeClasses)
      frame.className = view.themeClasses
  }
}

const panelMount = /* @__PURE__ */ ViewPlugin.fromClass(PanelMount, {
  eventObservers: {
    // CodeMirror reports the scrolling of the editor's ancestors too.
    scroll(event, view) {
      if (event.target !== view.scrollDOM) this.keepInView?.schedule()
    },
  },
  provide: () => [
    EditorView.editorAttributes.compute([panelState, outlineConfig], roomForPanel),
    keymap.compute([outlineConfig], state => (state.facet(outlineConfig).defaultKeymap ? outlineKeymap : [])),
  ],
})

/** Opens or closes the outline panel. */
export const toggleOutline: StateCommand = ({ state, dispatch }) => {
  if (!state.field(panelState, false)) return false
  dispatch(state.update({ effects: setOpen.of(!outlineIsOpen(state)) }))
  return true
}

/** Opens the outline panel if it is closed, and moves focus to its filter box. */
export const focusOutline: Command = view => {
  if (!outlineIsOpen(view.state) && !toggleOutline(view)) return false
  view.plugin(panelMount)?.panel?.focus()
  return true
}

/** Ctrl-Shift-O (Cmd-Shift-O on macOS) runs `focusOutline` in the text, and `toggleOutline` in the panel. */
export const outlineKeymap: readonly KeyBinding[] = [
  { key: "Mod-Shift-o", run: focusOutline },
  { key: "Mod-Shift-o", run: toggleOutline, scope: "outline-panel" },
]

/**
 * A panel that lists the document's functions, classes and headings as a tree. It needs `syntaxRuns`.
 *
 * @example
 * new EditorView({ extensions: [basicSetup, syntaxRuns(javascript), outlinePanel({ side: "left" })], parent })
 */
export function outlinePanel(config: OutlinePanelConfig = {}): Extension {
  return [outlineConfig.of(config), panelState, outlineSource, panelMount, panelTheme, badgeTheme]
}
