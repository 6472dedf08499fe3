import { bbeditKind } from "../common/bbedit-kinds.js"
import { listsAllow } from "../common/kind-lists.js"
import { KindTable } from "../common/kind-table.js"
import { plainKind, type RunKind } from "../../module/kinds.js"
import { highlightTag } from "../common/bespin-tags.js"
import type { ModuleRun, ModuleRuns, ModuleSpec } from "./spec.js"
import type { Piece, Pieces, PlacedPiece } from "./pieces.js"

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

/** Numbers a module's kinds: first the kinds that it declares, then others as it first uses them. */
export class Kinds extends KindTable {
  constructor(private readonly spec: KindsSpec) {
    super({
      list: [withRules(plainKind, spec, CODE)],
      plainNames: [CODE, plainKind.name],
      describe: name => withRules(builtIn(name), spec),
    })
    for (const kind of spec.kinds ?? []) {
      if (typeof kind === "string") this.indexOf(kind)
      else this.add(withRules({ ...builtIn(kind.name), ...kind }, spec))
    }
  }

  /** A placed piece as its module sees it. */
  runOf({ piece: { kind, language }, from, to }: Omit<PlacedPiece, "index">): ModuleRun {
    const id = typeof language === "string" ? language : (language ?? this.spec).id
    return { from, to, kind: kind > 0 ? this.list[kind].name : CODE, language: id }
  }

  /** A piece that starts at `from`, as its module sees it. */
  runAt(piece: Piece, from: number): ModuleRun {
    return this.runOf({ piece, from, to: from + piece.length })
  }

  /** A list of pieces as their module sees it. */
  runsOf(pieces: Pieces): ModuleRuns {
    return {
      length: pieces.count,
      at: index => (index >= 0 && index < pieces.count ? this.runOf(pieces.at(index)) : undefined),
      around: pos => (pos >= 0 && pos < pieces.length ? this.runOf(pieces.around(pos)) : undefined),
    }
  }
}

/** A kind with what the spec's `spellable` and `completable` say of its name, where it does not say so itself. */
function withRules(kind: RunKind, spec: KindsSpec, name = kind.name): RunKind {
  return { spellcheck: allows(spec.spellable, name), completable: allows(spec.completable, name), ...kind }
}

function allows(rule: KindsSpec["spellable"], name: string): boolean {
  if (!rule) return false
  return (typeof rule === "function" ? rule(name) : listsAllow(rule, name)) ?? false
}

function builtIn(name: string): RunKind {
  if (typeof name !== "string") throw new TypeError(`a kind must be a string, not ${name}`)
  const known = bbeditKind(name) ?? MARKUP_KINDS.find(kind => kind.name === name)
  return known ?? { name, tag: highlightTag(name) }
}
