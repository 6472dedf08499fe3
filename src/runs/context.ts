import type { LanguageContext } from "../module/context.js"
import type { Span } from "../module/marks.js"
import type { LanguageModule } from "../module/module.js"
import { Budget } from "./budget.js"
import type { FaultHandler } from "./chunk-builder.js"
import type { DocumentRuns } from "./document-runs.js"
import type { RunList } from "./run-list.js"

/** One step of a scanner: from one place where it can stop to the next. */
export interface Token extends Span {
  /** The context in which it starts. */
  readonly context: LanguageContext
  /** The context that follows it. */
  readonly after: LanguageContext
}

export interface Position {
  /** The context for text that is typed here. */
  readonly context: LanguageContext
  /** The token that holds the character before here. */
  readonly token: Token | undefined
}

/** Stepping token by token starts about this far before the place that is asked for. */
const RUN_UP = 128
/** A few states come again and again, and a context costs far more to make than a token does to scan. */
const KEPT_CONTEXTS = 256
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
 * The tokens that overlap a range. Only chunks keep their states, so this scans again from the start of one.
 * Text that is not scanned is left out.
 */
export function* tokensIn(runs: DocumentRuns, from: number, to: number): Generator<Token> {
  const { module } = runs
  const scanner = runs.scanner()
  const contexts = new Map<unknown, LanguageContext>()
  const contextFor = (state: unknown): LanguageContext => {
    if (contexts.size > KEPT_CONTEXTS) contexts.clear()
    if (!contexts.has(state)) contexts.set(state, contextOf(module, state, runs.fault))
    return contexts.get(state)!
  }
  for (const chunk of runs.list.chunks(from, to)) {
    let pos = chunk.from
    let state = chunk.node.startState
    const leap = from - RUN_UP > pos ? scanner.step(pos, from - RUN_UP, state) : undefined
    if (leap && leap.to <= from) ({ to: pos, state } = leap)
    while (pos < Math.min(to, chunk.to)) {
      const next = scanner.step(pos, pos + 1, state)
      if (next.to > from)
        yield { from: pos, to: next.to, context: contextFor(state), after: contextFor(next.state) }
      ;({ to: pos, state } = next)
    }
  }
}

// A key press asks for the language data at the caret several times over.
const lastAsked = /* @__PURE__ */ new WeakMap<DocumentRuns, Position & { list: RunList; pos: number }>()

/** What holds at a position. Far from scanned text, the answer rests on a guess. */
export function contextAt(runs: DocumentRuns, pos: number): Position {
  const known = lastAsked.get(runs)
  if (known?.list === runs.list && known.pos === pos) return known
  const { module } = runs
  let token: Token | undefined
  if (pos > 0 && module.contextOf) {
    runs.colour({ from: pos - 1, to: pos }, new Budget(QUESTION_BUDGET))
    ;[token] = tokensIn(runs, pos - 1, pos)
  }
  const context = !token
    ? contextOf(module, module.startState, runs.fault)
    : token.to === pos
      ? token.after
      : token.context
  const position = { context, token, list: runs.list, pos }
  lastAsked.set(runs, position)
  return position
}
