// Chooses among the definitions that one scope has for a name.
import type { Span } from "../../module/span.js"
import { type Definition, type Group, nearest } from "./groups.js"

/** A name in the document, and what it means. */
export interface Resolved extends Span {
  readonly name: string
  /** Two names in one version of a document mean the same thing exactly if this is equal. */
  readonly identity: string
  /** It is `undefined` for a name that the document uses and does not define. */
  readonly definition: Definition | undefined
  /** On a definition: the next one of the same thing, such as an overload. After the last comes the first. */
  readonly next?: Definition
}

/** The nearest definition above a use, or else the first below. For a variable that is assigned to, the first. */
export function lookUp(
  groups: readonly Group[],
  keys: readonly string[],
  use: Span,
  accepts: (definition: Definition) => boolean,
): { definition: Definition; next?: Definition } | undefined {
  const find = (pos: number, direction: 1 | -1, test = accepts): Definition | undefined =>
    keys
      .flatMap(key => nearest(groups, { key, pos, direction, accepts: test }) ?? [])
      .sort((a, b) => (a.from - b.from) * direction)[0]
  const definition = find(use.to - 1, -1) ?? find(use.to, 1)
  if (!definition) return undefined
  const again = definition.sort.binding?.again ?? "redefines"
  if (again === "assigns" || again === "reuses") {
    // Among the members of all classes, the first of the same class.
    const { owner } = definition
    return { definition: find(owner ?? 0, 1, other => other.owner === owner && accepts(other))! }
  }
  const isOnIt = definition.from < use.to && definition.to > use.from
  return isOnIt && again === "redefines"
    ? { definition, next: find(use.to, 1) ?? find(0, 1) }
    : { definition }
}
