import { combineConfig, Facet } from "@codemirror/state"
import type { EditorView } from "@codemirror/view"

export type OutlineOrder = "document" | "name"

/** The settings of `outlinePanel`. */
export interface OutlinePanelConfig {
  /** An element that holds the panel instead of the editor. It must be in the editor's document or shadow root. */
  parent?: HTMLElement | null
  /** The side of the editor that the panel is on. @default "right" */
  side?: "left" | "right"
  /** The CSS width of the panel at that side, until the user drags its edge. @default "min(16em, 45vw)" */
  width?: string
  /** Whether the panel starts open. @default true */
  open?: boolean
  /** The order in which the panel starts. @default "document" */
  order?: OutlineOrder
  /** Whether the panel starts with prototypes listed. @default false */
  prototypes?: boolean
  /** Whether `outlineKeymap` is installed. @default true */
  defaultKeymap?: boolean
  /** Called when the user chooses an include, to open that file. */
  onInclude?: ((include: { name: string; system: boolean }, view: EditorView) => unknown) | null
}

const first = <T>(a: T): T => a

export const outlineConfig = /* @__PURE__ */ Facet.define<OutlinePanelConfig, Required<OutlinePanelConfig>>({
  combine: configs =>
    combineConfig<Required<OutlinePanelConfig>>(
      configs,
      {
        parent: null,
        side: "right",
        width: "min(16em, 45vw)",
        open: true,
        order: "document",
        prototypes: false,
        defaultKeymap: true,
        onInclude: null,
      },
      {
        parent: first,
        side: first,
        width: first,
        open: first,
        order: first,
        prototypes: first,
        defaultKeymap: (a, b) => a && b,
        onInclude: first,
      },
    ),
})
