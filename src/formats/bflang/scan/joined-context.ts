import type { JoinedRules } from "../../../match/joined-builder.js"
import { JoinedTable } from "../../../match/joined-table.js"
import type { Table } from "../../../match/table.js"
import { cached } from "../../../util/cache.js"
import { KEEP_FLAG } from "../grammar.js"
import type { Action } from "./action.js"
import { eventOfKind, Events } from "./events.js"

/** What is joined: the table of a context, and what its matches do. */
export interface Joinable {
  readonly table: Table
  action(pattern: number): Action
  /** Whether a joined table can read on past a match with this action. */
  isEvent(action: Action): boolean
}

/** What an event stands for whose match is more than one run. */
export interface ActionEvent {
  readonly action: Action
  /** The action's mark, if it does nothing but colour its text and set that mark, as a bracket does. Otherwise -1. */
  readonly onlyMark: number
}

/**
 * The joined table of a context, with the meaning of its events. The index of names has a table of its own, in which
 * most tokens have marks, so that an ordinary scan need not tell those tokens apart.
 */
export class JoinedContext implements JoinedRules {
  readonly table: JoinedTable
  /** See `events.ts`. */
  readonly actionEvents: ActionEvent[] = []
  /** The event for each pattern that is in `actionEvents`. */
  private readonly events = new Map<number, number>()

  constructor(
    private readonly context: Joinable,
    flagCount: number,
    private readonly wantsNames: boolean,
  ) {
    this.table = new JoinedTable(context.table, flagCount, this)
  }

  eventOf(pattern: number): number {
    const action = this.context.action(pattern)
    if (!this.context.isEvent(action)) return 0
    const marks = this.wantsNames ? action.allMarks : action.marks
    const isOneRun = !action.parts.length && !action.leave
    if (isOneRun && !marks.length) return eventOfKind(action.kind)
    const isPlainMark = isOneRun && marks.length === 1 && !action.pairsByName && action.levelMark < 0
    const add = (): number => this.actionEvents.push({ action, onlyMark: isPlainMark ? marks[0] : -1 })
    return cached(this.events, pattern, () => Events.FirstAction + add() - 1)
  }

  flagAfter(pattern: number, flag: number): number {
    const { sets } = this.context.action(pattern)
    return sets === KEEP_FLAG ? flag : sets
  }
}
