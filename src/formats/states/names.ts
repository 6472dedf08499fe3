// Checks what a table says about names. It may come from JSON, where no types are checked.
import { DOCUMENT_SCOPE, type NameRules, PLAIN_NAMESPACE } from "../../module/names.js"
import { type Field, ruleFault } from "../common/layout-shape.js"
import type { StateTable } from "./spec.js"

type List = "bindings" | "scopes" | "namespaces"

const fieldsOf: Readonly<Record<List, Readonly<Record<string, Field>>>> = {
  bindings: {
    name: "text",
    type: "text",
    namespace: "text",
    visible: ["throughout", "after"],
    again: ["redefines", "assigns", "reuses", "shadows"],
    reaches: ["outer", "document"],
  },
  scopes: {
    name: "text",
    block: "text",
    body: "text",
    within: "list",
    holds: "list",
    declares: "text",
    delays: "switch",
    hoists: "switch",
    hides: "list",
    members: "text",
  },
  namespaces: {
    name: "text",
    global: "switch",
    offersUses: "switch",
    fallback: "text",
    sigils: "list",
    ignoreCase: "switch",
  },
}

const offerFields: Readonly<Record<string, Field>> = { names: "list", opens: ["never", "word", "always"] }

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value)

/** The first of some names that none of the `lists` declares, and that is not one of the `others`. */
export function undeclared(
  rules: NameRules | undefined,
  lists: readonly List[],
  names: string | readonly string[] | undefined,
  others: readonly string[] = [],
): string | undefined {
  const builtIn = { bindings: [], scopes: [DOCUMENT_SCOPE], namespaces: [PLAIN_NAMESPACE] }
  const known = lists.flatMap(list => [...builtIn[list], ...(rules?.[list] ?? []).map(({ name }) => name)])
  return [names ?? []].flat().find(name => !known.includes(name) && !others.includes(name))
}

/** Says what is wrong with a table's `names` and `offers`, if anything is. */
export function namesFault(table: StateTable): string | undefined {
  return shapeFault(table) ?? referenceFault(table)
}

function shapeFault({ names = {}, offers = {}, states }: StateTable): string | undefined {
  if (!isRecord(names)) return "`names` must be an object"
  for (const [list, items] of Object.entries(names)) {
    if (!Object.hasOwn(fieldsOf, list))
      return `\`names\` has no \`${list}\`. It has: bindings, scopes, namespaces`
    if (!Array.isArray(items) || !items.every(isRecord))
      return `\`names.${list}\` must be an array of objects`
    for (const [index, item] of items.entries()) {
      const fault = ruleFault(
        item,
        { fields: fieldsOf[list as List], required: ["name"] },
        `names.${list}[${index}]`,
      )
      if (fault) return fault
    }
  }
  if (!isRecord(offers)) return "`offers` must be an object"
  for (const [state, offer] of Object.entries(offers)) {
    if (!Object.hasOwn(states, state)) return `\`offers\` has "${state}", which is no state`
    if (!isRecord(offer)) return `\`offers.${state}\` must be an object`
    const fault = ruleFault(offer, { fields: offerFields }, `offers.${state}`)
    if (fault) return fault
  }
  return undefined
}

function referenceFault({ names, offers = {} }: StateTable): string | undefined {
  const missing = [
    ...(names?.bindings ?? []).map(({ namespace }) => undeclared(names, ["namespaces"], namespace)),
    ...(names?.namespaces ?? []).map(({ fallback }) => undeclared(names, ["namespaces"], fallback)),
    ...(names?.scopes ?? []).flatMap(scope => [
      undeclared(names, ["scopes"], scope.within),
      undeclared(names, ["bindings"], scope.holds),
      undeclared(names, ["bindings"], scope.declares, ["none"]),
      undeclared(names, ["bindings", "scopes"], scope.hides),
      undeclared(names, ["namespaces"], scope.members),
    ]),
    ...Object.values(offers).map(offer => undeclared(names, ["namespaces"], offer.names)),
  ].find(name => name !== undefined)
  return missing && `\`names\` must declare "${missing}", which the table refers to`
}
