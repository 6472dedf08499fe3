// Resolves names in a language that declares no scopes, where only their text tells what they mean.
import { foldCase, type LanguageContext } from "../../module/context.js"
import { PLAIN_NAMESPACE } from "../../module/names.js"
import type { Span } from "../../module/span.js"
import type { DocumentRuns } from "../document-runs.js"
import { contextAt } from "../scan/context.js"
import { type Group, NameTable } from "./groups.js"
import { canJumpTo } from "./identifiers.js"
import { lookUp, type Resolved } from "./look-up.js"
import type { Scope } from "./scope.js"
import { isWord, sigilOf, simpleWordsOf, wordAt } from "./words.js"

/** How well a name fits the text at a word. */
export interface Fit extends Span {
  /** The length of the name if all of it stands there. It is 0 if only its last word does, as in `Shape::area`. */
  readonly length: number
  /** The name is of the language that the word is in. */
  readonly isOwn: boolean
}

/** Positive if `a` is the better fit. */
export function compareFits(a: Fit, b: Fit): number {
  return a.length - b.length || Number(a.isOwn) - Number(b.isOwn)
}

/** The text at a position, to which names can be fitted. A name may be more than a word, as `$total` is. */
export class Spot {
  readonly context: LanguageContext
  readonly word: Span
  readonly text: string

  constructor(
    private readonly runs: DocumentRuns,
    private readonly pos: number,
  ) {
    const { doc } = runs
    this.context = contextAt(runs, pos).context
    // The character at `pos` may be a sigil.
    const sigil = /^\S/.test(doc.sliceString(pos, pos + 1)) && !this.isWord(pos, pos + 1)
    this.word = wordAt(doc, sigil ? pos + 1 : pos, this.context.wordChars)
    this.text = this.word.to > pos ? this.textOf(this.word.from, this.word.to) : ""
  }

  fit(written: string, language = this.context.language.id): Fit | undefined {
    const name = foldCase(written, this.context)
    const offset = this.text ? name.lastIndexOf(this.text) : -1
    if (offset < 0) return undefined
    const isOwn = language === this.context.language.id
    const from = this.word.from - offset
    const to = from + name.length
    const isWhole =
      from >= 0 && this.textOf(from, to) === name && !this.splitsWord(from) && !this.splitsWord(to)
    if (isWhole) return from <= this.pos ? { from, to, length: name.length, isOwn } : undefined
    const isQualified =
      offset > sigilOf(name).length && /[^\s\w]/.test(name[offset - 1]) && name.endsWith(this.text)
    return isQualified && !isWord(name[offset - 1], this.context.wordChars) && this.word.from <= this.pos
      ? { ...this.word, length: 0, isOwn }
      : undefined
  }

  private textOf(from: number, to: number): string {
    return foldCase(this.runs.doc.sliceString(from, to), this.context)
  }

  private isWord(from: number, to: number): boolean {
    return isWord(this.runs.doc.sliceString(from, to), this.context.wordChars)
  }

  private splitsWord(at: number): boolean {
    return at > 0 && at < this.runs.doc.length && this.isWord(at - 1, at + 1)
  }
}

/** Tries the scopes around `pos` from the innermost. There is only the document, unless notes give more. */
export function resolveByText(
  runs: DocumentRuns,
  scopes: readonly Scope[],
  pos: number,
): Resolved | undefined {
  const spot = new Spot(runs, pos)
  for (let depth = scopes.length - 1; ; depth--) {
    const resolved = resolveIn(runs, scopes[depth], spot, pos)
    if (resolved?.definition || !depth) return resolved
  }
}

/** The longest name that stands at `pos` wins, and among those the ones of its language. */
function resolveIn(runs: DocumentRuns, scope: Scope, spot: Spot, pos: number): Resolved | undefined {
  const [word] = simpleWordsOf(spot.text)
  let best: Fit | undefined
  let keys = new Set<string>()
  let groups = new Set<Group>()
  for (const group of scope.groups) {
    const { sort, content } = group
    if (sort.role !== "definition" || sort.noJump || sort.namespace !== PLAIN_NAMESPACE) continue
    for (const name of content instanceof NameTable ? content.withWord(word) : [content]) {
      const fit = spot.fit(name.text, sort.module.id)
      if (!fit || (best && compareFits(fit, best) < 0)) continue
      if (!best || compareFits(fit, best) > 0) [best, keys, groups] = [fit, new Set(), new Set()]
      keys.add(name.key)
      groups.add(group)
    }
  }
  if (!best && (!spot.text || spot.word.from > pos)) return undefined
  const { from, to } = best ?? spot.word
  const found = lookUp([...groups], [...keys], spot.word, definition => canJumpTo(runs, definition))
  const name = runs.doc.sliceString(from, to)
  const language = found?.definition.sort.module.id ?? spot.context.language.id
  const identity = [
    language,
    PLAIN_NAMESPACE,
    scope.from,
    foldCase(found?.definition.name.key ?? name, spot.context),
  ].join(" ")
  return { from, to, name, identity, definition: undefined, ...found }
}
