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
  FunctionEntry,
  FunctionScan,
  ModuleRun,
  ModuleRuns,
  ModuleSpec,
} from "./spec.js"
