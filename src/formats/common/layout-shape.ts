// What a `Layout` must look like. The runs dialect and state tables both check theirs against this.
import type { Layout } from "../../module/layout.js"

/** A `"list"` of strings, one `"text"`, a `"switch"`, or one of some words. */
export type Field = "list" | "text" | "switch" | readonly string[]

export interface RuleShape {
  /** The name of one such rule in the runs dialect. */
  readonly element: string
  readonly fields: Readonly<Record<string, Field>>
  readonly required?: readonly string[]
}

export type RuleList = Exclude<keyof Layout, "ignoreCase" | "patterns">

export const layoutShape: Readonly<Record<RuleList, RuleShape>> = {
  blocks: {
    element: "block",
    fields: {
      name: "list",
      opener: "list",
      closer: "list",
      indent: ["unit", "align", "inline", "none", "keep", "heredoc"],
      from: ["line", "statement", "opener"],
      head: "list",
      optional: "list",
    },
    required: ["name"],
  },
  statements: {
    element: "statement",
    fields: { end: "list", separator: "list", list: "list", strict: "switch" },
  },
  continuations: {
    element: "continuation",
    fields: { after: "list", before: "list", indent: ["unit", "value", "shared", "list", "flush", "none"] },
  },
  bodies: { element: "body", fields: { after: "list", until: "list" }, required: ["after"] },
  labels: {
    element: "label",
    fields: {
      before: "list",
      after: "list",
      block: "list",
      in: "list",
      end: "list",
      indent: ["none", "unit", "optional"],
    },
  },
  clauses: { element: "clause", fields: { before: "list", of: "list" }, required: ["before", "of"] },
  asides: { element: "aside", fields: { before: "list", joiner: "list", line: "list" } },
  offsides: { element: "offside", fields: { after: "list", leave: "list", optional: "switch" } },
  steps: { element: "step", fields: { after: "list", before: "list" } },
  bullets: { element: "bullet", fields: { before: "list" }, required: ["before"] },
  ignores: { element: "ignore", fields: { text: "list" }, required: ["text"] },
  optionalEnds: { element: "optional_end", fields: { name: "list", before: "list" }, required: ["name"] },
  leaders: {
    element: "leader",
    fields: { start: "text", text: "text", end: "text" },
    required: ["start", "text", "end"],
  },
}

const isText = (value: unknown): boolean => typeof value === "string" && value !== ""
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value)

/** What a value should have been, if it does not fit its field. */
function wanted(value: unknown, field: Field): string | undefined {
  if (field === "list") return Array.isArray(value) && value.every(isText) ? undefined : "an array of strings"
  if (field === "text") return isText(value) ? undefined : "a string"
  if (field === "switch") return typeof value === "boolean" ? undefined : "a boolean"
  return field.includes(value as string) ? undefined : `one of: ${field.join(", ")}`
}

/** Says what is wrong with a layout that was written in JavaScript or JSON, if anything is. */
export function layoutFault(layout: unknown): string | undefined {
  if (!isObject(layout)) return "`layout` must be an object"
  for (const [list, rules] of Object.entries(layout)) {
    if (list === "ignoreCase" || list === "patterns" || rules === undefined) continue
    if (!Object.hasOwn(layoutShape, list))
      return `\`layout\` has no \`${list}\`. It has: ${Object.keys(layoutShape).join(", ")}`
    if (!Array.isArray(rules) || !rules.every(isObject))
      return `\`layout.${list}\` must be an array of objects`
    for (const [index, rule] of rules.entries()) {
      const fault = ruleFault(rule, layoutShape[list as RuleList], `layout.${list}[${index}]`)
      if (fault) return fault
    }
  }
  return undefined
}

/** Says what is wrong with one rule, which is at `path`, if anything is. */
export function ruleFault(
  rule: Record<string, unknown>,
  { fields, required = [] }: Omit<RuleShape, "element">,
  path: string,
): string | undefined {
  for (const name of [...required, ...Object.keys(rule).filter(name => rule[name] !== undefined)]) {
    if (!Object.hasOwn(fields, name))
      return `\`${path}\` has no \`${name}\`. It has: ${Object.keys(fields).join(", ")}`
    const expected = wanted(rule[name], fields[name])
    if (expected) return `\`${path}.${name}\` must be ${expected}`
  }
  return undefined
}
