import type { RunKind } from "../../module/kinds.js"

/** What the full names of BBEdit's own run kinds start with. */
export const BBEDIT_PREFIX = "com.barebones.bblm."

/** BBEdit's own run kinds, by their short names. The one that it calls `code` is `plainKind` here. */
export const bbeditKinds: readonly RunKind[] = [
  { name: "keyword", tag: "keyword", label: "Keywords" },
  { name: "predefined-symbol", tag: "typeName.standard", label: "Predefined symbols" },
  { name: "indexed-symbol", tag: "className", label: "Indexed symbols" },
  { name: "variable", tag: "variableName.special", label: "Variables" },
  { name: "number", tag: "number", label: "Numbers" },
  { name: "comment", tag: "comment", label: "Comments" },
  { name: "line-comment", tag: "lineComment", label: "Line comments" },
  { name: "block-comment", tag: "blockComment", label: "Block comments" },
  { name: "string", tag: "string", label: "Strings" },
  { name: "single-string", tag: "string", label: "Single-quoted strings" },
  { name: "double-string", tag: "string", label: "Double-quoted strings" },
  { name: "heredoc-string", tag: "string.special", label: "Here-documents" },
  { name: "preprocessor", tag: "processingInstruction", label: "Preprocessor directives" },
  { name: "postpreprocessor", tag: "meta", label: "Rest of a directive" },
  { name: "file-include", tag: "url", label: "Included files" },
  { name: "syntax-error", tag: "invalid", label: "Syntax errors" },
  { name: "sgml-cdata", tag: "literal", label: "CDATA sections" },
  { name: "sgml-pcdata", tag: "content", label: "Markup text" },
  { name: "sgml-entity", tag: "character", label: "Entities" },
  { name: "sgml-decl", tag: "documentMeta", label: "Markup declarations" },
  { name: "sgml-tag", tag: "tagName", label: "Tags" },
  { name: "sgml-open-tag", tag: "tagName", label: "Opening tags" },
  { name: "sgml-close-tag", tag: "tagName", label: "Closing tags" },
  { name: "xml-pi", tag: "processingInstruction", label: "Processing instructions" },
  { name: "xml-empty", tag: "tagName", label: "Empty-element tags" },
  { name: "embedded-start", tag: "meta", label: "Start of embedded code" },
  { name: "embedded-end", tag: "meta", label: "End of embedded code" },
]

/** One of BBEdit's own kinds by its short or its full name, under the name as given. */
export function bbeditKind(name: string): RunKind | undefined {
  const short = name.startsWith(BBEDIT_PREFIX) ? name.slice(BBEDIT_PREFIX.length) : name
  const kind = bbeditKinds.find(kind => kind.name === short)
  return kind && { ...kind, name }
}
