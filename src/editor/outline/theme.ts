import { EditorView } from "@codemirror/view"

// Greys are translucent and text colours inherited, so that the panel suits any theme's background.
const LINE = "1px solid #8884"
const HOVER = "#8882"
const FONT = "13px/1.2 system-ui, sans-serif"

export const badgeTheme = /* @__PURE__ */ EditorView.baseTheme({
  "&light .cm-outline, &light .cm-breadcrumb": {
    "--cm-outline-accent": "#2563eb",
    "--cm-outline-ink": "#000",
  },
  "&dark .cm-outline, &dark .cm-breadcrumb": { "--cm-outline-accent": "#6ea8fe", "--cm-outline-ink": "#fff" },
  ".cm-outlineName": {
    padding: "2px 1px",
    overflow: "hidden",
    textOverflow: "ellipsis",
    whiteSpace: "nowrap",
  },
  // One colour gives both the tint behind the letter and, mixed with the ink, a letter that can be read on it.
  ".cm-outlineBadge": {
    flex: "none",
    display: "grid",
    placeItems: "center",
    width: "1.25em",
    height: "1.25em",
    marginInlineEnd: "0.45em",
    color: "#14a39a",
    background: "color-mix(in srgb, currentColor 22%, transparent)",
    "& > span": {
      font: "600 0.8em/1 system-ui, sans-serif",
      color: "color-mix(in srgb, currentColor 65%, var(--cm-outline-ink))",
    },
    "&[data-shape=rounded]": { borderRadius: "0.3em" },
    "&[data-shape=circle]": { borderRadius: "50%" },
    "&[data-shape=triangle]": { clipPath: "polygon(50% -10%, 110% 100%, -10% 100%)", alignItems: "end" },
    "&[data-kind=function], &[data-kind=definition]": { color: "#9061f9" },
    "&[data-kind=method]": { color: "#3b82f6" },
    "&[data-kind=class]": { color: "#e08a0b" },
    "&[data-kind=type]": { color: "#22a559" },
    "&[data-kind=heading]": { color: "#e5487f" },
    "&[data-kind=prototype], &[data-kind=mark], &[data-kind$=include]": { color: "#808998" },
  },
})

export const panelTheme = /* @__PURE__ */ EditorView.baseTheme({
  "&.cm-outlineAt-left, &.cm-outlineAt-right": { minHeight: "8em" },
  "&.cm-outlineAt-left": {
    paddingLeft: "var(--cm-outline-width)",
    "& > .cm-outlineFrame": { left: 0, borderRight: LINE, "& > .cm-outlineResizer": { right: "-3px" } },
  },
  "&.cm-outlineAt-right": {
    paddingRight: "var(--cm-outline-width)",
    "& > .cm-outlineFrame": { right: 0, borderLeft: LINE, "& > .cm-outlineResizer": { left: "-3px" } },
  },
  ".cm-outlineFrame": {
    position: "absolute",
    top: 0,
    bottom: 0,
    width: "var(--cm-outline-width)",
    boxSizing: "border-box",
    background: "#8888880d",
    // In an editor that is taller than the window, the panel stays on screen.
    "& > .cm-outline": { position: "sticky", top: 0 },
  },
  ".cm-outlineResizer": {
    position: "absolute",
    top: 0,
    bottom: 0,
    width: "5px",
    cursor: "col-resize",
    touchAction: "none",
    "&:hover, &:focus-visible": { background: "#8888", outline: "none" },
  },
  ".cm-outline": { display: "flex", flexDirection: "column", height: "100%", maxHeight: "100vh", font: FONT },
  ".cm-outlineBar": { display: "flex", gap: "4px", padding: "6px" },
  ".cm-outlineFilter, .cm-outlineButton": {
    padding: "4px 7px",
    border: LINE,
    borderRadius: "5px",
    font: "inherit",
    color: "inherit",
    background: "none",
    "&:focus-visible": { outline: "2px solid var(--cm-outline-accent)", outlineOffset: "-1px" },
  },
  ".cm-outlineFilter": { flex: 1, width: 0, "&::placeholder": { color: "inherit", opacity: 0.65 } },
  ".cm-outlineButton": {
    borderColor: "transparent",
    fontSize: "0.85em",
    whiteSpace: "nowrap",
    cursor: "pointer",
    "&:hover": { background: HOVER },
    "&[aria-pressed=true]": { color: "var(--cm-outline-accent)", borderColor: "currentColor" },
  },
  ".cm-outlineNotice:not(:empty)": { padding: "1em", textAlign: "center", opacity: 0.7 },
  ".cm-outlineTree": {
    flex: "1 1 auto",
    minHeight: 0,
    position: "relative",
    overflow: "hidden auto",
    overflowAnchor: "none",
    scrollbarWidth: "thin",
    outline: "none",
  },
  ".cm-outlineRows": { position: "relative", overflow: "clip" },
  ".cm-outlineRow, .cm-outlineRuler": {
    position: "absolute",
    height: "var(--cm-outline-row-height, 24px)",
    boxSizing: "border-box",
  },
  ".cm-outlineRow": {
    insetInline: "4px",
    display: "flex",
    alignItems: "center",
    paddingInlineEnd: "4px",
    borderRadius: "5px",
    cursor: "pointer",
    userSelect: "none",
    "&:hover": { background: HOVER },
    "&[aria-current]": {
      background: "color-mix(in srgb, var(--cm-outline-accent) 16%, transparent)",
      fontWeight: 600,
    },
    "& mark": { color: "var(--cm-outline-accent)", background: "none", fontWeight: 700 },
  },
  ".cm-outlineTree:focus [aria-selected=true], .cm-outlineBar:has(input:focus) ~ * [aria-selected=true]": {
    outline: "1.5px solid var(--cm-outline-accent)",
    outlineOffset: "-1.5px",
  },
  ".cm-outlineToggle": {
    flex: "none",
    display: "grid",
    placeItems: "center",
    width: "1.3em",
    height: "100%",
  },
  "[aria-expanded] > .cm-outlineToggle::before": {
    content: "''",
    width: "0.32em",
    height: "0.32em",
    border: "solid",
    borderWidth: "0 1.5px 1.5px 0",
    opacity: 0.6,
    transform: "translateY(-25%) rotate(45deg)",
  },
  "[aria-expanded=false] > .cm-outlineToggle::before": { transform: "translateX(-25%) rotate(-45deg)" },
})

export const breadcrumbTheme = /* @__PURE__ */ EditorView.baseTheme({
  ".cm-breadcrumb": {
    display: "flex",
    alignItems: "center",
    height: "2.1em",
    padding: "0 4px",
    overflow: "hidden",
    font: FONT,
  },
  ".cm-breadcrumbItem": {
    display: "flex",
    alignItems: "center",
    minWidth: "3em",
    padding: "3px 5px",
    border: "none",
    borderRadius: "5px",
    font: "inherit",
    color: "inherit",
    background: "none",
    cursor: "pointer",
    "&:last-child": { flexShrink: 0, maxWidth: "80%" },
    "&:hover": { background: HOVER },
    "&:not(:last-child)::after": { content: "'›' / ''", marginInlineStart: "0.7em", opacity: 0.6 },
  },
  ".cm-breadcrumbEmpty": { padding: "0 5px", opacity: 0.65 },
})
