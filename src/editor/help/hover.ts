import { EditorView, hoverTooltip } from "@codemirror/view"
import { referenceTooltip } from "./help-text.js"

/** Shows the help for a word while the pointer rests on it. */
export const referenceHover = [
  /* @__PURE__ */ hoverTooltip(referenceTooltip, { hideOnChange: true }),
  /* @__PURE__ */ EditorView.baseTheme({
    ".cm-reference": {
      maxHeight: "20em",
      overflow: "auto",
      whiteSpace: "pre-wrap",
      overflowWrap: "anywhere",
      font: "13px/1.45 system-ui, sans-serif",
    },
    ".cm-tooltip-hover .cm-reference": { maxWidth: "min(46em, 90vw)", padding: "6px 10px" },
    "&light .cm-reference span": { color: "var(--cm-referenceColor)" },
    // The colours of help texts are chosen for a white page.
    "&dark .cm-reference span": { color: "color-mix(in srgb, var(--cm-referenceColor) 40%, white)" },
    "&dark .cm-reference a": { color: "#8ab4f8" },
  }),
]
