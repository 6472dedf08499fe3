import { syntaxHighlighting } from "@codemirror/language"
import type { Extension } from "@codemirror/state"
import { EditorView } from "@codemirror/view"
import type { EditorColors } from "../../module/kinds.js"
import { memoized } from "../../util/cache.js"

/** The theme for a language that brings all its own colours. */
export const editorTheme = /* @__PURE__ */ memoized((colors: EditorColors): Extension => {
  const { dark, background, foreground, caret, selection, activeLine } = colors
  const selected = [
    "&.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground",
    ".cm-selectionBackground",
    ".cm-content ::selection",
  ]
  const rules: Record<string, Record<string, string>> = {
    "&": { backgroundColor: background, color: foreground },
    ".cm-content": { caretColor: caret },
    ".cm-cursor, .cm-dropCursor": { borderLeftColor: caret },
    [selected.join()]: { backgroundColor: selection },
    // CodeMirror draws the selection behind the line, where an opaque colour would hide it.
    ".cm-activeLine": { backgroundColor: `color-mix(in srgb, ${activeLine} 50%, transparent)` },
    ".cm-gutters": {
      backgroundColor: colors.gutterBackground,
      color: colors.gutterForeground,
      border: "none",
    },
    ".cm-activeLineGutter": { backgroundColor: "transparent", color: colors.activeGutterForeground },
  }
  // Any highlighter keeps the fallback style from adding its bold and its underlines.
  return [EditorView.theme(rules, { dark }), syntaxHighlighting({ style: () => null })]
})
