import type { LanguageContext } from "../../module/context.js"
import type { Span } from "../../module/span.js"
import type { LanguageModule } from "../../module/module.js"
import { Budget } from "./budget.js"
import type { FaultHandler } from "../store/chunk-builder.js"
import type { DocumentRuns } from "../document-runs.js"
import type { RunList } from "../store/run-list.js"
import { Scanner, type Step } from "./scanner.js"

/** What holds at a place in a document. */
export interface Position {
  /** The context for text that is typed here. */
  readonly context: LanguageContext
  /** The token that holds the character before here, and the context in which that starts. */
  readonly token: (Span & { readonly context: LanguageContext }) | undefined
}

/** Before it steps token by token, a scan leaps to each of these distances from the place that is asked for. */
const RUN_UPS = [128, 24, 6]
/** What a question may scan, when its place is not on screen. */
const QUESTION_BUDGET = 1 << 16

/** The context of a module's state. A module that does not say has only its identity. */
export function contextOf(module: LanguageModule, state: unknown, fault: FaultHandler): LanguageContext {
  try {
    return module.contextOf?.(state) ?? { language: module }
  } catch (error) {
    fault(error, module)
    return { language: module }
  }
}

/**
 * The scanner's steps that overlap a range, one token each. Only chunks keep their states, so this scans again from
 * the start of one. Text that is not scanned is left out.
 */
export function* stepsIn(runs: DocumentRuns, from: number, to: number): Generator<Step> {
  const scanner = new Scanner(runs)
  for (const chunk of runs.list.chunks(from, to)) {
    let pos = chunk.from
    let state = chunk.node.startState
    for (const runUp of RUN_UPS) {
      if (pos >= from - runUp) continue
      // One long step is far cheaper than many short ones, but is of no use if its last token reaches into the range.
      const leap = scanner.step(pos, from - runUp, state)
      if (leap.to > from) break
      pos = leap.to
      state = leap.endState
    }
    while (pos < Math.min(to, chunk.to)) {
      const step = scanner.step(pos, pos + 1, state)
      pos = step.to
      state = step.endState
      if (pos > from) yield step
    }
  }
}

// A keystroke asks for the language data at the caret several times over.
const lastAsked = /* @__PURE__ */ new WeakMap<DocumentRuns, Position & { list: RunList; pos: number }>()

/** What holds at a position. Far from scanned text, the answer rests on a guess. */
export function contextAt(runs: DocumentRuns, pos: number): Position {
  const known = lastAsked.get(runs)
  if (known?.list === runs.list && known.pos === pos) return known
  const { module } = runs
  let step: Step | undefined
  if (pos > 0 && module.contextOf) {
    runs.color({ from: pos - 1, to: pos }, new Budget(QUESTION_BUDGET))
    step = stepsIn(runs, pos - 1, pos).next().value
  }
  const before = contextOf(module, step ? step.startState : module.startState, runs.fault)
  const context = step?.to === pos ? contextOf(module, step.endState, runs.fault) : before
  const token = step && { from: step.from, to: step.to, context: before }
  const position = { context, token, list: runs.list, pos }
  lastAsked.set(runs, position)
  return position
}
