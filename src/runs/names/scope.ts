// One scope of a document, and what becomes of the names in it when it ends.
import type { ScopeType } from "../../module/names.js"
import type { MarkValue } from "../../module/scan.js"
import type { OpenStep, StartStep } from "./events.js"
import { definitionsIn, type Group, groupOf, hasName, type Name, namesIn } from "./groups.js"
import { namingOf, released } from "./sorts.js"

export interface Opener {
  readonly step: OpenStep
  readonly from: number
  readonly value: MarkValue
}

export class Scope {
  /** The names that have reached it. Once it has ended, those that belong to it. */
  groups: Group[] = []
  /** The opener of the block that it is, or of its body once that has begun. */
  block: Opener | undefined = undefined
  /** Where it ended, once a walk has seen that. */
  to = Infinity

  constructor(
    readonly type: ScopeType,
    readonly from: number,
    /** What started it, unless it is a block or the document. */
    readonly start: StartStep | undefined = undefined,
  ) {}

  /** Keeps the names that it holds, and adds the others to `outer`. */
  end(at: number, outer: Group[]): void {
    this.to = at
    if (!this.groups.length) return
    const { declares, holds, delays } = this.type
    const held: Group[] = []
    const assigned: Group[] = []
    for (let group of this.groups) {
      if (group.sort.role === "undecided" && declares !== undefined) {
        if (declares === "none") continue
        group = group.withSort(namingOf(group.sort.module).sortOfBinding(declares))
      }
      const { binding } = group.sort
      if (binding && holds?.includes(binding.name)) held.push(group)
      else if (holds && binding?.again === "reuses") assigned.push(delays ? group.delayedUntil(at) : group)
      else outer.push(binding && delays ? group.delayedUntil(at) : group)
    }
    this.groups = held
    for (const group of assigned) this.releaseAssigned(group, outer)
    for (const group of held) {
      const { reaches } = group.sort.binding!
      if (reaches === "document") this.releaseGlobals(group, outer)
      else if (!reaches) this.releaseMembers(group, outer)
    }
  }

  /** After a shell's `local x`, an `x=1` in this scope defines nothing further out. */
  private releaseAssigned(group: Group, outer: Group[]): void {
    const alike = this.groups.filter(({ sort }) => sort.namespace === group.sort.namespace)
    const isOwn = ({ key }: Name): boolean => alike.some(own => hasName(own, key))
    if (![...namesIn(group)].some(isOwn)) {
      outer.push(group)
      return
    }
    for (const { sort, from, to, name, visibleFrom } of definitionsIn(group))
      if (!isOwn(name)) outer.push(groupOf(sort, from, to, name).delayedUntil(visibleFrom))
  }

  /** Members stay here, and go on to the document too, where they are found from outside. */
  private releaseMembers(group: Group, outer: Group[]): void {
    const { sort } = group
    const namespace = this.type.members ?? sort.namespace
    if (namingOf(sort.module).namespace(namespace).global)
      outer.push(group.withSort(released(sort, namespace), group.from - this.from))
  }

  /** After Python's `global x`, an `x = 1` in this scope defines the document's `x`. */
  private releaseGlobals(declared: Group, outer: Group[]): void {
    for (const { key } of namesIn(declared))
      for (const group of this.groups.filter(({ sort }) => !sort.binding!.reaches))
        for (const { sort, from, to, name } of definitionsIn(group, key))
          outer.push(groupOf(released(sort, sort.namespace), from, to, name))
  }
}
