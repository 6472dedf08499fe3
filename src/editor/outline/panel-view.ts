import { type EditorView, runScopeHandlers, type ViewUpdate } from "@codemirror/view"
import { element, setAttribute } from "../core/dom.js"
import { listKey, treeKey } from "./keys.js"
import type { OutlineSource } from "./source.js"
import { type Choices, TreeView } from "./tree-view.js"

/** The inside of the panel: a filter box, two switches and the tree. */
export class PanelView {
  readonly dom: HTMLElement
  private readonly treeView: TreeView
  private readonly filter: HTMLInputElement
  private readonly orderButton: HTMLElement
  private readonly prototypesButton: HTMLElement
  private readonly notice = element("div", { class: "cm-outlineNotice", role: "status" })
  private readonly unsubscribe: () => void

  constructor(
    private readonly view: EditorView,
    private readonly source: OutlineSource,
    choices: Choices,
  ) {
    const { state } = view
    const treeView = (this.treeView = new TreeView(view, source, choices, () => this.drawControls()))
    this.filter = element("input", {
      class: "cm-outlineFilter",
      role: "combobox",
      placeholder: state.phrase("Filter"),
      "aria-label": state.phrase("Filter the outline"),
      "aria-controls": treeView.id,
      "aria-haspopup": "tree",
      "aria-expanded": "true",
      "aria-autocomplete": "list",
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: "false",
      // The attribute names no form, which keeps Enter from submitting one around the editor.
      form: "",
    })
    this.filter.addEventListener("input", () => treeView.choose({ filter: this.filter.value }))
    this.filter.addEventListener("focus", () => this.drawControls())
    this.orderButton = this.button("A–Z", "Sort by name", () => ({
      order: treeView.choices.order === "name" ? "document" : "name",
    }))
    this.prototypesButton = this.button("f();", "Show prototypes", () => ({
      prototypes: !treeView.choices.prototypes,
    }))
    this.dom = element(
      "div",
      { class: "cm-outline", role: "group", "aria-label": state.phrase("Outline panel") },
      element("div", { class: "cm-outlineBar" }, this.filter, this.prototypesButton, this.orderButton),
      this.notice,
      treeView.list.dom,
    )
    this.dom.addEventListener("keydown", event => {
      if (!event.isComposing && this.handleKey(event)) event.preventDefault()
      this.drawControls()
    })
    this.unsubscribe = source.subscribe(() => treeView.refresh())
    treeView.refresh()
  }

  get choices(): Choices {
    return this.treeView.choices
  }

  get hasFocus(): boolean {
    return this.dom.contains(this.view.root.activeElement)
  }

  focus(): void {
    this.filter.focus()
    this.filter.select()
  }

  update(update: ViewUpdate): void {
    this.treeView.map(update.changes)
    if (update.selectionSet || update.docChanged) this.treeView.followCaret()
  }

  destroy(): void {
    this.unsubscribe()
    this.treeView.destroy()
  }

  private button(text: string, label: string, change: () => Partial<Choices>): HTMLElement {
    const title = this.view.state.phrase(label)
    const attributes = { type: "button", class: "cm-outlineButton", title, "aria-label": title }
    const dom = element("button", attributes, this.view.state.phrase(text))
    dom.addEventListener("click", () => {
      this.treeView.choose(change())
      this.drawControls()
    })
    return dom
  }

  private drawControls(): void {
    const { rows, choices, activeId, list } = this.treeView
    setAttribute(this.filter, "aria-activedescendant", activeId)
    setAttribute(this.orderButton, "aria-pressed", choices.order === "name")
    setAttribute(this.prototypesButton, "aria-pressed", choices.prototypes)
    setAttribute(list.dom, "aria-busy", !this.source.complete)
    this.prototypesButton.hidden = !rows?.hasPrototypes
    const empty = rows?.entryAt.length === 0 && this.source.complete
    const notice = empty ? this.view.state.phrase(rows.pattern ? "No matches" : "Nothing to list") : ""
    if (this.notice.textContent !== notice) this.notice.textContent = notice
  }

  private handleKey(event: KeyboardEvent): boolean {
    if (runScopeHandlers(this.view, event, "outline-panel")) return true
    if (event.ctrlKey || event.metaKey || event.altKey) return false
    if (event.key === "Escape") {
      if (this.filter.value) this.treeView.choose({ filter: (this.filter.value = "") })
      else this.view.focus()
      return true
    }
    if (event.target === this.filter) return listKey(this.treeView, event.key)
    if (event.target !== this.treeView.list.dom) return false
    if (treeKey(this.treeView, event.key)) return true
    // Typing in the tree goes on in the filter box, which then receives this key.
    if (event.key.length === 1 || event.key === "Backspace") this.filter.focus()
    return false
  }
}
