export { runDecorations, type RunStyleConfig } from "./editor/decorations.js"
export {
  blocks,
  contextStack,
  identifiers,
  outline,
  runsIn,
  type ScanStats,
  scanStats,
} from "./editor/queries.js"
export { syntaxRuns, type SyntaxRunsConfig } from "./editor/support.js"
export type { CommentTokens, CompletionEntry, LanguageContext, Reference } from "./module/context.js"
export { LanguageError, type LanguageWarning } from "./module/errors.js"
export type { RunKind } from "./module/kinds.js"
export type { MarkType, Note, OutlineKind, Span } from "./module/marks.js"
export type { FileTypes, LanguageModule, LanguageOption } from "./module/module.js"
export type { Scan } from "./module/scan.js"
export type { Block } from "./runs/blocks.js"
export type { Identifier } from "./runs/identifiers.js"
export type { OutlineEntry } from "./runs/outline.js"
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
export { chooseLanguage, type FileFacts, type LanguageCandidate } from "./editor/choose.js"
export { definitionKeymap, goToDefinition } from "./editor/definition.js"
export { describeLanguage, type LazyModule } from "./editor/describe.js"
export { type ExternalName, externalNames } from "./editor/external-names.js"
export { blockNames, foldBlocks, unfoldBlocks } from "./editor/fold.js"
export { blockKeymap, cursorMatchingBlock } from "./editor/match-blocks.js"
export { lookUpReference, referenceKeymap, referenceUrl } from "./editor/reference-url.js"
export { languageOptions, type ListedKind, listKinds, setLanguageOptions } from "./editor/settings.js"
export { spellChecking, spellingRanges } from "./editor/spelling.js"
export { type ColoringEvent, debugColoring, type DebugConfig } from "./editor/debug.js"
export { documentLocation } from "./editor/field.js"
export { afterColoring, colorRange, dropColoring, kindAt } from "./editor/on-request.js"
