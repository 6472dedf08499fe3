// What a table must look like. One may come from JSON, where no types are checked.
import { LanguageError, type Place } from "../../module/errors.js"
import type { RunKind } from "../../module/kinds.js"
import { layoutFault } from "../common/layout-shape.js"
import { namesFault } from "./names.js"
import type { StateTable } from "./spec.js"

/** The types that each key of a rule takes. */
export const RULE_KEYS = /* @__PURE__ */ new Map<string, readonly string[]>([
  ["regex", ["object", "string"]],
  ["regexSetting", ["string"]],
  ["lineEnd", ["boolean"]],
  ["lineStart", ["boolean"]],
  ["tag", ["string"]],
  ["words", ["object"]],
  ["then", ["string"]],
  ["push", ["string"]],
  ["pop", ["boolean"]],
  ["open", ["string"]],
  ["close", ["string"]],
  ["level", ["number", "string"]],
  ["outline", ["string", "object"]],
  ["endsEntry", ["boolean"]],
  ["define", ["boolean", "string"]],
  ["name", ["string"]],
  ["binding", ["string"]],
  ["refers", ["string"]],
  ["within", ["string"]],
  ["sigil", ["string"]],
  ["startsScope", ["string"]],
  ["endsScope", ["string"]],
  ["closesScope", ["string"]],
  ["symbol", ["string"]],
])

const LIST_KEYS = [
  "aliases",
  "fileexts",
  "subsyntaxes",
  "indentAfter",
  "outdentBefore",
  "closeBrackets",
] as const

export function isObject(value: unknown): boolean {
  return typeof value === "object" && value !== null
}

export function checkTableKeys(table: StateTable, place: Place): void {
  const need = (holds: boolean, key: string, what: string): void => {
    if (!holds) throw new LanguageError(`The table's \`${key}\` must be ${what}.`, place)
  }
  const isText = (value: unknown): boolean => typeof value === "string"
  for (const key of LIST_KEYS) {
    const list = table[key] ?? []
    need(Array.isArray(list) && list.every(isText), key, "an array of strings")
  }
  const fault = (table.layout !== undefined && layoutFault(table.layout)) || namesFault(table)
  if (fault) throw new LanguageError(`The table's ${fault}.`, place)
  for (const key of ["label", "wordChars"] as const) need(isText(table[key] ?? ""), key, "a string")
  for (const [name, look] of Object.entries(table.tags ?? {}))
    need(
      isText(isObject(look) ? ((look as RunKind).tag ?? "") : look),
      `tags.${name}`,
      "a highlight tag's name or a kind",
    )
}
