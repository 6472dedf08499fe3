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
      indent: ["unit", "align", "none", "keep"],
      from: ["line", "statement", "opener"],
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
    fields: { after: "list", before: "list", indent: ["unit", "value", "shared", "list", "none"] },
  },
  bodies: { element: "body", fields: { after: "list" }, required: ["after"] },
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
  leaders: {
    element: "leader",
    fields: { start: "text", text: "text", end: "text" },
    required: ["start", "text", "end"],
  },
}
