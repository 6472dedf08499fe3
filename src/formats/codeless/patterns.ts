import {
  anchoredAtEnd,
  parsePcre,
  Pattern,
  type PcreOptions,
  type Syntax,
} from "../../match/backtrack/index.js"
import type { Delimiters, PatternRole, PatternSet, PatternSource } from "./definition.js"

const DEFAULT_NUMBER = String.raw`(?-i)(?<![\w.])(?:0x[\da-fA-F]+|[-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)\b`

/** Text as a PCRE pattern that matches just that text. */
const escapePcre = (text: string) => text.replace(/[^\w\x80-\uffff]/g, "\\$&")

/** A pattern for what literal tokens delimit, for other patterns to call. */
function patternOf({ open, close, escape, endsWithLine }: Delimiters): string {
  if (!close) return `${escapePcre(open)}.*`
  const escaped = escape ? escapePcre(escape) + (close === escape ? escapePcre(escape) : "(?s:.)") + "|" : ""
  const body = `(?:${escaped}(?!${escapePcre(close)})${endsWithLine ? "." : "(?s:.)"})*+`
  return `${escapePcre(open)}${body}(?:${escapePcre(close)})?`
}

/** Whether a pattern calls one of the patterns for `roles`, and so shares its faults. */
export function callsAny(pattern: PatternSource | undefined, roles: readonly PatternRole[]): boolean {
  return roles.some(role => pattern?.source.includes(`(?P>${role})`))
}

/** Compiles the patterns of one module, which may call its comment, string and number patterns by name. */
export class PatternCompiler {
  private readonly called = new Map<string, Syntax | undefined>()

  constructor(private readonly module: PatternSet) {}

  /** The module's pattern for a role. Only numbers have a default. */
  get(role: PatternRole, onWarning?: PcreOptions["onWarning"]): Pattern | undefined {
    const source = this.sourceOf(role)
    if (source === undefined) return undefined
    const names = role === "function" ? ["function", "function_name"] : []
    return new Pattern(this.parse(source, role, onWarning), names)
  }

  /** A pattern that must cover a whole word. */
  wholeWord(source: string, onWarning?: PcreOptions["onWarning"]): Pattern {
    return new Pattern(anchoredAtEnd(this.parse(source, "keyword", onWarning)), [])
  }

  private sourceOf(role: PatternRole): string | undefined {
    return this.module.patterns[role]?.source ?? (role === "number" ? DEFAULT_NUMBER : undefined)
  }

  private parse(source: string, role: PatternRole, onWarning?: PcreOptions["onWarning"]): Syntax {
    // BBEdit seems to put the comment and the string pattern in a group each, and to number through both.
    const groupOffset = role === "string" ? 2 + (this.subpattern("comment")?.groups.length ?? -1) : 0
    const subpattern = (name: string) => this.subpattern(name)
    return parsePcre(source, { ignoreCase: this.module.ignoreCase, groupOffset, subpattern, onWarning })
  }

  /** The pattern that `(?P>name)` calls. */
  private subpattern(name: string): Syntax | undefined {
    if (name !== "comment" && name !== "string" && name !== "number") return undefined
    if (!this.called.has(name)) {
      const tokens = this.module.delimiters.filter(({ role }) => role === name)
      const source = this.sourceOf(name) ?? tokens.map(patternOf).join("|")
      // Patterns may call each other, so the root must be there before its body is parsed.
      const syntax = source ? parsePcre("") : undefined
      this.called.set(name, syntax)
      if (syntax) {
        const { root, groups } = this.parse(source, name)
        syntax.root.body = root
        this.called.set(name, { ...syntax, groups })
      }
    }
    return this.called.get(name)
  }
}
