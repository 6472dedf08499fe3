import { combineConfig, type Extension, Facet } from "@codemirror/state"
import { type EditorView, type Panel, showPanel } from "@codemirror/view"
import { badge, kindLabel, kindOf } from "./badges.js"
import { element } from "../core/dom.js"
import { jumpToEntry } from "./jump.js"
import { outlineSource } from "./source.js"
import { badgeTheme, breadcrumbTheme } from "./theme.js"
import { MAX_NAME_LENGTH, NONE } from "./outline-tree.js"

/** The settings of `outlineBreadcrumb`. */
export interface BreadcrumbConfig {
  /** Whether the line is above or below the text. @default "top" */
  position?: "top" | "bottom"
}

/** Only the innermost entries are shown. */
const MAX_CRUMBS = 8

function breadcrumbPanel(view: EditorView, top: boolean): Panel {
  const dom = element("nav", { class: "cm-breadcrumb", "aria-label": view.state.phrase("Breadcrumb") })
  const source = view.plugin(outlineSource)
  if (!source) return { dom, top }
  let drawn = ""

  const path = () => {
    const { tree } = source
    const indexes: number[] = []
    let index = tree.indexAt(view.state.doc, view.state.selection.main.from)
    for (; index !== NONE && indexes.length < MAX_CRUMBS; index = tree.parents[index]) indexes.unshift(index)
    return indexes
  }

  const crumb = (index: number, place: number, { length }: readonly number[]) => {
    const entry = source.tree.entries[index]
    const kind = kindOf(view.state, entry)
    const name = entry.name.slice(0, MAX_NAME_LENGTH)
    const button = element(
      "button",
      { type: "button", class: "cm-breadcrumbItem", "aria-label": `${name}, ${kindLabel(view.state, kind)}` },
      badge(kind),
      element("span", { class: "cm-outlineName" }, name),
    )
    if (place === length - 1) button.setAttribute("aria-current", "location")
    button.onclick = () => jumpToEntry(view, source.tree, path()[place])
    return button
  }

  const draw = () => {
    const indexes = path()
    const { entries } = source.tree
    const content = JSON.stringify(
      indexes.map(i => [entries[i].name.slice(0, MAX_NAME_LENGTH), entries[i].kind]),
    )
    if (content === drawn) return
    drawn = content
    const outside = element("span", { class: "cm-breadcrumbEmpty" }, view.state.phrase("Top level"))
    dom.replaceChildren(...(indexes.length ? indexes.map(crumb) : [outside]))
  }

  draw()
  return {
    dom,
    top,
    update(update) {
      // Asking for the plugin makes it take this update first.
      if ((update.docChanged || update.selectionSet) && view.plugin(outlineSource)) draw()
    },
    destroy: source.subscribe(draw),
  }
}

const above = (view: EditorView) => breadcrumbPanel(view, true)
const below = (view: EditorView) => breadcrumbPanel(view, false)

const breadcrumbConfig = /* @__PURE__ */ Facet.define<BreadcrumbConfig, Required<BreadcrumbConfig>>({
  combine: configs =>
    combineConfig<Required<BreadcrumbConfig>>(configs, { position: "top" }, { position: a => a }),
  enables: facet =>
    showPanel.compute([facet], state => (state.facet(facet).position === "top" ? above : below)),
})

/** One line that names the entries around the caret, such as its class and method. It needs `syntaxRuns`. */
export function outlineBreadcrumb(config: BreadcrumbConfig = {}): Extension {
  return [outlineSource, breadcrumbConfig.of(config), breadcrumbTheme, badgeTheme]
}
