// Lists the names that completion can offer at a place, the nearest first.
import type { LanguageModule } from "../../module/module.js"
import { type Group, type Name, NameTable, namesIn } from "./groups.js"
import type { Place } from "./places.js"
import { isVisible, layersAt } from "./sight.js"
import type { Sort } from "./sorts.js"
import { bareForm } from "./words.js"

/** This many of the nearest names are offered whatever is typed, so that CodeMirror can match them loosely. */
const LOOSE_NAMES = 100
/** The most names that are offered at once. */
const MAX_NAMES = 2000

export interface Wanted {
  readonly module: LanguageModule
  readonly namespace: string
  /** The caret. The name that touches it is left out. */
  readonly pos: number
  /** The word that is typed so far, without a sigil. */
  readonly prefix: string
  /** Whether names of a sort belong here. */
  allows(sort: Sort): boolean
}

export interface OfferedName {
  readonly name: Name
  readonly sort: Sort
}

/** Definitions come before names that are only used, and those before words. */
const roles = ["definition", "use", "word"]

/** `isWhole` tells that no name which starts with the prefix is missing. */
export function namesOffered(place: Place, wanted: Wanted): { names: OfferedName[]; isWhole: boolean } {
  const prefix = wanted.prefix.toLowerCase()
  const found = new Map<string, OfferedName>()
  let looseLeft = LOOSE_NAMES
  for (const group of groupsInSight(place, wanted)) {
    const { content, sort } = group
    const size = content instanceof NameTable ? content.names.length : 1
    const isLoose = size <= looseLeft || !prefix
    if (isLoose) looseLeft -= size
    for (const name of isLoose ? namesIn(group) : namesStartingWith(prefix, group)) {
      if (found.has(name.key)) continue
      if (found.size === MAX_NAMES) return { names: [...found.values()], isWhole: false }
      found.set(name.key, { name, sort })
    }
  }
  return { names: [...found.values()], isWhole: true }
}

function namesStartingWith(prefix: string, { content }: Group): Name[] {
  if (content instanceof NameTable) return content.withPrefix(prefix)
  return bareForm(content.text).startsWith(prefix) ? [content] : []
}

function groupsInSight(place: Place, { module, namespace, pos, allows }: Wanted): Group[] {
  const inSight: Group[] = []
  for (const layer of layersAt(place, module, namespace)) {
    const ranked: { group: Group; role: number; distance: number }[] = []
    for (const group of layer.groups) {
      const { sort, from, length, delay, content } = group
      // A name that reaches outwards is offered from there, unless its scope hides that.
      const isOfferedOutside = sort.binding?.reaches && !layer.scope.type.hides
      if (sort.noCompletion || isOfferedOutside || !allows(sort)) continue
      const distance = Math.max(0, from - pos, pos - from - length)
      const isBeingTyped = distance === 0 && !(content instanceof NameTable)
      if (!isBeingTyped && isVisible(layer, sort, from + delay, pos))
        ranked.push({ group, role: roles.indexOf(sort.role), distance })
    }
    ranked.sort((a, b) => a.role - b.role || a.distance - b.distance)
    for (const { group } of ranked) inSight.push(group)
  }
  return inSight
}
