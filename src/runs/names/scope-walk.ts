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
import type { MarkValue } from "../../module/scan.js"
import {
  type CloseStep,
  type EndStep,
  eventOf,
  type OpenStep,
  ScopeEvent,
  type StartStep,
  type Step,
} from "./events.js"
import { type Group, groupOf, merged } from "./groups.js"
import { type Opener, Scope } from "./scope.js"
import { settled, type Sort } from "./sorts.js"

/** A scope like another, without its names. */
export function emptyCopy({ type, from, start, block }: Scope): Scope {
  const copy = new Scope(type, from, start)
  copy.block = block
  return copy
}

function pairs(block: Opener | undefined, closer: CloseStep, value: MarkValue): boolean {
  return block?.step.key === closer.key && block.value === value && !block.step.isLevel
}

export class ScopeWalk {
  /** The open scopes that the walk knows of, outermost first. */
  readonly stack: Scope[] = []
  private top: Scope | undefined = undefined
  private readonly leftOver: ScopeEvent[] = []
  /** The names that have reached the unknown scope around the stack since the last event that was left over. */
  private outerGroups: Group[] = []
  /** The types that the unknown scope is known not to have. So a thousand statements leave only one `;` over. */
  private ruledOut: readonly ScopeType[] = []
  /** The last event that was left over opened a block, so the unknown scope has one. */
  private isInBlock = false
  /** The last outdent that was left over, unless a block was opened or closed outside the stack since. */
  private lastOutdent: { readonly key: number; readonly level: MarkValue } | undefined = undefined
  /** By key, how many blocks in the stack wait for a closer, so that a stray closer needs no search. */
  private counts: number[] = []
  /** For a summary that is made for one place: a walk that knows what is open there, and follows what is left over. */
  private around: ScopeWalk | undefined = undefined

  constructor(
    private readonly document?: Scope,
    private readonly ended?: (scope: Scope) => void,
  ) {
    if (document) this.push(document)
  }

  /**
   * A summary with the same effect as `events` in a walk that has scopes like these open, and in no other. It can be
   * far shorter: in `a {} b {}`, a walk that knows nothing leaves over each `{`, as it may be the body of a `@media`.
   */
  static summaryWithin(stack: readonly Scope[], events: readonly ScopeEvent[]): ScopeEvent[] {
    const [document, ...inner] = stack.map(emptyCopy)
    const around = new ScopeWalk(document)
    for (const scope of inner) {
      around.push(scope)
      if (scope.block) around.count(scope.block.step, 1)
    }
    const walk = new ScopeWalk()
    walk.around = around
    for (const event of events) walk.apply(event, 0)
    return walk.summary()
  }

  /** Takes an event whose offsets count from `offset`. */
  apply({ step, from, to, value, name, group }: ScopeEvent, offset: number): void {
    const at = offset + from
    switch (step.type) {
      case "name":
        if (step.sort && this.takes(step.sort)) this.add(groupOf(step.sort, at, offset + to, name!))
        return
      case "group":
        if (this.takes(group!.sort)) this.add(group!.movedBy(offset))
        return
      case "open":
        return this.open(step, at, value)
      case "close":
        return this.close(step, at, value)
      case "outdent":
        return this.outdent(step, at, value)
      case "start":
        return this.start(step, at)
      case "end":
        return this.end(step, at)
    }
  }

  /** Ends all scopes but the document, as the end of the text does. */
  finish(at: number): void {
    this.popTo(1, at)
  }

  summary(): ScopeEvent[] {
    this.flush()
    return this.leftOver
  }

  /** Whether names of a sort can be definitions, or words to offer, where the walk is. */
  private takes({ role, within }: Sort): boolean {
    const type = this.top?.type
    if (!type) return true
    return (role !== "undecided" || type.declares !== "none") && (!within || within.includes(type.name))
  }

  private add(group: Group): void {
    if (!this.top) this.outerGroups.push(group)
    else this.top.groups.push(group.sort.within ? group.withSort(settled(group.sort)) : group)
  }

