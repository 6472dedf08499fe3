// Reads what the pinned lines need in order to look like the editor's own, whatever its theme and gutters are.
import { Direction, type EditorView } from "@codemirror/view"
import { parentOf, surroundingsOf } from "../outline/keep-in-view.js"

/** Which part of the editor shows. All are heights on screen. */
export interface Visible {
  /** Where the text starts to show, from the top of the window. */
  readonly top: number
  /** The height of the editor, or of what scrolls it if that is less. */
  readonly height: number
  /** How much of the top of that is covered, by panels or the page's own header, once the editor is scrolled. */
  readonly covered: number
  /** The height of the panels that stay above the text while the page scrolls. */
  readonly panels: number
  /** How far below their anchor the pinned lines go, where `position: sticky` does not move that. */
  readonly shift: number
}

export function scrollsItself({ scrollDOM }: EditorView): boolean {
  return scrollDOM.scrollHeight > scrollDOM.clientHeight + 1
}

/** `anchor` is the empty, sticky element just above the editor's scroller. */
export function measureVisible(view: EditorView, anchor: HTMLElement): Visible {
  const anchorTop = anchor.getBoundingClientRect().top
  const { height } = view.scrollDOM.getBoundingClientRect()
  const panels = view.dom.querySelector(":scope > .cm-panels-top")?.getBoundingClientRect().height ?? 0
  const outer = scrollsItself(view) ? undefined : surroundingsOf(view.dom)
  const frame = outer?.scroller?.getBoundingClientRect() ?? { top: 0, bottom: windowOf(view).innerHeight }
  const frameTop = frame.top + (outer?.scroller?.clientTop ?? 0)
  const top = outer && !outer.stickyWorks ? Math.max(anchorTop, frameTop) : anchorTop
  const covered = outer?.stickyWorks ? parseFloat(getComputedStyle(anchor).top) * view.scaleY || 0 : 0
  return { top, height: Math.min(height, frame.bottom - frame.top), covered, panels, shift: top - anchorTop }
}

/** The values of the custom properties that the base theme lays the lines out by. */
export function measureLooks(view: EditorView, anchor: HTMLElement): Record<string, string> {
  const { scrollDOM, contentDOM } = view
  const isLeftToRight = view.textDirection === Direction.LTR
  const pixels = (width: number): string => `${width / view.scaleX}px`
  /** How far an element starts from the start of another, in the direction of the text. */
  const distance = (from: Element, to: Element): number => {
    const [a, b] = [from.getBoundingClientRect(), to.getBoundingClientRect()]
    return isLeftToRight ? b.left - a.left : a.right - b.right
  }
  const widthOf = (dom: Element | null): number => dom?.getBoundingClientRect().width ?? 0

  const text = getComputedStyle(contentDOM)
  const line = contentDOM.querySelector(".cm-line") ?? contentDOM
  const gutters = scrollDOM.querySelector(":scope > .cm-gutters:not(.cm-gutters-after)")
  const gutterStyle = gutters && getComputedStyle(gutters)
  const numbers = gutters?.querySelector(".cm-lineNumbers > .cm-gutterElement:not(.cm-activeLineGutter)")
  const numberStyle = numbers && getComputedStyle(numbers)
  return {
    start: pixels(distance(anchor, scrollDOM)),
    width: `${scrollDOM.clientWidth}px`,
    "line-height": `${view.defaultLineHeight / view.scaleY}px`,
    background: backgroundOf(view),
    color: text.color,
    font: fontOf(text),
    "letter-spacing": text.letterSpacing,
    "tab-size": String(view.state.tabSize),
    "text-start": `calc(${pixels(distance(scrollDOM, line))} + ${getComputedStyle(line).paddingInlineStart})`,
    "gutter-width": pixels(gutters ? Math.max(0, distance(scrollDOM, gutters) + widthOf(gutters)) : 0),
    "gutter-background": gutterStyle?.backgroundColor ?? "transparent",
    "gutter-border": gutterStyle?.borderInlineEnd ?? "none",
    "number-end": numberStyle
      ? `calc(${pixels(distance(scrollDOM, numbers) + widthOf(numbers))} - ${numberStyle.paddingInlineEnd})`
      : "0px",
    "number-color": numberStyle?.color ?? "transparent",
    "number-font": fontOf(numberStyle ?? text),
  }
}

function fontOf({ fontWeight, fontSize, fontFamily }: CSSStyleDeclaration): string {
  return `${fontWeight} ${fontSize} ${fontFamily}`
}

/** An opaque background that looks like what lies behind the text: the colours of all the elements around it. */
function backgroundOf(view: EditorView): string {
  const layers: string[] = []
  for (let dom: HTMLElement | null = view.contentDOM; dom; dom = parentOf(dom)) {
    const color = getComputedStyle(dom).backgroundColor
    if (color.startsWith("rgb(")) return [...layers, color].join()
    if (color !== "rgba(0, 0, 0, 0)") layers.push(`linear-gradient(${color}, ${color})`)
  }
  return [...layers, "Canvas"].join()
}

function windowOf(view: EditorView): Window {
  return view.dom.ownerDocument.defaultView ?? window
}
