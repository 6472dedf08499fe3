export { runDecorations, type RunStyleConfig } from "./editor/color/decorations.js"
export {
  blocks,
  contextStack,
  identifiers,
  kindAt,
  outline,
  runsIn,
  type ScanStats,
  scanStats,
} from "./editor/core/queries.js"
export { syntaxRuns, type SyntaxRunsConfig } from "./editor/core/support.js"
export type { CommentTokens, CompletionEntry, LanguageContext, Reference } from "./module/context.js"
export { LanguageError, type LanguageWarning } from "./module/errors.js"
export type { RunKind } from "./module/kinds.js"
export type { Layout } from "./module/layout.js"
export type { MarkType, Note, OutlineKind } from "./module/marks.js"
export type { Binding, NameRules, Namespace, Offer, ScopeType } from "./module/names.js"
export type { Span } from "./module/span.js"
export type { FileTypes, LanguageModule, LanguageOption } from "./module/module.js"
export type { Scan } from "./module/scan.js"
export type { Block } from "./runs/blocks/blocks.js"
export type { Identifier } from "./runs/names/identifiers.js"
export type { OutlineEntry } from "./runs/outline/outline.js"
export { type Run, scanText } from "./runs/runs.js"
export { type BreadcrumbConfig, outlineBreadcrumb } from "./editor/outline/breadcrumb.js"
export type { OutlinePanelConfig } from "./editor/outline/config.js"
export {
  focusOutline,
  outlineIsOpen,
  outlineKeymap,
  outlinePanel,
  toggleOutline,
} from "./editor/outline/panel.js"
export { chooseLanguage, type FileFacts, type LanguageCandidate } from "./editor/choose/choose.js"
export { definitionKeymap, goToDefinition } from "./editor/definition/go-to-definition.js"
export { describeLanguage, type LazyModule } from "./editor/choose/describe.js"
export { type ExternalName, externalNames } from "./editor/definition/external-names.js"
export { blockNames, foldBlocks, unfoldBlocks } from "./editor/blocks/fold.js"
export { blockKeymap, cursorMatchingBlock } from "./editor/blocks/match-blocks.js"
export { lookUpReference, referenceKeymap, referenceUrl } from "./editor/help/help-url.js"
export { languageOptions, type ListedKind, listKinds, setLanguageOptions } from "./editor/core/settings.js"
export { spellChecking, spellingRanges } from "./editor/spelling.js"
export { type ColoringEvent, debugColoring, type DebugConfig } from "./editor/color/debug.js"
export { typingKeymap } from "./editor/typing/typing-help.js"
export { documentLocation } from "./editor/core/field.js"
export { afterColoring } from "./editor/color/after-coloring.js"
export { colorRange } from "./editor/color/color-range.js"
export { dropColoring } from "./editor/color/drop-coloring.js"
export { syntaxIndex, type SyntaxIndexConfig } from "./editor/core/syntax-index.js"
export { selectNextUse, selectPreviousUse, selectUses, usesKeymap, usesOf } from "./editor/uses/uses.js"
export { highlightUses, type HighlightUsesConfig } from "./editor/uses/highlight.js"
export { stickyScroll, type StickyScrollConfig } from "./editor/sticky/sticky-scroll.js"
