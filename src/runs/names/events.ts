// What `ScopeWalk` takes. An event is a `Step`, which is made once for each type of mark, at a place in the text.
import type { LanguageModule } from "../../module/module.js"
import type { ScopeType } from "../../module/names.js"
import type { MarkValue } from "../../module/scan.js"
import type { Group, Name } from "./groups.js"
import type { Sort } from "./sorts.js"

/** Opens a block. For a block by indentation, the event's value is its level. */
export interface OpenStep {
  readonly type: "open"
  readonly key: number
  readonly isLevel: boolean
  /** What the block is, unless it is the body of one of `bodyOf`. */
  readonly scope: ScopeType
  readonly bodyOf: readonly ScopeType[]
}

/** `"close"` closes the nearest block with the key and the event's value. `"outdent"` ends the levels from that up. */
export interface CloseStep {
  readonly type: "close" | "outdent"
  readonly key: number
}

export interface StartStep {
  readonly type: "start"
  readonly scope: ScopeType
}

export interface EndStep {
  readonly type: "end"
  readonly scopes: readonly ScopeType[]
  readonly justOne: boolean
}

/** A name with a name mark. */
export interface NameStep {
  readonly type: "name"
  readonly module: LanguageModule
  /** Where the name is looked up, unless it turns out to be a definition. */
  readonly namespace: string
  /** What the index keeps the name as, if it keeps it. */
  readonly sort: Sort | undefined
}

/** Other names: those of identifier marks, notes and words, and the groups of a summary. */
export interface GroupStep {
  readonly type: "group"
}

export type Step = OpenStep | CloseStep | StartStep | EndStep | NameStep | GroupStep

/** A query passes a thousand events, and reads them quickly because they all have this one shape. */
export class ScopeEvent {
  constructor(
    readonly step: Step,
    readonly from: number,
    readonly to: number,
    readonly value: MarkValue = 0,
    /** For a `NameStep`. */
    readonly name: Name | undefined = undefined,
    /** For a `GroupStep`. Its offsets count from the same place as the event's. */
    readonly group: Group | undefined = undefined,
  ) {}
}

const groupStep: GroupStep = { type: "group" }

export function eventOf(group: Group): ScopeEvent {
  return new ScopeEvent(groupStep, group.from, group.from + group.length, 0, undefined, group)
}
