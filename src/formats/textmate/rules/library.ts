// The grammars of one language: its own, and those that it includes. Includes are followed only when a scan comes to
// them, so Markdown asks for the grammar of Python only once a text has a Python fence.
import type { LanguageWarning } from "../../../module/errors.js"
import { messageOf, quote } from "../../io/source.js"
import { Classes } from "../patterns/classes.js"
import { Regex } from "../patterns/regex.js"
import { type Data, type DataFile, textOf } from "../read/data-file.js"
import { Grammar, type Warn } from "./grammar.js"
import type { Rule } from "./rule.js"

/** Gives the grammar of a scope name, now or later. It may throw. */
export type FindGrammar = (scopeName: string) => DataFile | undefined | Promise<DataFile | undefined>

/** How deep groups and includes may nest. */
const MAX_DEPTH = 400
/** Back-references make new patterns of the text, so only so many parsed ones are kept for sharing. */
const MAX_REGEXES = 10_000
const MAX_WARNINGS = 200

export class Library {
  /** The grammar of the document. */
  readonly base: Grammar
  readonly classes = new Classes()
  /** The loading grammars that the current scan had to do without. The scan empties it. */
  readonly waits = new Set<Promise<unknown>>()
  /** How often a grammar was wanted while it was loading. */
  misses = 0
  /** How many grammars have finished loading, or failed to. */
  arrivals = 0
  private readonly grammars = new Map<string, Grammar | Promise<unknown> | undefined>()
  private readonly regexes = new Map<string, Regex>()
  readonly warn: Warn

  constructor(
    file: DataFile,
    private readonly find: FindGrammar,
    onWarning?: (warning: LanguageWarning) => void,
  ) {
    let warnings = 0
    this.warn = describe => {
      if (onWarning && ++warnings <= MAX_WARNINGS) onWarning(describe())
    }
    this.base = new Grammar(file, this.warn)
    this.grammars.set(this.base.scopeName, this.base)
  }

  regexOf(source: string): Regex {
    let regex = this.regexes.get(source)
    if (!regex) {
      if (this.regexes.size >= MAX_REGEXES) this.regexes.clear()
      this.regexes.set(source, (regex = new Regex(source, this.classes)))
    }
    return regex
  }

  /** Adds a grammar that came beside the main one. */
  add(file: DataFile): Grammar {
    const grammar = new Grammar(file, this.warn)
    if (!this.grammars.has(grammar.scopeName)) this.grammars.set(grammar.scopeName, grammar)
    return grammar
  }

  /** The grammar of a scope name. While that is loading there is none, and `misses` and `waits` tell. */
  grammar(scopeName: string): Grammar | undefined {
    if (!this.grammars.has(scopeName)) this.request(scopeName)
    const known = this.grammars.get(scopeName)
    if (!(known instanceof Promise)) return known
    this.misses++
    this.waits.add(known)
    return undefined
  }

  /** The rule that an entry in the `patterns` of `owner` stands for. */
  resolve(entry: Data, owner: Rule): Rule | undefined {
    const { grammar } = owner
    const include = textOf(entry.include)
    if (!include) return grammar.ruleOf(entry)
    if (include === "$self") return grammar.root
    if (include === "$base") return this.base.root
    const hash = include.indexOf("#")
    if (hash === 0) return grammar.named(include.slice(1), owner.repository)
    if (hash < 0) return this.grammar(include)?.root
    return this.grammar(include.slice(0, hash))?.named(include.slice(hash + 1))
  }

  /** The rules that compete inside a rule, with groups flattened. For a match rule that is the rule itself. */
  rulesIn(outermost: Rule): Rule[] {
    if (outermost.type === "match") return [outermost]
    const rules: Rule[] = []
    const seen = new Set<Rule>()
    const open = new Set<Rule>()
    const flatten = (owner: Rule): void => {
      if (owner.type === "group") open.add(owner)
      for (const entry of owner.entries) {
        const rule = this.resolve(entry, owner)
        if (rule && open.has(rule))
          rule.warn("includes itself with no begin between. That include is left out.")
        if (!rule || open.has(rule) || seen.has(rule)) continue
        seen.add(rule)
        if (rule.type !== "group") rules.push(rule)
        else if (open.size < MAX_DEPTH) flatten(rule)
        else rule.warn(`lies more than ${MAX_DEPTH} includes deep, and is left out.`)
      }
      open.delete(owner)
    }
    flatten(outermost)
    return rules
  }

  /**
   * Whether a rule takes part. VS Code drops one, `begin` and all, if it has `patterns` and each of them is missing
   * or dropped. A rule that waits for a grammar counts as present until then.
   */
  isPresent(rule: Rule, open?: Set<Rule>): boolean {
    if (rule.present !== undefined) return rule.present
    const path = open ?? new Set()
    if (path.has(rule) || path.size >= MAX_DEPTH) return true
    path.add(rule)
    const missedBefore = this.misses
    const { entries } = rule
    // A rule of this grammar usually settles it, and then no other grammar need be loaded.
    const isForeign = (entry: Data): boolean => /^[^#$]/.test(textOf(entry.include) ?? "")
    const counts = (entry: Data): boolean => {
      const inner = this.resolve(entry, rule)
      return inner ? this.isPresent(inner, path) : this.misses > missedBefore
    }
    const present =
      !entries.length ||
      entries.filter(entry => !isForeign(entry)).some(counts) ||
      entries.filter(isForeign).some(counts)
    path.delete(rule)
    if (this.misses === missedBefore) rule.present = present
    return present
  }

  private request(scopeName: string): void {
    const accept = (file: DataFile | undefined): void =>
      void this.grammars.set(scopeName, file && new Grammar(file, this.warn))
    const refuse = (error: unknown): void => {
      this.grammars.set(scopeName, undefined)
      const message = `The grammar ${quote(scopeName)} failed to load, and is left out: ${messageOf(error)}`
      this.warn(() => ({ ...this.base.file.placeOf([]), message }))
    }
    try {
      const found = this.find(scopeName)
      if (!(found instanceof Promise)) return accept(found)
      this.grammars.set(
        scopeName,
        found
          .then(accept)
          .catch(refuse)
          .finally(() => this.arrivals++),
      )
    } catch (error) {
      refuse(error)
    }
  }
}
