import type { ChangeDesc } from "@codemirror/state"
import { type EditorView, logException } from "@codemirror/view"
import { badge, kindLabel, kindOf } from "./badges.js"
import { element, setAttribute } from "../core/dom.js"
import { jumpToEntry } from "./jump.js"
import { arrange, type Arrangement, nearestListed, type Rows } from "./rows.js"
import type { OutlineSource } from "./source.js"
import { SlicedWork, STEP_SIZE, type Steps } from "../core/sliced-work.js"
import { MAX_NAME_LENGTH, NONE, type OutlineTree } from "./outline-tree.js"
import { VirtualList } from "./virtual-list.js"

export type Choices = Omit<Arrangement, "collapsed">

/** Deeper entries are indented no further than this many levels. */
const MAX_INDENT = 12

let treeCount = 0

/** The outline as an ARIA tree. Focus stays on the tree itself, so rows can come and go beneath it. */
export class TreeView {
  readonly list: VirtualList
  readonly id = `cm-outline-${++treeCount}`
  tree: OutlineTree
  rows: Rows | undefined
  /** The entry that keys act on. */
  active = NONE
  /** The listed entry around the caret. */
  private current = NONE
  private collapsed = new Set<number>()
  /** The tree that is being arranged. */
  private next: OutlineTree | undefined
  private readonly work = new SlicedWork(error => logException(this.view.state, error, "Outline"))
  private readonly rendered = new WeakMap<HTMLElement, string>()

  constructor(
    private readonly view: EditorView,
    private readonly source: OutlineSource,
    public choices: Choices,
    private readonly onArranged: () => void,
  ) {
    this.tree = source.tree
    const label = view.state.phrase("Outline")
    this.list = new VirtualList(
      { id: this.id, class: "cm-outlineTree", role: "tree", tabindex: "0", "aria-label": label },
      (dom, row) => this.fillRow(dom, row),
    )
    this.list.dom.addEventListener("click", event => this.click(event))
    this.list.dom.addEventListener("focus", () => {
      if (this.active === NONE) this.active = this.rows?.entryAt[this.list.topRow] ?? NONE
      this.draw()
    })
  }

  /** Follows an edit. The rows stay as they are until the source has a new tree. */
  map(changes: ChangeDesc): void {
    this.tree = this.tree.map(changes)
    this.next = this.next?.map(changes)
  }

  /** Takes up the source's tree, once any arranging in progress is done. */
  refresh(): void {
    if (!this.work.busy) this.rearrange(false)
  }

  choose(choices: Partial<Choices>): void {
    this.choices = { ...this.choices, ...choices }
    this.rearrange(true)
  }

  /** Marks the entry around the caret, and scrolls to it if it is another than before. */
  followCaret(): void {
    if (!this.rows) return
    const { doc, selection } = this.view.state
    const current = nearestListed(this.tree, this.rows, this.tree.indexAt(doc, selection.main.from))
    if (current === this.current) return
    this.current = current
    if (current !== NONE && !this.inUse) this.activate(current)
    else this.draw()
  }

  activate(index: number): void {
    if (!this.rows || index === NONE) return
    this.active = index
    this.list.reveal(this.rows.rowOf[index])
    this.draw()
  }

  jump(): void {
    if (this.active !== NONE) jumpToEntry(this.view, this.tree, this.active)
  }

  /** Whether an entry shows its children, as all do under a filter. It is `null` for an entry without children. */
  isExpanded(index: number): boolean | null {
    if (!this.rows?.childCount[index]) return null
    return this.rows.pattern !== null || !this.collapsed.has(index)
  }

  setExpanded(indexes: Iterable<number>, expanded: boolean): void {
    if (this.rows?.pattern) return
    for (const index of indexes) {
      if (expanded) this.collapsed.delete(index)
      else this.collapsed.add(index)
    }
    this.rearrange(false)
  }

  destroy(): void {
    this.work.cancel()
    this.list.destroy()
  }

  /** While the user is in the panel, the caret does not move its rows. */
  private get inUse(): boolean {
    return !!this.list.dom.parentElement?.contains(this.view.root.activeElement)
  }

