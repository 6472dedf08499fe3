import { JoinedTable, type JoinedRules } from "../../../match/joined-table.js"
import type { Table } from "../../../match/table.js"
import type { MarkType } from "../../../module/marks.js"
import type { LanguageModule } from "../../../module/module.js"
import type { Scan } from "../../../module/scan.js"
import type { Completion, Context, Grammar, GrammarHost, Rule } from "../grammar.js"
import { type Action, actionOf, FIRST_BUSY_EVENT } from "./action.js"
import { ScanLoop } from "./loop.js"
import type { ScanState } from "./state.js"

/** A context, whose table is built when it first scans. */
export class ReadyContext implements JoinedRules {
  /** The rules that the options leave, by pattern. */
  readonly rules: readonly Rule[]
  readonly embed: string | undefined
  readonly kind: number | undefined
  /** By event, from `FIRST_BUSY_EVENT`. */
  readonly events: Action[] = []
  private streamed: JoinedTable | undefined = undefined
  private built: Table | undefined = undefined
  private readonly actions: (Action | undefined)[]

  constructor(
    readonly index: number,
    readonly source: Context,
    readonly language: GrammarRuntime,
  ) {
    const { rules } = language.grammar
    this.source = { ...source, rules: source.rules.filter(rule => language.allows(rules[rule].when)) }
    this.rules = this.source.rules.map(rule => rules[rule])
    this.embed = source.embed
    this.kind = source.kind
    this.actions = Array(this.rules.length).fill(undefined)
  }

  // What is made on first use is made out of line: inlined, a new grammar's shapes would undo the optimised loop.

  get table(): Table {
    return this.built ?? this.build()
  }

  get joined(): JoinedTable {
    return this.streamed ?? this.join()
  }

  eventOf(pattern: number): number {
    const action = this.action(pattern)
    return this.embed === undefined && this.language.isEvent(action)
      ? (action.event ||= FIRST_BUSY_EVENT + this.events.push(action) - 1)
      : 0
  }

  flagAfter(pattern: number, flag: number): number {
    const { sets } = this.action(pattern)
    return sets < 0 ? flag : sets
  }

  action(pattern: number): Action {
    return this.actions[pattern] ?? this.makeAction(pattern)
  }

  private makeAction(pattern: number): Action {
    return (this.actions[pattern] = actionOf(this.rules[pattern], pattern, this.language))
  }

  private join(): JoinedTable {
    return (this.streamed = new JoinedTable(this.table, this.language.grammar.flagCount ?? 1, this))
  }

  private build(): Table {
    return (this.built = this.language.host.buildTable(this.source, this.language.grammar))
  }
}

/** A grammar with what is worked out from it as text needs it. */
export class GrammarRuntime {
  readonly marks: MarkType[]
  /** What is done with text that no rule matches. */
  readonly plain: Action
  private readonly contexts: ReadyContext[] = []

  constructor(
    readonly grammar: Grammar,
    readonly host: GrammarHost,
  ) {
    this.marks = grammar.marks.map(mark =>
      "name" in mark && this.option(mark.name + "_foldable") === false ? { ...mark, foldable: false } : mark,
    )
    this.plain = actionOf({ pattern: "" }, 0, this)
  }

  scan(scan: Scan, state: ScanState): ScanState {
    return new ScanLoop(this, scan, state).run()
  }

  /** What another dialect changes in the module that ours would make. */
  overrides?(module: LanguageModule<ScanState>): Partial<LanguageModule<ScanState>>

  /** Whether a stream can go on past a match: it must leave the text that follows to the same table. */
  isEvent({ leave, enter, peek }: Action): boolean {
    return !(leave || enter.length || peek)
  }

  /** Whether a completion's condition holds. Only Bluefish's dialect has them. */
  offers?(completion: Completion, state: ScanState): boolean

  private option(name: string): boolean | undefined {
    return this.grammar.options?.find(option => option.name === name)?.value
  }

  allows(when: readonly string[] | undefined): boolean {
    return !when || when.every(test => (test[0] === "!" ? !this.option(test.slice(1)) : this.option(test)))
  }

  context(index: number): ReadyContext {
    return (this.contexts[index] ??= new ReadyContext(index, this.grammar.contexts[index], this))
  }
}
