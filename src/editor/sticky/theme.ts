import { EditorView } from "@codemirror/view"

// The `--cm-sticky-…` properties are set from `measureLooks`, but for `--cm-sticky-top`, which is the host's.
export const stickyTheme = /* @__PURE__ */ EditorView.baseTheme({
  ".cm-stickyAnchor": {
    position: "sticky",
    top: "calc(var(--cm-sticky-top, 0px) + var(--cm-sticky-panels, 0px))",
    flex: "none",
    height: "0",
    // Above the gutters, and below panels and tooltips.
    zIndex: "250",
  },
  ".cm-stickyScroll": {
    position: "absolute",
    insetInlineStart: "var(--cm-sticky-start)",
    width: "var(--cm-sticky-width)",
    // Where the scroller starts between two pixels, a sliver of text would show above the rows.
    marginTop: "-0.5px",
    paddingTop: "0.5px",
    overflow: "clip",
    background: "var(--cm-sticky-background)",
    // The shadow falls on the text below, and not on what lies beside the editor.
    clipPath: "inset(0 0 -8px)",
  },
  "&light .cm-stickyScroll": { boxShadow: "0 1px 0 #0000001c, 0 2px 5px #00000014" },
  "&dark .cm-stickyScroll": { boxShadow: "0 1px 0 #ffffff1c, 0 2px 6px #0000005c" },
  ".cm-stickyLine": {
    all: "unset",
    display: "block",
    position: "relative",
    width: "100%",
    height: "var(--cm-sticky-line-height)",
    overflow: "clip",
    font: "var(--cm-sticky-font)",
    lineHeight: "var(--cm-sticky-line-height)",
    color: "var(--cm-sticky-color)",
    background: "var(--cm-sticky-background)",
    cursor: "pointer",
    "&::after": { content: "''", position: "absolute", inset: "0" },
    "&:hover::after": { background: "#8882" },
    "&:focus-visible::after": { outline: "2px solid Highlight", outlineOffset: "-2px" },
  },
  ".cm-stickyText": {
    position: "absolute",
    top: "0",
    insetInlineStart: "var(--cm-sticky-text-start)",
    whiteSpace: "pre",
    letterSpacing: "var(--cm-sticky-letter-spacing)",
    tabSize: "var(--cm-sticky-tab-size)",
    // A theme may make headings large, and a row has the height of an ordinary line.
    "& > span": { fontSize: "inherit !important", lineHeight: "inherit !important" },
  },
  ".cm-stickyGutter": {
    position: "absolute",
    insetBlock: "0",
    insetInlineStart: "0",
    boxSizing: "border-box",
    width: "var(--cm-sticky-gutter-width)",
    overflow: "clip",
    borderInlineEnd: "var(--cm-sticky-gutter-border)",
    background:
      "linear-gradient(var(--cm-sticky-gutter-background), var(--cm-sticky-gutter-background)), var(--cm-sticky-background)",
  },
  ".cm-stickyNumber": {
    display: "block",
    width: "var(--cm-sticky-number-end)",
    overflow: "clip",
    textAlign: "end",
    font: "var(--cm-sticky-number-font)",
    lineHeight: "inherit",
    color: "var(--cm-sticky-number-color)",
  },
  "@media print": { ".cm-stickyScroll": { display: "none" } },
  "@media (forced-colors: active)": { ".cm-stickyScroll": { borderBottom: "1px solid" } },
})
