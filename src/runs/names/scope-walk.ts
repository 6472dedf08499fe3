// Turns events into scopes. A walk over a whole document knows all that is open. A walk over one node of the run
// list does not, so it settles what it can and leaves the other events over. Those are the node's summary: in any
// walk they have the effect that the whole node has.
//
//     } f(); function g(a) { let b } if (c) { let d        the text of a node
//     close end start(function)…                           its events
//     close end names(g) open names(d)                     its summary
//
// Blocks pair as they do in `BlockWalk`.
import type { ScopeType } from "../../module/names.js"
import {
  type CloseEvent,
  type EndEvent,
  eventOf,
  type OpenEvent,
  type ScopeEvent,
  type StartEvent,
} from "./events.js"
import { type Group, merged, moved } from "./groups.js"
import { Scope } from "./scope.js"
import { settled } from "./sorts.js"

export class ScopeWalk {
  /** The open scopes that the walk knows of, outermost first. */
  readonly stack: Scope[] = []
  private readonly leftOver: ScopeEvent[] = []
  /** The names that have reached the unknown scope around the stack since the last event that was left over. */
  private outerGroups: Group[] = []
  /** What that scope is known not to be. This is why a thousand statements leave only one `;` over. */
  private ruledOut: ReadonlySet<ScopeType> | undefined
  /** The last outdent that was left over, if no other block event came after it. */
  private lastOutdent: CloseEvent | undefined
  /** How many open blocks each closer could pair with, so that a stray closer needs no search. */
  private readonly counts = new Map<number | string, number>()

  constructor(
    private readonly document?: Scope,
    private readonly ended?: (scope: Scope) => void,
  ) {
    if (document) this.stack.push(document)
  }

  /** Takes an event whose offsets count from `offset`. */
  apply(event: ScopeEvent, offset: number): void {
    if (event.type === "name") {
      if (event.group) this.add(moved(event.group, offset))
      return
    }
    const placed = offset ? { ...event, from: event.from + offset, to: event.to + offset } : event
    if (placed.type === "open") this.open(placed)
    else if (placed.type === "start") this.start(placed)
    else if (placed.type === "end") this.end(placed)
    else if (placed.type === "close") this.close(placed)
    else this.outdent(placed)
  }

  /** Ends all scopes but the document, as the end of the text does. */
  finish(at: number): void {
    this.popTo(1, at)
  }

  summary(): ScopeEvent[] {
    this.flush()
    return this.leftOver
  }

  private add(group: Group): void {
    const top = this.stack.at(-1)
    const { within } = group.sort
    if (!top) this.outerGroups.push(group)
    else if (!within) top.groups.push(group)
    else if (within.includes(top.type.name)) top.groups.push({ ...group, sort: settled(group.sort) })
  }

  private open(event: OpenEvent): void {
    let scope = this.stack.at(-1)
    if (!scope && this.mayBeInside(event.bodyOf)) return this.leave(event)
    if (!scope || scope.block || !event.bodyOf.includes(scope.type))
      this.stack.push((scope = new Scope(event.scope, event.from)))
    scope.block = event
    this.count(event, 1)
  }

  private start(event: StartEvent): void {
    const top = this.stack.at(-1)
    const { within } = event.scope
    if (within && !top) this.leave(event)
    else if (!within || within.includes(top!.type.name))
      this.stack.push(new Scope(event.scope, event.from, event))
  }

  private end(event: EndEvent): void {
    for (let top; (top = this.stack.at(-1));) {
      if (top.block || !event.scopes.has(top.type)) return
      this.popTo(this.stack.length - 1, event.from)
      if (event.justOne) return
    }
    if (!this.mayBeInside(event.scopes)) return
    this.leave(event)
    if (!event.justOne) this.ruledOut = event.scopes
  }

  private close(event: CloseEvent): void {
    const id = pairId(event)
    if (this.counts.get(id))
      this.popTo(
        this.stack.findLastIndex(({ block }) => block && !block.isLevel && pairId(block) === id),
        event.from,
      )
    else if (!this.document) this.leave(event)
  }

  private outdent(event: CloseEvent): void {
    for (let index; (index = this.stack.findLastIndex(scope => scope.block)) >= 0;) {
      const { isLevel, key, value } = this.stack[index].block!
      if (!isLevel || key !== event.key || value < event.value) return
      this.popTo(index, event.from)
    }
    const last = this.lastOutdent
    if (this.document || (last?.key === event.key && last.value <= event.value)) return
    this.leave(event)
    this.lastOutdent = event
  }

  /** Whether the unknown scope around the stack could be one of these. */
  private mayBeInside(types: Iterable<ScopeType>): boolean {
    for (const type of types) if (!this.ruledOut?.has(type)) return true
    return false
  }

  private popTo(depth: number, at: number): void {
    while (this.stack.length > depth) {
      const scope = this.stack.pop()!
      if (scope.block) this.count(scope.block, -1)
      scope.end(at, this.stack.at(-1)?.groups ?? this.outerGroups)
      this.ended?.(scope)
    }
  }

  /** Leaves over an event whose effect depends on what is open around the node. */
  private leave(event: ScopeEvent): void {
    this.flush()
    this.leftOver.push(event)
    this.ruledOut = undefined
    if (event.type === "open" || event.type === "close") this.lastOutdent = undefined
  }

  /** Leaves over all that is open, since the next event may end it or not. */
  private flush(): void {
    const leaveNames = (groups: readonly Group[]): void => {
      for (const group of merged(groups)) this.leftOver.push(eventOf(group))
    }
    leaveNames(this.outerGroups)
    for (const { start, block, groups } of this.stack) {
      if (start) this.leftOver.push(start)
      if (block) this.leftOver.push(block)
      leaveNames(groups)
    }
    this.outerGroups = []
    this.stack.length = 0
    this.counts.clear()
  }

  private count(block: OpenEvent, change: number): void {
    const id = pairId(block)
    if (!block.isLevel) this.counts.set(id, (this.counts.get(id) ?? 0) + change)
  }
}

function pairId({ key, value }: OpenEvent | CloseEvent): number | string {
  return value ? `${key} ${value}` : key
}
