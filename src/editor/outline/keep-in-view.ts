import type { EditorView } from "@codemirror/view"

/** The nearest element around the editor that scrolls. Without one, it is the window that does. */
interface Surroundings {
  readonly scroller: HTMLElement | undefined
  /** `position: sticky` follows the nearest element that hides its overflow, even one that never scrolls. */
  readonly stickyWorks: boolean
}

export function parentOf(node: HTMLElement): HTMLElement | null {
  const root = node.getRootNode()
  return (
    node.assignedSlot ??
    node.parentElement ??
    (root instanceof ShadowRoot ? (root.host as HTMLElement) : null)
  )
}

export function surroundingsOf(editor: HTMLElement): Surroundings {
  let stickyWorks = true
  for (let node = parentOf(editor); node && node !== editor.ownerDocument.body; node = parentOf(node)) {
    const { overflowY } = getComputedStyle(node)
    if (/auto|scroll/.test(overflowY) && node.scrollHeight > node.clientHeight)
      return { scroller: node, stickyWorks }
    if (/auto|scroll|hidden/.test(overflowY)) stickyWorks = false
  }
  return { scroller: undefined, stickyWorks }
}

/**
 * Keeps the panel on screen in an editor that is scrolled from outside, as those of a `MergeView` are. The
 * panel's frame is as tall as the editor, so the panel is cut to the height that shows, and moved along.
 */
export class KeepInView {
  private readonly resizes =
    typeof ResizeObserver === "undefined" ? undefined : new ResizeObserver(() => this.schedule())
  private scroller: HTMLElement | undefined
  private destroyed = false

  constructor(
    private readonly view: EditorView,
    private readonly frame: HTMLElement,
    private readonly panel: HTMLElement,
  ) {
    // An observer reports once at the start too, or when the editor joins the page.
    this.resizes?.observe(frame)
  }

  schedule(): void {
    this.view.requestMeasure({
      key: this,
      read: () => this.measure(),
      write: style => Object.assign(this.panel.style, style),
    })
  }

  destroy(): void {
    this.destroyed = true
    this.resizes?.disconnect()
  }

  /** The panel's styles. An empty one leaves the theme's in force. */
  private measure(): Partial<CSSStyleDeclaration> {
    if (this.destroyed) return {}
    const { scroller, stickyWorks } = surroundingsOf(this.view.dom)
    this.watch(scroller)
    const maxHeight = scroller ? `min(100vh, ${scroller.clientHeight}px)` : ""
    if (stickyWorks) return { maxHeight, position: "", top: "" }

    const edge = scroller ? scroller.getBoundingClientRect().top + scroller.clientTop : 0
    const scrolledPast = (edge - this.frame.getBoundingClientRect().top) / this.view.scaleY
    const room = this.frame.clientHeight - Math.min(scroller?.clientHeight ?? Infinity, innerHeight)
    return { maxHeight, position: "relative", top: `${Math.max(0, Math.min(scrolledPast, room))}px` }
  }

  private watch(scroller: HTMLElement | undefined): void {
    if (scroller === this.scroller) return
    if (this.scroller) this.resizes?.unobserve(this.scroller)
    if (scroller) this.resizes?.observe(scroller)
    this.scroller = scroller
  }
}
