import { tags } from "@lezer/highlight"
import { kindIs, plainKind, type RunKind } from "../../module/kinds.js"
import { highlightTag } from "../common/bespin-tags.js"
import type { StateTable } from "./table.js"

/** Numbers the tags of a table as its rules name them. */
export class TagList {
  readonly list: RunKind[] = [plainKind]
  private readonly indexes = new Map([[plainKind.name, 0]])
  private readonly looks: Map<string, string | Omit<RunKind, "name">>

  constructor(looks: StateTable["tags"]) {
    this.looks = new Map(Object.entries(looks ?? {}))
  }

  indexOf(name: string): number {
    let index = this.indexes.get(name)
    if (index === undefined) this.indexes.set(name, (index = this.list.push(this.describe(name)) - 1))
    return index
  }

  private describe(name: string): RunKind {
    const look = this.looks.get(name)
    const tag = highlightTag(name)
    const kind: RunKind = { tag, ...(typeof look === "string" ? { tag: look } : look), name }
    return { spellcheck: kindIs(kind, tags.comment), completable: kindIs(kind, tags.name), ...kind }
  }
}