  private open(step: OpenStep, from: number, value: MarkValue): void {
    const { top } = this
    if (!top && this.mayBeInside(step.bodyOf)) return this.leave(step, from, value)
    if (!top || top.block || !step.bodyOf.includes(top.type)) this.push(new Scope(step.scope, from))
    this.top!.block = { step, from, value }
    this.count(step, 1)
  }

  private start(step: StartStep, from: number): void {
    const top = this.top ?? this.around?.top
    const { within } = step.scope
    if (within && !top) this.leave(step, from)
    else if (!within || within.includes(top!.type.name)) this.push(new Scope(step.scope, from, step))
  }

  private end(step: EndStep, at: number): void {
    while (this.top) {
      if (this.top.block || !step.scopes.includes(this.top.type)) return
      this.popTo(this.stack.length - 1, at)
      if (step.justOne) return
    }
    if (!this.mayBeInside(step.scopes)) return
    this.leave(step, at)
    if (!step.justOne) this.ruledOut = step.scopes
  }

  private close(step: CloseStep, at: number, value: MarkValue): void {
    let index = this.counts[step.key] ? this.stack.length - 1 : -1
    while (index >= 0 && !pairs(this.stack[index].block, step, value)) index--
    if (index >= 0) this.popTo(index, at)
    else if (!this.document) this.leave(step, at, value)
  }

  private outdent(step: CloseStep, at: number, level: MarkValue): void {
    for (let index = this.stack.length - 1; index >= 0; index--) {
      const { block } = this.stack[index]
      if (!block) continue
      if (!block.step.isLevel || block.step.key !== step.key || block.value < level) return
      this.popTo(index, at)
    }
    const last = this.lastOutdent
    if (this.document || (last?.key === step.key && last.level <= level)) return
    this.leave(step, at, level)
    this.lastOutdent = { key: step.key, level }
  }

  /** Whether the scope around the stack could be one of these, and have no block yet. */
  private mayBeInside(types: readonly ScopeType[]): boolean {
    const known = this.around?.top
    if (known) return !known.block && types.includes(known.type)
    if (this.isInBlock || types === this.ruledOut) return false
    return types.some(type => !this.ruledOut.includes(type))
  }

  private push(scope: Scope): void {
    this.stack.push(scope)
    this.top = scope
  }

  private popTo(depth: number, at: number): void {
    const { stack } = this
    while (stack.length > depth) {
      const scope = stack.pop()!
      this.top = stack.at(-1)
      if (scope.block) this.count(scope.block.step, -1)
      scope.end(at, this.top?.groups ?? this.outerGroups)
      this.ended?.(scope)
    }
  }

  /** Leaves over an event whose effect depends on what is open around the node. */
  private leave(step: Step, at: number, value?: MarkValue): void {
    const { leftOver, around } = this
    const before = leftOver.length
    this.flush()
    leftOver.push(new ScopeEvent(step, at, at, value))
    if (around) for (const event of leftOver.slice(before)) if (!event.group) around.apply(event, 0)
    this.ruledOut = []
    this.isInBlock = step.type === "open"
    if (step.type === "open" || step.type === "close") this.lastOutdent = undefined
  }

  /** Leaves over all that is open, since the next event may end it or not. */
  private flush(): void {
    const { leftOver } = this
    for (const group of merged(this.outerGroups)) leftOver.push(eventOf(group))
    for (const { from, start, block, groups } of this.stack) {
      if (start) leftOver.push(new ScopeEvent(start, from, from))
      if (block) leftOver.push(new ScopeEvent(block.step, block.from, block.from, block.value))
      for (const group of merged(groups)) leftOver.push(eventOf(group))
    }
    this.outerGroups = []
    this.stack.length = 0
    this.top = undefined
    this.counts = []
  }

  private count({ key, isLevel }: OpenStep, change: number): void {
    if (!isLevel) this.counts[key] = (this.counts[key] ?? 0) + change
  }
}
