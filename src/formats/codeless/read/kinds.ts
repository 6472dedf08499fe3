import { BBEDIT_PREFIX, bbeditKind } from "../../common/bbedit-kinds.js"
import { LanguageError, type Place } from "../../../module/errors.js"
import type { KindLists } from "../../common/kind-lists.js"
import { KindTable } from "../../common/kind-table.js"
import { plainKind, type RunKind } from "../../../module/kinds.js"
import { quote } from "../../io/source.js"
import { readColor } from "./color.js"
import type { Fields } from "./fields.js"
import type { TopKey } from "./keys.js"
import { namesCovering, STRING_OPENERS, verdictOf } from "./kind-names.js"

/** How many run kinds a module may have, and how many entries each of its lists of kinds. */
const MAX_KINDS = 200
const MAX_NAME_LENGTH = 128

const CODE = BBEDIT_PREFIX + "code"
const STRING = BBEDIT_PREFIX + "string"

function checkName(name: string, place: Place): void {
  if (name.length > MAX_NAME_LENGTH)
    throw new LanguageError(
      `The run kind ${quote(name)} has more than ${MAX_NAME_LENGTH} characters, the limit.`,
      place,
    )
}

/** Numbers the run kinds that a module uses, and gives them the colours, labels and uses that it declares. */
export class KindReader {
  private readonly table = new KindTable({
    describe: name => bbeditKind(name) ?? { name },
    plainNames: [CODE, plainKind.name],
  })
  /** The numbers of the kinds that stand for strings with one opener. Their runs go by the name `string`. */
  private readonly stringVariants = new Set<number>()
  private readonly spelling: KindLists
  private readonly completion: KindLists
  private readonly colors: Fields | undefined
  private readonly labels: Fields | undefined

  constructor(private readonly top: Fields<TopKey>) {
    this.colors = top.dictionary("BBLMRunColors")
    this.labels = top.dictionary("BBLMRunNames")
    if (this.colors?.entries.size && !this.labels)
      top.warn(
        this.colors.place,
        '"BBLMRunColors" needs "BBLMRunNames" beside it, to label its kinds. Add that.',
      )
    this.spelling = { allow: this.list("BBLMSpellableRunKinds"), deny: this.list("BBLMNonSpellableRunKinds") }
    this.completion = {
      allow: this.list("BBLMCompletableRunKinds"),
      deny: this.list("BBLMNonCompletableRunKinds"),
    }
  }

  /** The index of one of BBEdit's own kinds. */
  builtIn(shortName: string): number {
    return this.add(BBEDIT_PREFIX + shortName, this.top.place)
  }

  /**
   * The index for strings that start with `opener`. That is the index of all strings, unless the lists tell these
   * apart.
   */
  stringOpenedBy(opener: string): number {
    const [, shortName] = [...STRING_OPENERS].find(([sign]) => opener.includes(sign)) ?? []
    const name = BBEDIT_PREFIX + shortName
    const differs = (lists: KindLists) => verdictOf(lists, [STRING, name]) !== verdictOf(lists, [STRING])
    if (!shortName || ![this.spelling, this.completion].some(differs)) return this.builtIn("string")
    const index = this.builtIn(shortName)
    this.stringVariants.add(index)
    return index
  }

  /** For a `String Pattern`: the openers whose strings have an index of their own, or `undefined` if none has. */
  stringsByOpener(): Record<string, number> | undefined {
    const entries = [...STRING_OPENERS.keys()].map(opener => [opener, this.stringOpenedBy(opener)] as const)
    const own = entries.filter(([, index]) => this.stringVariants.has(index))
    return own.length ? Object.fromEntries(own) : undefined
  }

  /** The index of the kind that an entry's `RunKind` names. */
  of(entry: Fields): number {
    const value = entry.string("RunKind")
    const name = value?.text.trim()
    if (!value || !name) {
      entry.warn(entry.place, 'This entry has no "RunKind", so its words are keywords. Add one.')
      return this.builtIn("keyword")
    }
    if (this.table.find(name) === undefined && !bbeditKind(name) && !this.colors?.value(name))
      entry.warn(
        value.place,
        `The run kind ${quote(name)} is not built in and has no colour. Add it to "BBLMRunColors".`,
      )
    return this.add(name, value.place)
  }

  private add(name: string, place: Place): number {
    checkName(name, place)
    const index = this.table.indexOf(name)
    if (this.table.list.length > MAX_KINDS)
      throw new LanguageError(`There are more than ${MAX_KINDS} run kinds, the limit.`, place)
    return index
  }

  private list(key: TopKey): string[] {
    const names = this.top.texts(key)
    const { place } = this.top.value(key) ?? this.top
    if (names.length > MAX_KINDS)
      throw new LanguageError(`${quote(key)} has more than ${MAX_KINDS} items, the limit.`, place)
    for (const name of names) checkName(name, place)
    return names
  }

  /** All kinds that were asked for, and those that the module declares. */
  finish(hasCommentPattern: boolean): RunKind[] {
    const { top, colors, labels } = this
    for (const declared of [labels, colors]) {
      for (const [name, { key }] of declared?.entries ?? []) this.add(name, key.place)
    }
    const spellsCode = top.boolean("BBLMCanSpellCheckCodeRuns") ?? false
    const completesCode = !this.completion.allow?.length && top.boolean("BBLMSupportsTextCompletion") === true
    const names = this.table.list.map(kind => (kind === plainKind ? CODE : kind.name))
    const labelled = [...(labels?.entries.keys() ?? [])].sort()
    const order = [...new Set([...this.list("BBLMRunNameUIOrdering"), ...labelled, ...names])]
    return this.table.list.map((numbered, index) => {
      const isVariant = this.stringVariants.has(index)
      const kind = isVariant ? bbeditKind(STRING)! : numbered
      const name = isVariant ? STRING : names[index]
      const covering = isVariant ? [STRING, numbered.name] : namesCovering(name, hasCommentPattern)
      const color = colors?.string(name)
      return {
        ...kind,
        label: labels?.text(name) ?? kind.label,
        color: color && readColor(color, top.warn),
        order: order.indexOf(name),
        spellcheck: verdictOf(this.spelling, covering) ?? (name === CODE && spellsCode),
        completable: verdictOf(this.completion, covering) ?? (name === CODE && completesCode),
      }
    })
  }
}
