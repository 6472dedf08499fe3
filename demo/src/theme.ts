import { defaultHighlightStyle, HighlightStyle, syntaxHighlighting } from "@codemirror/language"
import type { Extension } from "@codemirror/state"
import { oneDark } from "@codemirror/theme-one-dark"
import { EditorView } from "@codemirror/view"
import { tags } from "@lezer/highlight"

const purple = "light-dark(#8332c4, #c9a0f5)"
const blue = "light-dark(#1d5fd1, #7cb3ff)"
const green = "light-dark(#17793f, #8fd9a8)"
const orange = "light-dark(#b4510a, #f5ad6e)"
const teal = "light-dark(#08757d, #66d0d4)"
const pink = "light-dark(#c02662, #f78fb3)"
const grey = "light-dark(#6a7385, #8590a6)"

/** An ordinary highlight style. It knows nothing of run kinds. */
const colors = HighlightStyle.define([
  { tag: [tags.keyword, tags.processingInstruction], color: purple },
  { tag: [tags.string, tags.attributeValue, tags.inserted, tags.monospace], color: green },
  {
    tag: [tags.number, tags.bool, tags.null, tags.atom, tags.literal, tags.constant(tags.name)],
    color: orange,
  },
  {
    tag: [
      tags.function(tags.variableName),
      tags.function(tags.propertyName),
      tags.definition(tags.variableName),
    ],
    color: blue,
  },
  {
    tag: [tags.standard(tags.name), tags.standard(tags.variableName), tags.propertyName, tags.labelName],
    color: blue,
  },
  { tag: [tags.typeName, tags.className, tags.namespace], color: teal },
  {
    tag: [tags.tagName, tags.regexp, tags.escape, tags.deleted, tags.self, tags.special(tags.variableName)],
    color: pink,
  },
  { tag: [tags.meta, tags.macroName, tags.attributeName, tags.changed], color: orange },
  {
    tag: [tags.operator, tags.punctuation, tags.contentSeparator, tags.quote],
    color: "light-dark(#535d70, #a3adc2)",
  },
  { tag: tags.comment, color: grey, fontStyle: "italic" },
  { tag: tags.heading, color: blue, fontWeight: "bold" },
  { tag: [tags.link, tags.url], color: teal, textDecoration: "underline" },
  { tag: tags.strong, fontWeight: "bold" },
  { tag: tags.emphasis, fontStyle: "italic" },
  { tag: tags.strikethrough, textDecoration: "line-through" },
  { tag: tags.invalid, color: "var(--bad)" },
])

const shape = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { font: "13px/1.6 var(--mono)" },
  ".cm-content": { padding: "8px 0" },
  ".cm-lineNumbers .cm-gutterElement": { padding: "0 4px 0 14px" },
  ".cm-breadcrumb": { height: "36px", fontFamily: "inherit" },
  ".cm-outlineBar": { height: "37px", padding: "5px 6px", boxSizing: "border-box" },
  ".cm-outline": { fontFamily: "inherit" },
})

const tint = (percent: number) => `color-mix(in srgb, var(--accent) ${percent}%, transparent)`

const surfaces = EditorView.theme({
  "&": { color: "var(--ink)", background: "var(--paper)" },
  ".cm-gutters": { border: "none", color: "light-dark(#8b93a3, #626c82)", background: "var(--paper)" },
  ".cm-activeLine": { background: tint(5) },
  ".cm-activeLineGutter": { color: "var(--ink)", background: tint(5) },
  ".cm-cursor": { borderLeft: "2px solid var(--accent)" },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
    background: tint(24),
  },
  ".cm-panels": { color: "inherit", background: "var(--paper)" },
  ".cm-panels-top": { borderBottom: "1px solid var(--line)" },
  ".cm-panels-bottom": { borderTop: "1px solid var(--line)" },
  "& > div.cm-outlineFrame.cm-outlineFrame": { borderColor: "var(--line)", background: "var(--chrome)" },
  ".cm-foldPlaceholder": { padding: "0 5px", border: "none", color: "var(--accent)", background: tint(14) },
  ".cm-tooltip": {
    border: "1px solid var(--line)",
    borderRadius: "7px",
    background: "var(--raised)",
    boxShadow: "var(--shadow)",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { padding: "3px", fontFamily: "var(--mono)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 8px 3px 4px", borderRadius: "4px" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]": { color: "inherit", background: tint(20) },
  ".cm-completionMatchedText": { textDecoration: "none", fontWeight: "bold", color: "var(--accent)" },
})

/** The workbench's own theme, or with `stock` CodeMirror's default and One Dark. */
export function editorTheme(dark: boolean, stock: boolean): Extension {
  if (stock) return [shape, dark ? oneDark : syntaxHighlighting(defaultHighlightStyle)]
  return [shape, surfaces, syntaxHighlighting(colors), EditorView.darkTheme.of(dark)]
}
