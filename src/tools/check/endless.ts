import type { Context, Grammar, Rule } from "../../formats/bflang/grammar.js"

/** The count of levels stops here, since a context that enters itself could raise it for ever. */
const MAX_LEVELS = 16

/**
 * The contexts that can be entered but never left. One is left by a rule of its own, or by a rule of a context
 * inside it that leaves several at once. A container is left at a line without its prefix.
 * `liveRules` gives the rules that can match in a context.
 */
export function endlessContexts(
  { contexts }: Grammar,
  liveRules: (context: Context) => readonly Rule[],
): Context[] {
  /** For each context, the rules that change the stack. */
  const moves = contexts.map(context => liveRules(context).filter(rule => rule.leave || rule.enter?.length))
  const reached = new Set([0])
  /** For each context, those that enter it. */
  const outer = contexts.map(() => new Set<number>())
  for (const index of reached) {
    for (const inner of moves[index].flatMap(rule => rule.enter ?? [])) {
      reached.add(inner)
      outer[inner].add(index)
    }
  }

  /** For each context, the most levels that can be left from it, its own included. */
  const levels = contexts.map(() => 0)
  const levelsBy = ({ leave = 0, enter = [] }: Rule): number =>
    leave + enter.reduce((most, inner, depth) => Math.max(most, levels[inner] - depth - 1), 0)
  const pending = new Set(reached)
  for (const index of pending) {
    pending.delete(index)
    const most = moves[index].reduce((most, rule) => Math.max(most, Math.min(levelsBy(rule), MAX_LEVELS)), 0)
    if (most === levels[index]) continue
    levels[index] = most
    for (const other of outer[index]) pending.add(other)
  }

  // A context that is entered beneath another in one step can be left together with it.
  const carried = new Set<number>()
  for (const { enter = [] } of [...reached].flatMap(index => moves[index]))
    enter.forEach((inner, depth) => {
      for (const beneath of enter.slice(Math.max(0, depth + 1 - levels[inner]), depth)) carried.add(beneath)
    })
  return [...reached]
    .filter(
      index => index && !levels[index] && !carried.has(index) && contexts[index].linePrefix === undefined,
    )
    .map(index => contexts[index])
}
