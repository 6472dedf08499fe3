// The elements of the pinned lines, and what the pointer and the keyboard do there.
import { EditorView } from "@codemirror/view"
import { indentOf } from "../../runs/blocks/level-end.js"
import { element, setAttribute } from "../core/dom.js"
import { coloredLine } from "./line-text.js"
import { scrollsItself } from "./measure.js"
import type { PinnedLines } from "./pinned-lines.js"

/** How much of a line a screen reader hears. */
const MAX_SPOKEN = 200

export class StickyRows {
  readonly dom = element("nav", { class: "cm-stickyScroll", hidden: "" })
  /** The start of the line that each row shows. */
  private headers: readonly number[] = []
  /** The text or its colours have changed since the rows were filled. */
  private stale = false

  constructor(private readonly view: EditorView) {
    this.dom.addEventListener("keydown", event => this.onKey(event))
    this.dom.addEventListener("wheel", event => this.onWheel(event), { passive: false })
    // The editor keeps the focus through a click.
    this.dom.addEventListener("mousedown", event => event.preventDefault())
  }

  invalidate(): void {
    this.stale = true
  }

  /** Shows some lines. Only the rows that change are filled anew. */
  show({ headers, pushed }: PinnedLines): void {
    const { dom, view } = this
    const rows = this.rows()
    for (const row of rows.splice(headers.length)) {
      if (row === view.root.activeElement) view.focus()
      row.remove()
    }
    const overlap = pushed / view.scaleY
    headers.forEach((header, depth) => {
      const row = rows[depth] ?? dom.appendChild(this.newRow(depth))
      if (this.stale || header !== this.headers[depth]) this.fill(row, header)
      // The last row slides under the one above it.
      row.style.marginTop = depth === headers.length - 1 ? `${-overlap}px` : ""
      row.style.zIndex = String(headers.length - depth)
    })
    setAttribute(dom, "aria-label", view.state.phrase("Enclosing lines"))
    setAttribute(dom, "hidden", headers.length ? null : "")
    this.headers = headers
    this.stale = false
  }

  private rows(): HTMLElement[] {
    return [...this.dom.children] as HTMLElement[]
  }

  private newRow(depth: number): HTMLElement {
    const row = element("button", { type: "button", class: "cm-stickyLine" })
    row.onclick = () => this.jumpTo(this.headers[depth])
    return row
  }

  private fill(row: HTMLElement, header: number): void {
    const { state } = this.view
    const number = element("span", { class: "cm-stickyNumber" }, String(state.doc.lineAt(header).number))
    setAttribute(row, "aria-label", this.describe(header))
    row.replaceChildren(
      element("span", { class: "cm-stickyText" }, ...coloredLine(state, header)),
      element("span", { class: "cm-stickyGutter" }, number),
    )
  }

  private describe(header: number): string {
    const { state } = this.view
    const { text, number } = state.doc.lineAt(header)
    return state.phrase("$1, line $2", text.trim().slice(0, MAX_SPOKEN), number)
  }

  /** Puts the caret on a line. The scroll margin makes the line land where its row was. */
  private jumpTo(header: number): void {
    const { view } = this
    const line = view.state.doc.lineAt(Math.min(header, view.state.doc.length))
    const anchor = line.from + indentOf(line.text)
    view.dispatch({
      selection: { anchor },
      effects: [
        EditorView.scrollIntoView(anchor, { y: "start", yMargin: view.defaultLineHeight / 4 }),
        EditorView.announce.of(this.describe(line.from)),
      ],
      userEvent: "select.sticky",
    })
    view.focus()
  }

  private onKey(event: KeyboardEvent): void {
    const rows = this.rows()
    const depth = rows.indexOf(event.target as HTMLElement)
    if (event.key === "ArrowUp") rows[Math.max(0, depth - 1)].focus({ preventScroll: true })
    else if (event.key === "ArrowDown") rows[depth + 1]?.focus({ preventScroll: true })
    else if (event.key === "Escape") this.view.focus()
    else return
    event.preventDefault()
  }

  /** The rows lie outside the editor's scroller, where the wheel would move the page. */
  private onWheel(event: WheelEvent): void {
    const { view } = this
    if (event.ctrlKey) return
    const unit = [1, view.defaultLineHeight, view.scrollDOM.clientHeight][event.deltaMode]
    view.scrollDOM.scrollBy(event.deltaX * unit, event.deltaY * unit)
    if (scrollsItself(view)) event.preventDefault()
  }
}
