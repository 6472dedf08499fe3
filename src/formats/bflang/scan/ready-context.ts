import type { Code } from "../../../match/dfa/code.js"
import { Matcher } from "../../../match/matcher.js"
import { isMatch, patternOfMatch, type Table, transitionOf, UNDECIDED } from "../../../match/table.js"
import type { MarkType } from "../../../module/marks.js"
import type { Context, Rule } from "../grammar.js"
import { type Action, actionOf } from "./action.js"
import { type Joinable, JoinedContext } from "./joined-context.js"

/** What a context needs from the grammar that it is part of. */
export interface ContextOwner {
  readonly marks: readonly MarkType[]
  readonly flagCount: number
  /** What Bluefish's dialect adds, which needs to see more matches than the runs dialect does. */
  readonly bluefish: { mustSee(action: Action): boolean } | undefined
  buildTable(context: Context): Table
}

/** A context that is ready to scan. Its tables and actions are made when text first needs them. */
export class ReadyContext implements Joinable {
  readonly embed: string | undefined
  readonly kind: number | undefined
  readonly isContainer: boolean
  private builtTable: Table | undefined = undefined
  private joinedForRuns: JoinedContext | undefined = undefined
  private joinedForNames: JoinedContext | undefined = undefined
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

  joined(wantsNames: boolean): JoinedContext {
    return (wantsNames ? this.joinedForNames : this.joinedForRuns) ?? this.join(wantsNames)
  }

  action(pattern: number): Action {
    return this.actions[pattern] ?? this.makeAction(pattern)
  }

  isEvent(action: Action): boolean {
    // Any match ends the text of an embedded language, so there the joined table stops at them all.
    if (this.embed !== undefined || action.peek || action.countsDown) return false
    const { bluefish } = this.owner
    if (!action.leave && !action.enter.length) return !bluefish?.mustSee(action)
    return !bluefish && this.startsAgain(action)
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

  private join(wantsNames: boolean): JoinedContext {
    const joined = new JoinedContext(this, this.owner.flagCount, wantsNames)
    return wantsNames ? (this.joinedForNames = joined) : (this.joinedForRuns = joined)
  }

  /** Whether an action only leaves this context to enter it again, as CSS does to capture the name of a property. */
  private startsAgain({ leave, enter, nextLine, standsFor }: Action): boolean {
    const hasEnd = this.isContainer || this.source.closingMark !== undefined
    return leave === 1 && enter.length === 1 && enter[0] === this.index && !nextLine && !standsFor && !hasEnd
  }

  private makeAction(pattern: number): Action {
    return (this.actions[pattern] = actionOf(this.rules[pattern], pattern, this.owner.marks))
  }
}
