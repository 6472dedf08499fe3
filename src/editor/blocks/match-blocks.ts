// Lights up the two ends of the block at the caret, and jumps between them.
import { EditorSelection, type EditorState, type StateCommand } from "@codemirror/state"
import {
  Decoration,
  type DecorationSet,
  EditorView,
  type KeyBinding,
  type PluginValue,
  ViewPlugin,
} from "@codemirror/view"
import type { Span } from "../../module/span.js"
import { type Block, blocksIn, exactBlocks } from "../../runs/blocks/blocks.js"
import { attributesStart } from "../../runs/layout/elements.js"
import { runsOf } from "../core/field.js"

/** What CodeMirror's own bracket matching lights up, and how far it looks. */
const STOCK_BRACKETS = "()[]{}"
const STOCK_DISTANCE = 10_000
/** With more carets than this, only the main one lights up a block. */
const MAX_CARETS = 16

const matchMark = /* @__PURE__ */ Decoration.mark({ class: "cm-matchingBracket cm-matchingBlock" })

/** The end of a block that touches `pos`, and its other end. One before the caret wins, as with brackets. */
function endsAt(blocks: readonly Block[], pos: number): [near: Span, far: Span] | undefined {
  const pairs = blocks.flatMap(({ open, close }): [Span, Span][] =>
    open.from < open.to && close.from < close.to
      ? [
          [open, close],
          [close, open],
        ]
      : [],
  )
  return (
    pairs.findLast(([near]) => near.from < pos && near.to >= pos) ?? pairs.find(([near]) => near.from === pos)
  )
}

function isStockBracket(state: EditorState, { from, to }: Span): boolean {
  return to === from + 1 && STOCK_BRACKETS.includes(state.sliceDoc(from, to))
}

/** Marks for the block ends at the carets. */
export function matchingEnds(state: EditorState): DecorationSet {
  const runs = runsOf(state)
  const { ranges, main } = state.selection
  const marked = new Map<number, number>()
  for (const { head, empty } of ranges.length > MAX_CARETS ? [main] : ranges) {
    const ends = runs && empty && endsAt(blocksIn(runs, head, head), head)
    if (!ends) continue
    for (const { from, to } of ends) {
      if (isStockBracket(state, { from, to }) && Math.abs(ends[0].from - ends[1].from) < STOCK_DISTANCE) break
      marked.set(from, attributesStart(runs, from) ?? to)
    }
  }
  return Decoration.set(
    [...marked].map(([from, to]) => matchMark.range(from, to)),
    true,
  )
}

function matchPlugin(view: EditorView): PluginValue & { decorations: DecorationSet } {
  return {
    decorations: matchingEnds(view.state),
    update({ state, changes, transactions }) {
      // Redrawing the text around the caret would end a composition.
      if (view.composing) this.decorations = this.decorations.map(changes)
      else if (transactions.length) this.decorations = matchingEnds(state)
    },
  }
}

export const blockMatching = [
  /* @__PURE__ */ ViewPlugin.define(matchPlugin, { decorations: plugin => plugin.decorations }),
  /* @__PURE__ */ EditorView.baseTheme({
    "&.cm-focused .cm-matchingBlock": { backgroundColor: "#328c8252" },
    // CodeMirror's bracket matching may light up the same end, which must not get darker for it.
    "&.cm-focused .cm-matchingBracket .cm-matchingBracket": { backgroundColor: "transparent" },
  }),
]

/** Moves each caret that is on one end of a block to just after the other end. */
export const cursorMatchingBlock: StateCommand = ({ state, dispatch }) => {
  const runs = runsOf(state)
  const { ranges, mainIndex } = state.selection
  const moved = ranges.map(range => {
    const ends = runs && endsAt(exactBlocks(runs, range.head, range.head), range.head)
    return ends ? EditorSelection.cursor(ends[1].to) : range
  })
  if (moved.every((range, i) => range === ranges[i])) return false
  const selection = EditorSelection.create(moved, mainIndex)
  const effects = EditorView.announce.of(state.phrase("Line $", state.doc.lineAt(selection.main.head).number))
  dispatch(state.update({ selection, effects, scrollIntoView: true, userEvent: "select" }))
  return true
}

/** Binds `cursorMatchingBlock` to the key of CodeMirror's `cursorMatchingBracket`. */
export const blockKeymap: readonly KeyBinding[] = [{ key: "Shift-Mod-\\", run: cursorMatchingBlock }]

const cursorMatchingTagOrWord: StateCommand = target => {
  const { state } = target
  const { head } = state.selection.main
  const runs = runsOf(state)
  const ends = runs && endsAt(blocksIn(runs, head, head), head)
  return !!ends && !isStockBracket(state, ends[0]) && cursorMatchingBlock(target)
}

/**
 * The same key for tags and words, to be bound ahead of CodeMirror's command. That finds them in the tree too, but
 * stops short of their far end and announces nothing.
 */
export const tagAndWordKeymap: readonly KeyBinding[] = [{ key: "Shift-Mod-\\", run: cursorMatchingTagOrWord }]
