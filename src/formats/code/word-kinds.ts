import type { CompletionEntry } from "../../module/context.js"
import type { Keywords } from "../common/keywords.js"
import { WordCharacters } from "../common/word-characters.js"
import { readWordLists } from "../common/word-lists.js"
import type { Kinds } from "./kinds.js"
import type { ModuleSpec } from "./spec.js"

type WordsSpec = Pick<ModuleSpec, "keywords" | "keywordPatterns" | "lookUpWord" | "wordChars" | "ignoreCase">

/** Gives the words in a module's code runs their kinds. */
export class WordKinds {
  readonly characters: WordCharacters
  readonly completions: readonly CompletionEntry[]
  /** Whether any word can have a kind. */
  readonly any: boolean
  private readonly keywords: Keywords<number>
  private readonly patterns: readonly { pattern: RegExp; kind: number }[]

  constructor(
    private readonly spec: WordsSpec,
    private readonly kinds: Kinds,
  ) {
    const { wordChars = "", ignoreCase = false } = spec
    const isWord =
      typeof wordChars === "function"
        ? wordChars
        : (next: string) => /\w/.test(next) || wordChars.includes(next)
    this.characters = new WordCharacters(code => isWord(String.fromCodePoint(code)))
    const lists = readWordLists(spec.keywords ?? {}, kinds, ignoreCase)
    this.keywords = lists.keywords
    this.completions = lists.completions
    this.patterns = Object.entries(spec.keywordPatterns ?? {}).map(([name, { source, flags }]) => ({
      pattern: wholeWordPattern(source, flags, ignoreCase),
      kind: kinds.indexOf(name),
    }))
    this.any = this.completions.length > 0 || this.patterns.length > 0 || !!spec.lookUpWord
  }

  /** Asks the lists, then the patterns, then the module. */
  kindOf(text: string, from: number, to: number): number {
    const listed = this.keywords.get(text, from, to)
    if (listed !== undefined || (!this.patterns.length && !this.spec.lookUpWord)) return listed ?? 0
    const word = text.slice(from, to)
    for (const { pattern, kind } of this.patterns) if (pattern.test(word)) return kind
    const name = this.spec.lookUpWord?.(word)
    return name ? this.kinds.indexOf(name) : 0
  }
}

/** A pattern that must match all of a word, and that keeps no position from one test to the next. */
function wholeWordPattern(source: string, flags: string, ignoreCase: boolean): RegExp {
  const stateless = flags.replace(/[gy]/g, "")
  return new RegExp(`^(?:${source})$`, ignoreCase && !flags.includes("i") ? stateless + "i" : stateless)
}
