import type { Code } from "../../../match/dfa/code.js"
import type { JoinedRules } from "../../../match/joined-builder.js"
import { JoinedTable } from "../../../match/joined-table.js"
import { Matcher } from "../../../match/matcher.js"
import { isMatch, patternOfMatch, type Table, transitionOf, UNDECIDED } from "../../../match/table.js"
import type { MarkType } from "../../../module/marks.js"
import { cached } from "../../../util/cache.js"
import { type Context, KEEP_FLAG, type Rule } from "../grammar.js"
import { type Action, actionOf } from "./action.js"
import { eventOfKind, Events } from "./events.js"

/** What a context needs from the grammar that it is part of. */
export interface ContextOwner {
  readonly marks: readonly MarkType[]
  readonly flagCount: number
  buildTable(context: Context): Table
  /** Whether a joined table can read on past a match with this action. */
  isEvent(action: Action): boolean
}

/** A context that is ready to scan. Its tables and actions are made when text first needs them. */
export class ReadyContext implements JoinedRules {
  readonly embed: string | undefined
  readonly kind: number | undefined
  readonly isContainer: boolean
  /** The actions that events stand for; see `events.ts`. */
  readonly eventActions: Action[] = []
  /** The event for each pattern that is in `eventActions`. */
  private readonly actionEvents = new Map<number, number>()
  private builtTable: Table | undefined = undefined
  private joinedTable: JoinedTable | undefined = undefined
  /** By pattern. */
  private readonly actions: (Action | undefined)[]

  constructor(
    readonly index: number,
    /** The grammar's context, less the rules that the options turn off. */
    readonly source: Context,
    /** The rules that `source` names, by pattern. */
    readonly rules: readonly Rule<Code>[],
    private readonly owner: ContextOwner,
  ) {
    this.embed = source.embed
    this.kind = source.kind
    this.isContainer = source.linePrefix !== undefined
    this.actions = Array(rules.length).fill(undefined)
  }

  // The next three are inlined into the scan loop. Each leaves its rare work to a method of its own, since that work
  // meets new shapes of objects with each grammar, and would make the engine throw the optimised loop away.

  get table(): Table {
    return this.builtTable ?? this.buildTable()
  }

  get joined(): JoinedTable {
    return this.joinedTable ?? this.joinTable()
  }

  action(pattern: number): Action {
    return this.actions[pattern] ?? this.makeAction(pattern)
  }

  eventOf(pattern: number): number {
    const action = this.action(pattern)
    // Any match ends the text of an embedded language, so there the joined table stops at them all.
    if (this.embed !== undefined || !this.owner.isEvent(action)) return 0
    if (!action.marks.length && !action.parts.length) return eventOfKind(action.kind)
    return cached(this.actionEvents, pattern, () => Events.FirstAction + this.eventActions.push(action) - 1)
  }

  flagAfter(pattern: number, flag: number): number {
    const { sets } = this.action(pattern)
    return sets === KEEP_FLAG ? flag : sets
  }

  /** The rule that matches at the start of a text, apart from any document. Rules of each line are left out. */
  ruleAtStartOf(text: string): Rule<Code> | undefined {
    const { table } = this
    const startAfter = (char: string): number => transitionOf(table, 0, table.columns[char.charCodeAt(0)])
    const start = startAfter("\n") === UNDECIDED ? startAfter(" ") : startAfter("\n")
    const outcome = new Matcher(text, text.length, { passes: () => false }).match(table, start, 0)
    return isMatch(outcome) ? this.rules[patternOfMatch(outcome)] : undefined
  }

  private buildTable(): Table {
    return (this.builtTable = this.owner.buildTable(this.source))
  }

  private joinTable(): JoinedTable {
    return (this.joinedTable = new JoinedTable(this.table, this.owner.flagCount, this))
  }

  private makeAction(pattern: number): Action {
    return (this.actions[pattern] = actionOf(this.rules[pattern], pattern, this.owner.marks))
  }
}
