import type { EditorState } from "@codemirror/state"
import { isCssColor } from "../../util/css.js"
import type { OutlineKind } from "../../module/marks.js"
import type { OutlineEntry } from "../../runs/outline/outline.js"
import { element } from "../core/dom.js"
import { languageOfEntry } from "./read.js"

/** The kinds that every language can use. Their colours are in the theme. */
const stockKinds: readonly OutlineKind[] = [
  { name: "function", badge: { letter: "f" } },
  { name: "method", badge: { letter: "m" } },
  { name: "prototype", badge: { letter: "p" } },
  { name: "class", badge: { letter: "C", shape: "circle" } },
  { name: "type", badge: { letter: "T", shape: "circle" } },
  { name: "heading", badge: { letter: "§" } },
  { name: "mark", badge: { letter: "–" } },
  { name: "include", badge: { letter: "#" } },
  { name: "system-include", label: "system include", badge: { letter: "#" } },
  { name: "definition", badge: { letter: "d" } },
]

/** How an entry's kind is shown: as its language says, or else in the stock way. */
export function kindOf(state: EditorState, entry: OutlineEntry): OutlineKind {
  const matches = (kind: OutlineKind) => kind.name === entry.kind
  const own = languageOfEntry(state, entry)?.outlineKinds?.find(matches)
  const stock = stockKinds.find(matches)
  return { name: entry.kind, label: own?.label ?? stock?.label, badge: { ...stock?.badge, ...own?.badge } }
}

export function kindLabel(state: EditorState, kind: OutlineKind): string {
  return state.phrase(kind.label ?? kind.name)
}

/** A kind's badge. It is decoration: the element around it says the kind in words. */
export function badge(kind: OutlineKind): HTMLElement {
  const { letter, color, shape = "rounded" } = kind.badge ?? {}
  const [initial = "?"] = letter || (kind.label ?? kind.name)
  const dom = element(
    "span",
    { class: "cm-outlineBadge", "data-kind": kind.name, "data-shape": shape, "aria-hidden": "true" },
    element("span", {}, initial),
  )
  if (color && isCssColor(color)) dom.style.color = color
  return dom
}
