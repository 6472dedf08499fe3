// The index of names, as features use it: what does the name at a position mean?
//
//     read-chunk.ts  makes events of a chunk's marks and words
//     groups.ts      holds names in groups, each of one sort (sorts.ts), such as the parameters of JavaScript
//     scope-walk.ts  turns events into scopes, and scope.ts settles which names belong to each
//     summary.ts     keeps what each node of the run list leaves over, so that a query reads one chunk
//     places.ts      gives the scopes around a position, and sight.ts what can be seen from there
//     offered.ts     lists names for completion, and identifiers.ts lists all definitions
//     qualified.ts   ties a member that is defined outside its class to that class
//     uses.ts        finds where a name is used, and unscoped.ts serves languages that declare no scopes
//
// Nothing here waits for a scan: it answers from what is scanned.
import { tags } from "@lezer/highlight"
import { kindIs, type RunKind } from "../../module/kinds.js"
import { PLAIN_NAMESPACE } from "../../module/names.js"
import type { DocumentRuns } from "../document-runs.js"
import { kindAt } from "../runs.js"
import { wordCharsOf } from "./read-chunk.js"
import { type Definition, merged, nearest } from "./groups.js"
import { canJumpTo } from "./identifiers.js"
import { lookUp, type Resolved } from "./look-up.js"
import { type Place, placesAt, type Mention } from "./places.js"
import { declarationOf } from "./qualified.js"
import { familyOf, isVisible, layersAt, reachOf } from "./sight.js"
import { keyOf, namingOf } from "./sorts.js"
import { resolveByText } from "./unscoped.js"
import { wordAt } from "./words.js"

/** What the name that touches a position means. Of two names, that after the position counts. */
export function resolveAt(runs: DocumentRuns, pos: number): Resolved | undefined {
  const positions = pos ? [pos - 1, pos] : [pos]
  const places = placesAt(runs, positions)
  return resolve(runs, places.at(-1)!, pos) ?? (pos ? resolve(runs, places[0], pos - 1) : undefined)
}

/** What the names mean that hold the characters at many positions, which are in order. It takes one walk. */
export function resolveAll(runs: DocumentRuns, positions: readonly number[]): (Resolved | undefined)[] {
  const places = placesAt(runs, positions)
  // Many look-ups repay the making of tables.
  for (const scope of new Set(places.flatMap(place => place.scopes))) scope.groups = merged(scope.groups)
  return places.map((place, index) => resolve(runs, place, positions[index]))
}

/** The definition that the name mark of a place turned out to be. */
export function definitionAt({ scopes, mark }: Place): Definition | undefined {
  if (!mark) return undefined
  const accepts = ({ from }: Definition): boolean => from === mark.from
  for (let depth = scopes.length - 1; depth >= 0; depth--)
    for (const group of scopes[depth].groups) {
      const { sort, from, length } = group
      if (sort.role !== "definition" || from > mark.from || from + length < mark.to) continue
      const key = keyOf(mark.text, namingOf(sort.module).namespace(sort.namespace))
      const found = nearest([group], { key, pos: mark.from, direction: 1, accepts })
      if (found) return found
    }
  return undefined
}

function resolve(runs: DocumentRuns, place: Place, pos: number): Resolved | undefined {
  const { mark } = place
  if (mark) {
    const own = definitionAt(place)
    const namespace = own?.sort.namespace ?? mark.namespace
    return namespace === "none" ? undefined : resolveName(runs, place, { ...mark, namespace }, own)
  }
  const info = kindAt(runs, pos)
  if (!info) return undefined
  const { kind, module } = info
  if (!module.names) return resolveByText(runs, place.scopes, pos)
  const word = wordAt(runs.doc, pos, wordCharsOf(module, runs))
  if (word.to === pos || isText(kind)) return undefined
  const text = runs.doc.sliceString(word.from, word.to)
  const resolved = resolveName(runs, place, { ...word, text, module, namespace: PLAIN_NAMESPACE })
  // Many keywords can be names too, but one without a definition is a keyword.
  return resolved.definition || !kindIs(kind, tags.keyword) ? resolved : undefined
}

/** Whether the words in a run are no names, unless they have marks. */
function isText(kind: RunKind): boolean {
  return kindIs(kind, tags.comment) || kindIs(kind, tags.literal) || kindIs(kind, tags.content)
}

function resolveName(runs: DocumentRuns, place: Place, use: Mention, own?: Definition): Resolved {
  const resolved = resolveInNamespace(runs, place, use, own)
  const { fallback } = namingOf(use.module).namespace(use.namespace)
  if (resolved.definition || !fallback) return resolved
  const other = resolveInNamespace(runs, place, { ...use, namespace: fallback })
  return other.definition ? other : resolved
}

function resolveInNamespace(runs: DocumentRuns, place: Place, use: Mention, own?: Definition): Resolved {
  const { from, to, text, module, namespace } = use
  const rules = namingOf(module).namespace(namespace)
  const key = keyOf(text, rules)
  const layers = layersAt(place, module, namespace, key)
  const identify = (scopeStart: number, space = namespace): string =>
    [familyOf(module, space), space, scopeStart, key].join(" ")
  let resolved: Resolved = { from, to, name: text, identity: identify(-1), definition: undefined }
  for (let depth = 0; depth < layers.length; depth++) {
    const layer = layers[depth]
    const reaches = depth < layers.length - 1 && reachOf(layer.groups, key)
    // Going on with the last layer, which is the document's.
    if (reaches === "document") depth = layers.length - 2
    if (reaches) continue
    const accepts = (definition: Definition): boolean =>
      canJumpTo(runs, definition) &&
      (definition.from === own?.from || isVisible(layer, definition.sort, definition.visibleFrom, from))
    const found = lookUp(layer.groups, [key], use, accepts)
    if (!found) continue
    const { definition } = found
    // A variable reuses another further out, but no method of its name.
    if (resolved.definition && definition.sort.binding?.type !== resolved.definition.sort.binding?.type) break
    const again = definition.sort.binding?.again
    const declaration = rules.global ? declarationOf(runs, layer.groups, definition) : undefined
    const { owner = layer.scope.from } = declaration ?? definition
    const identity = identify(again === "shadows" ? definition.from : owner, layer.scope.type.members)
    resolved = { ...resolved, definition, next: found.next && (declaration ?? found.next), identity }
    if (again !== "reuses") break
  }
  return resolved
}
