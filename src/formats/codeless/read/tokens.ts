import type { CommentTokens } from "../../../module/context.js"
import { quote } from "../../io/source.js"
import type { Delimiters, PatternRole, StructureTokens } from "../definition.js"
import type { Fields } from "./fields.js"
import type { FeatureKey, TopKey } from "./keys.js"
import type { KindReader } from "./kinds.js"

const MAX_TOKEN_LENGTH = 100
const MAX_ALTERNATIVES = 32

/** Reads the literal tokens of `Language Features`. Each key is read once, so that it warns once. */
export class TokenReader {
  private readonly known = new Map<FeatureKey, string[]>()

  /** `patterns` has the roles for which the module gives a pattern. */
  constructor(
    private readonly features: Fields<FeatureKey>,
    private readonly patterns: { has(role: PatternRole): boolean },
  ) {}

  private warn(key: FeatureKey, message: string) {
    this.features.warn(this.features.value(key)!.place, `${quote(key)} ${message}`)
  }

  private tokens(key: FeatureKey): string[] {
    const { features, known } = this
    if (known.has(key)) return known.get(key)!
    const several = features.value(key)?.type === "array"
    if (several) this.warn(key, "should be a string, not an array. Each item is read as a token.")
    const values = several ? features.strings(key) : [features.string(key)]
    if (values.splice(MAX_ALTERNATIVES).length)
      this.warn(key, `has more items than the limit of ${MAX_ALTERNATIVES}. The rest are passed over.`)
    const tokens = values.flatMap(value => value?.text.replace(/\r\n?/g, "\n") ?? [])
    const usable = tokens.filter(token => token.length <= MAX_TOKEN_LENGTH)
    if (usable.length < tokens.length)
      this.warn(key, `is longer than the limit of ${MAX_TOKEN_LENGTH} characters.`)
    known.set(key, usable)
    return usable
  }

  /** Openers and closers, or neither if one is missing. */
  private pair(
    what: "Block Comments" | "Parameter Lists" | "Statement Blocks" | `Strings ${1 | 2}`,
  ): string[][] {
    const keys = [`Open ${what}`, `Close ${what}`] as const
    const [open, close] = keys.map(key => this.tokens(key))
    const [hasOpen, hasClose] = [open.length > 0, close.length > 0]
    if (hasOpen === hasClose) return [open, close]
    const [given, missing] = hasOpen ? keys : [keys[1], keys[0]]
    this.warn(given, `needs ${quote(missing)} beside it. It is passed over.`)
    return [[], []]
  }

  /** A `pair` that must nest, so its opener and closer must differ. */
  private brackets(what: "Parameter Lists" | "Statement Blocks"): string[][] {
    const [open, close] = this.pair(what)
    if (!open.some(token => close.includes(token))) return [open, close]
    this.warn(
      `Close ${what}`,
      "is the same as its opener, so the two cannot be paired. Both are passed over.",
    )
    return [[], []]
  }

  private comments(kinds: KindReader): Delimiters[] {
    const [opens, closes] = this.pair("Block Comments")
    const role = "comment" as const
    return [
      ...this.tokens("Open Line Comments").map(open => ({
        role,
        kind: kinds.builtIn("line-comment"),
        open,
        endsWithLine: true,
      })),
      ...opens.map((open, i) => ({
        role,
        kind: kinds.builtIn("block-comment"),
        open,
        close: closes[i] ?? closes[0],
        endsWithLine: false,
      })),
    ]
  }

  private strings(number: 1 | 2, kinds: KindReader): Delimiters[] {
    const [opens, closes] = this.pair(`Strings ${number}`)
    const escapeKey = `Escape Char in Strings ${number}` as const
    const [written] = this.tokens(escapeKey)
    const [escape] = written?.trim() || written || ""
    if (written && written !== escape)
      this.warn(escapeKey, `should be one character. ${quote(escape)} is used.`)
    const endsWithLine = this.features.boolean(`End-of-line Ends Strings ${number}`) ?? false
    return opens.map((open, i) => ({
      role: "string",
      kind: kinds.stringOpenedBy(open),
      open,
      close: closes[i] ?? closes[0],
      escape,
      endsWithLine,
    }))
  }

  /** The comments and strings that no pattern defines, with the longest opener first. */
  delimiters(kinds: KindReader): Delimiters[] {
    const { patterns } = this
    const comments = patterns.has("comment") ? [] : this.comments(kinds)
    // The tokens of strings are read even where a pattern replaces them, for their warnings.
    const written = [...this.strings(1, kinds), ...this.strings(2, kinds)]
    const strings = patterns.has("string") ? [] : written
    if ((["comment", "string", "function", "skip"] as const).some(role => patterns.has(role))) {
      const tell = (keys: FeatureKey[], pattern: string) =>
        this.warn(
          keys.find(key => this.tokens(key).length)!,
          `is used here, but BBEdit ignores it in a module with patterns. Add a ${quote(pattern)}.`,
        )
      if (comments.length) tell(["Open Line Comments", "Open Block Comments"], "Comment Pattern")
      if (strings.length) tell(["Open Strings 1", "Open Strings 2"], "String Pattern")
    }
    return [...comments, ...strings].sort((a, b) => b.open.length - a.open.length)
  }

  structure(scansFunctions: boolean): StructureTokens {
    const findsFunctions = scansFunctions && !this.patterns.has("function") && !this.patterns.has("skip")
    const [openBlock, closeBlock] = this.brackets("Statement Blocks")
    const [openParameters, closeParameters] = findsFunctions ? this.brackets("Parameter Lists") : [[], []]
    const either = (...keys: FeatureKey[]) =>
      findsFunctions ? [...new Set(keys.flatMap(key => this.tokens(key)))] : []
    const prefixes = either("Prefix for Functions", "Prefix for Procedures")
    const terminators = either("Terminator for Prototypes 1", "Terminator for Prototypes 2")
    return { prefixes, openParameters, closeParameters, openBlock, closeBlock, terminators }
  }

  /** The tokens of the toggle-comment command. */
  commentTokens(top: Fields<TopKey>): CommentTokens {
    const first = (key: FeatureKey) => this.tokens(key)[0]?.trim()
    const line = top.text("BBLMCommentLineDefault") ?? first("Open Line Comments")
    const block = [
      { open: top.text("BBLMCommentPrefixDefault"), close: top.text("BBLMCommentSuffixDefault") },
      { open: first("Open Block Comments"), close: first("Close Block Comments") },
    ].find((pair): pair is { open: string; close: string } => Boolean(pair.open && pair.close))
    return { line: line || undefined, block }
  }
}
