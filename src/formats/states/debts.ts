import { StepAccount } from "../../match/backtrack/index.js"
import type { TableRule } from "./read-table.js"

/** What a costly rule still owes, as a scan state keeps it: the offsets of its account, as distances ahead. */
export interface RuleDebt {
  readonly rule: TableRule
  readonly distances: readonly number[]
}

export const NO_DEBTS: readonly RuleDebt[] = []

/** The accounts of a table's rules during one scan. Only a rule that has been costly has one. */
export class RuleAccounts {
  private readonly accounts = new Map<TableRule, StepAccount>()

  constructor(debts: readonly RuleDebt[], pos: number) {
    for (const { rule, distances } of debts) this.open(rule).offsets.set(distances.map(ahead => pos + ahead))
  }

  find(rule: TableRule): StepAccount | undefined {
    return this.accounts.size ? this.accounts.get(rule) : undefined
  }

  open(rule: TableRule): StepAccount {
    const account = new StepAccount(rule.pattern!.freeSteps)
    this.accounts.set(rule, account)
    return account
  }

  /** What is still owed at `pos`, in the order of the rules, so that equal states have equal lists. */
  debtsAt(pos: number): readonly RuleDebt[] {
    if (!this.accounts.size) return NO_DEBTS
    const debts: RuleDebt[] = []
    for (const [rule, { offsets }] of this.accounts) {
      const distances = Array.from(offsets, offset => Math.max(0, offset - pos))
      if (distances.some(distance => distance > 0)) debts.push({ rule, distances })
    }
    return debts.sort(
      ({ rule: a }, { rule: b }) => a.place.line - b.place.line || a.place.column - b.place.column,
    )
  }
}

export function sameDebts(a: readonly RuleDebt[], b: readonly RuleDebt[]): boolean {
  const same = (one: RuleDebt, other: RuleDebt) =>
    one.rule === other.rule && one.distances.every((distance, i) => distance === other.distances[i])
  return a.length === b.length && a.every((debt, i) => same(debt, b[i]))
}
