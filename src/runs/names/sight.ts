// Which names can be seen from a place.
import { DOCUMENT_SCOPE } from "../../module/names.js"
import type { LanguageModule } from "../../module/module.js"
import { type Group, hasName } from "./groups.js"
import type { Place } from "./places.js"
import type { Scope } from "./scope.js"
import { namingOf, type Sort } from "./sorts.js"

/** The names of one namespace in one of the scopes around a place. */
export interface Layer {
  readonly scope: Scope
  readonly groups: readonly Group[]
  /** Its definitions are visible throughout, whatever their bindings say. */
  readonly hoists: boolean
}

/** What languages have in common that share the names of a namespace. */
export function familyOf(module: LanguageModule, namespace: string): string {
  return namingOf(module).namespace(namespace).family ?? module.id
}

/**
 * The layers that are in sight, from the innermost outwards. The last is the document's. With a `key`, they are
 * those for that name, from which a scope hides nothing if the name reaches out of it.
 */
export function layersAt(
  { scopes }: Place,
  module: LanguageModule,
  namespace: string,
  key?: string,
): Layer[] {
  const naming = namingOf(module)
  const { global = false } = naming.namespace(namespace)
  const family = familyOf(module, namespace)
  const hidden = new Set<string | undefined>()
  const layers: Layer[] = []
  for (let depth = scopes.length - 1; depth >= 0; depth--) {
    const scope = scopes[depth]
    const { name, members, hides = [], hoists = false } = depth ? scope.type : naming.scope(DOCUMENT_SCOPE)
    const groups = scope.groups.filter(
      ({ sort }) =>
        sort.role !== "undecided" &&
        (sort.namespace === namespace || members === namespace) &&
        (sort.module === module || familyOf(sort.module, namespace) === family) &&
        !hidden.has(name) &&
        !hidden.has(sort.binding?.name),
    )
    if (groups.length || !depth) layers.push({ scope, groups, hoists: hoists || global })
    const reachesOut = key !== undefined && hides.length > 0 && reachOf(groups, key)
    if (!global && !reachesOut) for (const name of hides) hidden.add(name)
  }
  return layers
}

/** Where the names of a scope send the search for one of them, as `nonlocal` does. */
export function reachOf(groups: readonly Group[], key: string): "outer" | "document" | undefined {
  return groups.find(group => group.sort.binding?.reaches && hasName(group, key))?.sort.binding!.reaches
}

/** Whether definitions of a sort, which come into sight at `visibleFrom`, can be seen at `pos`. */
export function isVisible({ hoists }: Layer, { binding }: Sort, visibleFrom: number, pos: number): boolean {
  return hoists || binding?.visible !== "after" || visibleFrom <= pos
}
