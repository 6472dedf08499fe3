// Languages that are written in code, in three styles: `runModule`, `recolorModule` and `lineModule`. They keep no
// state that the engine could resume from, so this folder is a second incremental layer under the engine's own.
//
//   lower layer   `Coloring` keeps the runs that the module gave, called pieces, and the ranges where they are out of
//                 date. Each style has a `Colorer`, which says what an edit spoils and asks the module again.
//   upper layer   `Painter` hands those pieces to the engine's `Scan`, cutting out keywords and letting inner
//                 languages scan. The engine stores the result in chunks, as for any module.
//
// `strategy.ts` drives both for a document, and `detached.ts` serves where there is none.

export type { TextCursor } from "./cursor.js"
export type { LineInfo, LineToken } from "./line-info.js"
export { lineModule, type LineModuleSpec } from "./line-module.js"
export {
  recolorByLines,
  recolorFromTop,
  type Recoloring,
  recolorModule,
  type RecolorModuleSpec,
  type SafePositionFinder,
} from "./recolor-module.js"
export { runModule } from "./run-module.js"
export type { Rescan, RunModuleSpec, RunOptions, RunRange, RunSink, TouchedRuns } from "./run-spec.js"
export type {
  CodeModule,
  DocumentData,
  DocumentInfo,
  FunctionDefinition,
  FunctionEntry,
  FunctionScan,
  ModuleRun,
  ModuleRuns,
  ModuleSpec,
} from "./spec.js"
