import { type ChangeDesc, ChangeSet, type Text } from "@codemirror/state"
import type { Span } from "../../module/span.js"
import type { OutlineEntry } from "../../runs/outline/outline.js"
import { STEP_SIZE, type Steps } from "../core/sliced-work.js"

/** Stands for no entry, and for the parent of the outermost ones. */
export const NONE = -1

/** How much of a name is shown. */
export const MAX_NAME_LENGTH = 200

/**
 * The outline of a recent version of the document, and the changes since then. An edit only adds to the
 * changes; positions are mapped when they are asked for. Entries are referred to by index.
 */
export class OutlineTree {
  private constructor(
    /** The entries in document order, with the positions that they had when the tree was built. */
    readonly entries: readonly OutlineEntry[],
    /** The index of each entry's parent, or `NONE`. */
    readonly parents: Int32Array,
    private readonly changes: ChangeDesc,
  ) {}

  static empty(docLength: number): OutlineTree {
    return new OutlineTree([], new Int32Array(), ChangeSet.empty(docLength).desc)
  }

  static *build(entries: readonly OutlineEntry[], docLength: number): Steps<OutlineTree> {
    const parents = new Int32Array(entries.length)
    for (let index = 0; index < entries.length; index++) {
      let parent = index - 1
      while (parent !== NONE && entries[parent].depth >= entries[index].depth) parent = parents[parent]
      parents[index] = parent
      if (index % STEP_SIZE === STEP_SIZE - 1) yield
    }
    return new OutlineTree(entries, parents, ChangeSet.empty(docLength).desc)
  }

  map(changes: ChangeDesc): OutlineTree {
    return changes.empty
      ? this
      : new OutlineTree(this.entries, this.parents, this.changes.composeDesc(changes))
  }

  /** An entry with its positions in today's document. */
  entry(index: number): OutlineEntry {
    const entry = this.entries[index]
    if (this.changes.empty) return entry
    const scrollFrom = entry.scrollFrom === undefined ? undefined : this.changes.mapPos(entry.scrollFrom, 1)
    return { ...entry, ...this.mapSpan(entry), selection: this.mapSpan(entry.selection), scrollFrom }
  }

  /** The innermost entry around a position. On an entry's first line, the text before it counts too. */
  indexAt(doc: Text, pos: number): number {
    const line = doc.lineAt(pos)
    let index = this.lastIndex(entry => this.changes.mapPos(entry.from, 1) <= pos)
    const startsOnLine = (candidate: number) => {
      if (candidate === NONE || candidate === this.entries.length) return false
      const { from } = this.entry(candidate)
      return from >= line.from && from <= line.to
    }
    if (!startsOnLine(index) && startsOnLine(index + 1)) return index + 1
    while (index !== NONE && this.changes.mapPos(this.entries[index].to, 1) < pos) index = this.parents[index]
    return index
  }

  /** The index in this tree of an entry of an older one, even if its name was edited since. */
  successorOf(older: OutlineTree, index: number): number {
    if (index === NONE || older.entries === this.entries) return index
    const { from, to } = older.entry(index).selection
    const found = this.lastIndex(entry => this.changes.mapPos(entry.selection.from, -1) <= to)
    return found !== NONE && this.entry(found).selection.to >= from ? found : NONE
  }

  private mapSpan(span: Span): Span {
    const from = this.changes.mapPos(span.from, 1)
    const to = this.changes.mapPos(span.to, -1)
    return { from: Math.min(from, to), to }
  }

  /** The last entry that passes a test which all entries before it pass too. */
  private lastIndex(passes: (entry: OutlineEntry) => boolean): number {
    let low = 0
    for (let high = this.entries.length; low < high;) {
      const middle = (low + high) >> 1
      if (passes(this.entries[middle])) low = middle + 1
      else high = middle
    }
    return low - 1
  }
}
