import { bbeditKind } from "../common/bbedit-kinds.js"
import { listsAllow } from "../common/keywords.js"
import { plainKind, type RunKind } from "../../module/kinds.js"
import { highlightTag } from "../common/bespin-tags.js"
import type { ModuleRun, ModuleRuns, ModuleSpec } from "./spec.js"
import type { Pieces, PlacedPiece } from "./pieces.js"

/** What a module calls the plain kind. Words are cut from it. */
const CODE = "code"

/** The kinds for markup that only modules in code have. */
const MARKUP_KINDS: readonly RunKind[] = [
  { name: "tag", tag: "tagName", label: "Tags" },
  { name: "anchor-tag", tag: "tagName.special", label: "Anchor tags" },
  { name: "image-tag", tag: "tagName.special", label: "Image tags" },
  { name: "attribute-name", tag: "attributeName", label: "Attribute names" },
  { name: "attribute-value", tag: "attributeValue", label: "Attribute values" },
]

type KindsSpec = Pick<ModuleSpec, "id" | "kinds" | "spellable" | "completable">

/** Numbers a module's kinds: those that it declares, and others as it first uses them. */
export class Kinds {
  readonly list: RunKind[] = []
  private readonly indexes = new Map([[CODE, 0]])

  constructor(private readonly spec: KindsSpec) {
    this.add(plainKind, CODE)
    for (const kind of spec.kinds ?? []) {
      if (typeof kind === "string") this.indexOf(kind)
      else if (!this.indexes.has(kind.name)) this.add({ ...builtIn(kind.name), ...kind })
    }
  }

  indexOf(name: string): number {
    return this.indexes.get(name) ?? this.add(builtIn(name))
  }

  /** A piece as its module sees it. */
  runOf({ piece: { kind, language }, from, to }: Omit<PlacedPiece, "index">): ModuleRun {
    const id = typeof language === "string" ? language : (language ?? this.spec).id
    return { from, to, kind: kind > 0 ? this.list[kind].name : CODE, language: id }
  }

  runsOf(pieces: Pieces): ModuleRuns {
    return {
      length: pieces.count,
      at: index => (index >= 0 && index < pieces.count ? this.runOf(pieces.at(index)) : undefined),
      around: pos => (pos >= 0 && pos < pieces.length ? this.runOf(pieces.around(pos)) : undefined),
    }
  }

  private add(kind: RunKind, name = kind.name): number {
    const allows = (rule: KindsSpec["spellable"]): boolean =>
      (typeof rule === "function" ? rule(name) : rule && listsAllow(rule, name)) ?? false
    this.list.push({
      spellcheck: allows(this.spec.spellable),
      completable: allows(this.spec.completable),
      ...kind,
    })
    this.indexes.set(kind.name, this.list.length - 1)
    return this.list.length - 1
  }
}

function builtIn(name: string): RunKind {
  if (typeof name !== "string") throw new TypeError(`a kind must be a string, not ${name}`)
  const known = bbeditKind(name) ?? MARKUP_KINDS.find(kind => kind.name === name)
  return known ?? { name, tag: highlightTag(name) }
}
