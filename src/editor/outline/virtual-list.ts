import { element } from "../core/dom.js"

/** Rows drawn beyond each edge, so that scrolling does not show a gap. */
const OVERSCAN = 8
/** Browsers cap the height of an element. A longer list scrolls more than a pixel for each pixel. */
const MAX_HEIGHT = 8_000_000

/** A scrolling list of rows of one height, of which only those in view are in the DOM. */
export class VirtualList {
  readonly dom: HTMLElement
  private readonly content = element("div", { class: "cm-outlineRows", role: "none" })
  /** As high as a row. Watching it keeps up with fonts and themes. */
  private readonly ruler = element("div", { class: "cm-outlineRuler", role: "none" })
  private readonly observer: ResizeObserver | undefined
  private readonly drawn = new Map<number, HTMLElement>()
  private count = 0
  private pinned = -1
  // Cached, so that drawing never forces a layout.
  private rowHeight = 22
  private height = 0
  private scrollTop = 0
  /** A row to reveal once the list has a size. */
  private awaited = -1

  /** `fill` makes an element show a row. It is called again for the same element when the row may have changed. */
  constructor(
    attributes: Readonly<Record<string, string>>,
    private readonly fill: (dom: HTMLElement, row: number) => void,
  ) {
    this.dom = element("div", attributes, this.ruler, this.content)
    this.dom.addEventListener("scroll", () => {
      this.scrollTop = this.dom.scrollTop
      this.draw()
    })
    if (typeof ResizeObserver === "undefined") return
    let frame = 0
    // Measuring can resize the list, which is an error within the observer's own callback.
    this.observer = new ResizeObserver(() => {
      cancelAnimationFrame(frame)
      frame = requestAnimationFrame(() => this.measure())
    })
    this.observer.observe(this.dom)
    this.observer.observe(this.ruler)
  }

  /** How many rows fit in view. */
  get pageSize(): number {
    return Math.max(1, Math.floor(this.height / this.rowHeight))
  }

  get topRow(): number {
    return Math.floor(this.offset / this.rowHeight)
  }

  /** The row that an event happened in, or -1. */
  rowAt(target: EventTarget | null): number {
    for (const [row, dom] of this.drawn) if (dom.contains(target as Node)) return row
    return -1
  }

  /** Sets the number of rows, and scrolls so that `topRow` is where the top row was. */
  resize(count: number, topRow: number): void {
    const offset = this.offset + (topRow - this.topRow) * this.rowHeight
    this.count = count
    this.content.style.height = `${Math.min(count * this.rowHeight, MAX_HEIGHT)}px`
    this.scrollTo(offset)
  }

  /** Scrolls as little as will show a row. */
  reveal(row: number): void {
    this.awaited = this.height ? -1 : row
    if (!this.height) return
    const top = row * this.rowHeight
    this.scrollTo(Math.min(top, Math.max(this.offset, top + this.rowHeight - this.height)))
  }

  /** Brings the rows in view up to date. The `pinned` row stays in the DOM wherever the list is scrolled. */
  draw(pinned = this.pinned): void {
    this.pinned = pinned
    const first = Math.max(0, this.topRow - OVERSCAN)
    const end = Math.min(this.count, this.topRow + this.pageSize + 1 + OVERSCAN)
    const wanted = new Set<number>()
    if (pinned >= 0 && pinned < first) wanted.add(pinned)
    for (let row = first; row < end; row++) wanted.add(row)
    if (pinned >= end && pinned < this.count) wanted.add(pinned)

    for (const [row, dom] of this.drawn) {
      if (wanted.has(row)) continue
      dom.remove()
      this.drawn.delete(row)
    }
    let next = this.content.firstChild
    const shift = this.scrollTop - this.offset
    for (const row of wanted) {
      let dom = this.drawn.get(row)
      if (dom) next = dom.nextSibling
      else this.drawn.set(row, (dom = this.content.insertBefore(element("div", {}), next)))
      dom.style.top = `${row * this.rowHeight + shift}px`
      this.fill(dom, row)
    }
  }

  destroy(): void {
    this.observer?.disconnect()
  }

  /** Pixels of rows for each pixel of scrolling. */
  private get scale(): number {
    const total = this.count * this.rowHeight
    return total > MAX_HEIGHT ? (total - this.height) / (MAX_HEIGHT - this.height) : 1
  }

  /** The height of the rows that are scrolled out at the top. */
  private get offset(): number {
    return this.scrollTop * this.scale
  }

  private scrollTo(offset: number): void {
    const scrollTop = Math.max(0, Math.min(offset, this.count * this.rowHeight - this.height)) / this.scale
    if (scrollTop !== this.scrollTop) this.dom.scrollTop = this.scrollTop = scrollTop
  }

  private measure(): void {
    this.height = this.dom.clientHeight
    this.scrollTop = this.dom.scrollTop
    this.rowHeight = this.ruler.offsetHeight || this.rowHeight
    this.resize(this.count, this.topRow)
    if (this.awaited >= 0) this.reveal(this.awaited)
    this.draw()
  }
}
