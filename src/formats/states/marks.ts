import type { MarkType } from "../../module/marks.js"
import type { StateRule } from "./spec.js"

/** A mark that a rule adds when it matches. */
export interface RuleMark {
  /** The index of the mark's type in the module's `marks`. */
  readonly type: number
  /** The capture that the mark covers; 0 is the whole match. */
  readonly group: number
  /** The mark covers a name, so it is left out if its capture is empty. */
  readonly isName: boolean
  readonly value: number
  /** The capture whose length takes the place of `value`, or -1. */
  readonly valueGroup: number
}

export const MAX_LEVEL = 0xffff

/** Turns a rule's keys for blocks, outline entries and definitions into marks, adding their types to `types`. */
export function readMarks(
  rule: StateRule,
  groups: number,
  types: MarkType[],
  fail: (reason: string) => never,
): RuleMark[] {
  const marks: RuleMark[] = []
  const add = (type: MarkType, options?: Partial<RuleMark>) =>
    marks.push({ type: types.push(type) - 1, group: 0, isName: false, value: 0, valueGroup: -1, ...options })
  const group = (key: string, reference: string) =>
    /^\$\d+$/.test(reference) && Number(reference.slice(1)) <= groups
      ? Number(reference.slice(1))
      : fail(`has "${reference}" as its \`${key}\`, but its captures are $0 to $${groups}.`)

  const { open, close, level, outline, define } = rule
  if (rule.endsEntry) add({ role: "end" })
  if (close != null) add({ role: "close", key: close })
  if (open != null) add({ role: "open", key: open, name: open })
  if (typeof level === "string") {
    add({ role: "level", key: "level" }, { valueGroup: group("level", level) })
  } else if (level != null) {
    if (!Number.isInteger(level) || level < 0 || level > MAX_LEVEL)
      fail(`needs a whole number from 0 to ${MAX_LEVEL} as its \`level\`.`)
    add({ role: "level", key: "level" }, { value: level })
  }

  const name = { group: rule.name == null ? groups : group("name", rule.name), isName: true }
  if (outline != null) {
    const entry = typeof outline === "string" ? { kind: outline } : outline
    if (typeof entry.kind !== "string") fail("needs a `kind` in its `outline`.")
    const hasBody = entry.kind !== "mark" && entry.kind !== "include"
    const opensBlock = open != null || level != null
    const laterBody = hasBody ? "next" : "line"
    const body = opensBlock ? "current" : laterBody
    add({ body, ...entry, role: "entry" }, name)
  }
  if (define)
    add({ role: "identifier", jump: true, complete: true, type: define === true ? undefined : define }, name)
  return marks
}
