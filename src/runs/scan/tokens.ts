import type { LanguageContext } from "../../module/context.js"
import type { Span } from "../../module/span.js"
import { contextOf, stepsIn } from "./context.js"
import type { DocumentRuns } from "../document-runs.js"

/** One step of a scanner: from one place where it can stop to the next. */
export interface Token extends Span {
  /** The context in which it starts. */
  readonly context: LanguageContext
  /** The context that follows it. */
  readonly after: LanguageContext
}

/** A few states come again and again, and a context costs far more to make than a token does to scan. */
const KEPT_CONTEXTS = 256

/** Gives a function from a module's states to their contexts, which remembers its recent answers. */
export function contextCache({ module, fault }: DocumentRuns): (state: unknown) => LanguageContext {
  const contexts = new Map<unknown, LanguageContext>()
  return state => {
    let context = contexts.get(state)
    if (!context) {
      if (contexts.size > KEPT_CONTEXTS) contexts.clear()
      context = contextOf(module, state, fault)
      contexts.set(state, context)
    }
    return context
  }
}

/** The tokens that overlap a range. Text that is not scanned is left out. */
export function* tokensIn(runs: DocumentRuns, from: number, to: number): Generator<Token> {
  const contextFor = contextCache(runs)
  for (const step of stepsIn(runs, from, to))
    yield {
      from: step.from,
      to: step.to,
      context: contextFor(step.startState),
      after: contextFor(step.endState),
    }
}
