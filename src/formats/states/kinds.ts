import { tags } from "@lezer/highlight"
import { kindIs, type RunKind } from "../../module/kinds.js"
import { highlightTag } from "../common/bespin-tags.js"
import { KindTable } from "../common/kind-table.js"
import type { StateTable } from "./spec.js"

/** The kinds of a state table: one for each tag that its rules name, looking as the table's `tags` say. */
export function tableKinds(table: StateTable): KindTable {
  const looks = new Map(Object.entries(table.tags ?? {}))
  function describe(name: string): RunKind {
    const look = looks.get(name)
    const given = typeof look === "string" ? { tag: look } : look
    const kind: RunKind = { tag: highlightTag(name), ...given, name }
    return { spellcheck: kindIs(kind, tags.comment), completable: kindIs(kind, tags.name), ...kind }
  }
  return new KindTable({ describe })
}
