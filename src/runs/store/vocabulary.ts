import { cached, memoized } from "../../util/cache.js"
import type { RunKind } from "../../module/kinds.js"
import type { MarkType } from "../../module/marks.js"
import type { LanguageModule } from "../../module/module.js"
import type { MarkValue } from "../../module/scan.js"
import { HAS_BLOCKS, HAS_ENTRIES, HAS_IDENTIFIERS } from "./chunk.js"

/** A kind of run, with the language that it belongs to. */
export interface KindInfo {
  readonly kind: RunKind
  readonly module: LanguageModule
  /** It is its module's first kind. */
  readonly plain: boolean
  /** It is plain because its module gave it no kind. */
  readonly skipped?: boolean
}

/** A type of mark, with the language that it belongs to. Testing `role` narrows `type`. */
export type MarkInfo<Type extends MarkType = MarkType> = Type extends MarkType
  ? {
      readonly role: Type["role"]
      readonly type: Type
      readonly module: LanguageModule
      /** A number that stands for the type's `key` within its module, or 0 if it has none. */
      readonly key: number
      /** The type's bit in `Chunk.has`. */
      readonly has: number
    }
  : never

export type MarkVisitor = (info: MarkInfo, from: number, to: number, value: MarkValue) => void

/** The vocabulary's ids for one module: `kinds[i]` is the id of `module.kinds[i]`, and likewise for marks. */
export interface ModuleIds {
  readonly module: LanguageModule
  readonly kinds: number[]
  readonly marks: number[]
  readonly keys: Map<string, number>
  /** The id of text that the module gave no kind. */
  skipped?: number
}

/** Ids are stored in 16 bits, by chunks and by Lezer's buffers. */
const MAX_IDS = 65_000

/** Numbers the kinds and mark types of a language and of all that it embeds. It only grows. */
export class Vocabulary {
  readonly kinds: KindInfo[] = []
  readonly marks: MarkInfo[] = []
  private readonly modules = new Map<LanguageModule, ModuleIds>()
  private keyCount = 0

  idsOf(module: LanguageModule): ModuleIds {
    return cached(this.modules, module, () => ({ module, kinds: [], marks: [], keys: new Map() }))
  }

  kindId({ module, kinds }: ModuleIds, index: number): number {
    this.check(module, module.kinds[index], "run kind", index)
    while (kinds.length <= index) {
      const kind = module.kinds[kinds.length]
      kinds.push(this.addKind({ kind, module, plain: kinds.length === 0 }))
    }
    return kinds[index]
  }

  skippedId(ids: ModuleIds): number {
    const { module } = ids
    ids.skipped ??= this.addKind({ kind: module.kinds[0], module, plain: true, skipped: true })
    return ids.skipped
  }

  markId({ module, marks, keys }: ModuleIds, index: number): number {
    const types = module.marks ?? []
    this.check(module, types[index], "mark type", index)
    while (marks.length <= index) {
      const type = types[marks.length]
      const keyName = "key" in type ? type.key : undefined
      const key = keyName === undefined ? 0 : cached(keys, keyName, () => ++this.keyCount)
      marks.push(this.marks.length)
      // TypeScript cannot see that `role` and `type` agree.
      this.marks.push({ role: type.role, type, module, key, has: hasBitOf(type) } as MarkInfo)
    }
    return marks[index]
  }

  private addKind(info: KindInfo): number {
    this.kinds.push(info)
    return this.kinds.length - 1
  }

  private check(module: LanguageModule, found: unknown, what: string, index: number): void {
    if (!found) throw new RangeError(`${module.name} has no ${what} at index ${index}`)
    if (Math.max(this.kinds.length, this.marks.length) + index >= MAX_IDS)
      throw new RangeError(`${module.name} has too many ${what}s: the limit is ${MAX_IDS}`)
  }
}

function hasBitOf({ role }: MarkType): number {
  if (role === "entry") return HAS_ENTRIES
  if (role === "identifier" || role === "name" || role === "scope") return HAS_IDENTIFIERS
  return HAS_BLOCKS
}

/** The vocabulary that all documents in a language share. The language's plain kind has the id 0. */
export const vocabularyOf = /* @__PURE__ */ memoized((module: LanguageModule): Vocabulary => {
  const vocabulary = new Vocabulary()
  vocabulary.kindId(vocabulary.idsOf(module), 0)
  return vocabulary
})
