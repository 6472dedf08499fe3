import type { MarkType } from "../../module/marks.js"
import type { NameRules } from "../../module/names.js"
import { undeclared } from "./names.js"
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

type NameKey = "binding" | "refers" | "within" | "startsScope" | "endsScope" | "closesScope"

export const MAX_LEVEL = 0xffff

/** Turns a rule's keys for blocks, outline entries and definitions into marks, adding their types to `types`. */
export function readMarks(
  rule: StateRule,
  groups: number,
  types: MarkType[],
  names: NameRules | undefined,
  fail: (reason: string) => never,
): RuleMark[] {
  const marks: RuleMark[] = []
  const add = (type: MarkType, options?: Partial<RuleMark>) =>
    marks.push({ type: types.push(type) - 1, group: 0, isName: false, value: 0, valueGroup: -1, ...options })
  const group = (key: string, reference: string) =>
    /^\$\d+$/.test(reference) && Number(reference.slice(1)) <= groups
      ? Number(reference.slice(1))
      : fail(`has "${reference}" as its \`${key}\`, but its captures are $0 to $${groups}.`)

  /** The names that a key lists, which the table must declare. */
  const listed = (key: NameKey, list: "bindings" | "scopes" | "namespaces", other = "") => {
    const words = rule[key]?.split(/\s+/).filter(Boolean)
    const missing = undeclared(names, [list], words, [other])
    return missing === undefined
      ? words
      : fail(`has "${missing}" in its \`${key}\`, which is not in \`names.${list}\`.`)
  }

  const { open, close, level, outline, define, sigil } = rule
  const name = { group: rule.name == null ? groups : group("name", rule.name), isName: true }
  const defines = listed("binding", "bindings", "*")?.[0]
  const refers = listed("refers", "namespaces", "none")?.[0]
  const hasName = defines !== undefined || refers !== undefined || sigil != null
  const type = typeof define === "string" ? define : undefined
  if (rule.endsEntry) add({ role: "end" })
  if (close != null) add({ role: "close", key: close })
  const ends = listed("endsScope", "scopes", "*")
  const closes = listed("closesScope", "scopes")
  if (ends || closes) add({ role: "scope", ends, closes })
  if (hasName) add({ role: "name", defines, within: listed("within", "scopes"), refers, sigil, type }, name)
  const starts = listed("startsScope", "scopes")
  // Marks are sorted by place, so scopes that start after a name must take its place.
  if (starts && hasName) add({ role: "scope", starts }, name)
  if (starts && !hasName && level == null) add({ role: "scope", starts })
  if (open != null) add({ role: "open", key: open, name: open })
  if (typeof level === "string") {
    add({ role: "level", key: "level" }, { valueGroup: group("level", level) })
  } else if (level != null) {
    if (!Number.isInteger(level) || level < 0 || level > MAX_LEVEL)
      fail(`needs a whole number from 0 to ${MAX_LEVEL} as its \`level\`.`)
    add({ role: "level", key: "level" }, { value: level })
  }
  if (starts && !hasName && level != null) add({ role: "scope", starts })

  if (outline != null) {
    const entry = typeof outline === "string" ? { kind: outline } : outline
    if (typeof entry.kind !== "string") fail("needs a `kind` in its `outline`.")
    const hasBody = entry.kind !== "mark" && entry.kind !== "include"
    const opensBlock = open != null || level != null
    const laterBody = hasBody ? "next" : "line"
    const body = opensBlock ? "current" : laterBody
    add({ body, ...(defines && { defines: false }), ...entry, role: "entry" }, name)
  }
  if (define && !defines) add({ role: "identifier", jump: true, complete: true, type }, name)
  return marks
}
