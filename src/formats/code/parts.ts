import type { Colorer } from "./colorer.js"
import type { Kinds } from "./kinds.js"
import type { Painter } from "./painter.js"
import type { ModuleSpec } from "./spec.js"

/** What all documents of one module share. */
export interface ModuleParts {
  readonly spec: ModuleSpec<unknown>
  readonly kinds: Kinds
  readonly colorer: Colorer
  readonly painter: Painter
  /** Calls the spec's `setUp`, unless that was done since the module was last disposed of. */
  setUp(fault: (error: unknown) => void): void
}