  /** `chosen` tells that the user has changed the filter or the order, so the list starts from its top again. */
  private rearrange(chosen: boolean): void {
    this.next = this.source.tree
    this.work.start(this.arrangeNext(), ({ rows, collapsed }) => {
      this.collapsed = collapsed
      this.show(this.next!, rows, chosen)
      this.onArranged()
      if (this.tree.entries !== this.source.tree.entries) this.refresh()
    })
  }

  private *arrangeNext(): Steps<{ rows: Rows; collapsed: Set<number> }> {
    const collapsed = new Set<number>()
    let count = 0
    for (const index of this.collapsed) {
      collapsed.add(this.next!.successorOf(this.tree, index))
      if (++count % STEP_SIZE === 0) yield
    }
    collapsed.delete(NONE)
    return { rows: yield* arrange(this.next!, { ...this.choices, collapsed }), collapsed }
  }

  private show(tree: OutlineTree, rows: Rows, chosen: boolean): void {
    const carry = (index: number) => nearestListed(tree, rows, tree.successorOf(this.tree, index))
    // The top row stays in place when entries come or go above it, unless the list is at its very top.
    const { topRow } = this.list
    const top = topRow ? carry(this.rows?.entryAt[topRow] ?? NONE) : NONE
    this.active = carry(this.active)
    this.current = carry(this.current)
    this.tree = tree
    this.rows = rows
    this.next = undefined
    const newTopRow = top === NONE ? topRow : rows.rowOf[top]
    this.list.resize(rows.entryAt.length, chosen ? 0 : newTopRow)
    this.followCaret()
    if (chosen) this.activate(rows.pattern ? rows.firstMatch : this.current)
    this.draw()
  }

  private draw(): void {
    this.list.draw(this.active === NONE ? -1 : this.rows!.rowOf[this.active])
    setAttribute(this.list.dom, "aria-activedescendant", this.activeId)
  }

  get activeId(): string | null {
    return this.active === NONE ? null : `${this.id}-${this.rows!.rowOf[this.active]}`
  }

  private fillRow(dom: HTMLElement, row: number): void {
    const { entryAt, level, position, childCount, rootCount, pattern } = this.rows!
    const index = entryAt[row]
    const parent = this.tree.parents[index]
    setAttribute(dom, "id", `${this.id}-${row}`)
    setAttribute(dom, "class", "cm-outlineRow")
    setAttribute(dom, "role", "treeitem")
    setAttribute(dom, "aria-level", level[index])
    setAttribute(dom, "aria-posinset", position[index])
    setAttribute(dom, "aria-setsize", parent === NONE ? rootCount : childCount[parent])
    setAttribute(dom, "aria-expanded", this.isExpanded(index))
    setAttribute(dom, "aria-selected", index === this.active)
    setAttribute(dom, "aria-current", index === this.current ? "location" : null)
    dom.style.paddingInlineStart = `${Math.min(level[index] - 1, MAX_INDENT)}em`

    const { state } = this.view
    const entry = this.tree.entries[index]
    const name = entry.name.slice(0, MAX_NAME_LENGTH)
    // Children that stay in place let a click survive a rebuild between press and release.
    const content = JSON.stringify([name, entry.kind, pattern?.source])
    if (this.rendered.get(dom) === content) return
    this.rendered.set(dom, content)
    const kind = kindOf(state, entry)
    dom.title = dom.ariaLabel = `${name}, ${kindLabel(state, kind)}`
    dom.replaceChildren(
      element("span", { class: "cm-outlineToggle", "aria-hidden": "true" }),
      badge(kind),
      element("span", { class: "cm-outlineName" }, ...withMatchMarked(name, pattern)),
    )
  }

  private click(event: MouseEvent): void {
    const index = this.rows?.entryAt[this.list.rowAt(event.target)]
    if (index === undefined) return
    this.activate(index)
    const expanded = this.isExpanded(index)
    const onToggle = (event.target as Element).classList.contains("cm-outlineToggle")
    if (onToggle && expanded !== null) this.setExpanded([index], !expanded)
    else this.jump()
  }
}

function withMatchMarked(name: string, pattern: RegExp | null): (Node | string)[] {
  const match = pattern?.exec(name)
  if (!match) return [name]
  return [
    name.slice(0, match.index),
    element("mark", {}, match[0]),
    name.slice(match.index + match[0].length),
  ]
}
