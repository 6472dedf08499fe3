import { CharSets } from "./char-set.js"
import { readClass, readEscape, VERTICAL_SPACE, WORD } from "./pcre-classes.js"
import { Reader } from "./reader.js"
import { Anchor, empty, failure, listOf, MAX_NESTING } from "./syntax.js"
import type { Captured, Group, Look, Node, Syntax } from "./syntax.js"

const MAX_COUNT = 65535
const NEWLINE = 10

export interface PcreOptions {
  readonly ignoreCase?: boolean
  /** Finds another pattern for `(?P>name)` to call, when this one has no group of that name. */
  subpattern?(name: string): Syntax | undefined
  /** A reference to a group number that the pattern lacks is tried again with this much taken off. */
  readonly groupOffset?: number
  /** Hears of what PCRE rejects and we repair. */
  onWarning?(message: string, offset: number): void
}

const escapedAnchors: Record<string, Anchor> = {
  A: Anchor.TextStart,
  z: Anchor.TextEnd,
  Z: Anchor.LastLineEnd,
  b: Anchor.Boundary,
  B: Anchor.NoBoundary,
}

/** Reads PCRE2's syntax, with Unicode classes and with `^` and `$` at every line. */
class PcreParser extends Reader {
  private readonly groups: Group[] = []
  private readonly references: { to: string | number; groups: Group[]; offset: number; call: boolean }[] = []
  private readonly sets = new CharSets(true, message => this.fail(message))
  private flags: string
  private lastNumber = 0
  private depth = 0
  /** Between `\Q` and `\E`. */
  private quoted = false

  constructor(
    source: string,
    private readonly options: PcreOptions,
  ) {
    super(source)
    this.flags = options.ignoreCase ? "mi" : "m"
  }

  parse(): Syntax {
    const root: Group = { type: "group", number: 0, body: listOf("choice", this.branches()) }
    if (!this.done) this.fail("This ) closes nothing; write \\) to match one")
    const byKey = new Map<string | number, Group[]>([[0, [root]]])
    for (const group of this.groups) {
      for (const key of group.name ? [group.number, group.name] : [group.number]) {
        if (byKey.get(key)?.push(group) === undefined) byKey.set(key, [group])
      }
    }
    for (const reference of this.references) this.resolve(reference, byKey)
    return { root, groups: this.groups, unicode: true, javascript: false }
  }

  private resolve(reference: PcreParser["references"][number], byKey: Map<string | number, Group[]>) {
    const { to, offset } = reference
    let found = byKey.get(to)
    if (!found && typeof to === "string" && reference.call) {
      const other = this.options.subpattern?.(to)
      found = other && [other.root]
    }
    if (!found) {
      const meant = typeof to === "number" ? to - (this.options.groupOffset ?? 0) : 0
      if (meant > 0) found = byKey.get(meant)
      const outcome = found ? `group ${meant} stands in for it` : "this reference never matches"
      this.options.onWarning?.(`There is no group ${to}, so ${outcome}`, offset)
    }
    for (const group of found?.slice(0, MAX_NESTING) ?? []) reference.groups.push(group)
  }

  /** The groups that a name, a number or a signed distance refers to. They are filled in at the end. */
  private refer(text: string, offset: number, call = false): Group[] {
    let to: string | number = /^[+-]?\d+$/.test(text) ? Number(text) : text
    if (typeof to === "number" && /^[+-]/.test(text)) to += this.lastNumber + (to < 0 ? 1 : 0)
    const groups: Group[] = []
    this.references.push({ to, groups, offset, call })
    return groups
  }

  private skipIgnored() {
    for (;;) {
      if (this.eat("\\E")) this.quoted = false
      else if (this.quoted) return
      else if (this.eat("\\Q")) this.quoted = true
      else if (this.take(/\(\?#[^)]*\)/y)) continue
      else if (!this.flags.includes("x") || !this.take(/[ \t-\r\x85\u200e\u200f\u2028\u2029]+|#[^\n]*/y))
        return
    }
  }

  /** With `sameNumbers`, each branch numbers its groups from the same start. */
  private branches(sameNumbers = false): Node[] {
    const branches: Node[] = []
    const first = this.lastNumber
    let last = first
    do {
      if (sameNumbers) this.lastNumber = first
      const items: Node[] = []
      for (this.skipIgnored(); !this.done; this.skipIgnored()) {
        if (!this.quoted && (this.sees("|") || this.sees(")"))) break
        const setting = !this.quoted && this.take(/\(\?(\^?[imnsxJU]*)(?:-([imnsxJU]*))?\)/y)
        if (setting) this.setFlags(setting[1], setting[2])
        else items.push(this.repeated(this.quoted ? this.set(this.next()) : this.atom()))
      }
      branches.push(listOf("sequence", items))
      last = Math.max(last, this.lastNumber)
    } while (this.eat("|"))
    this.lastNumber = last
    return branches
  }

  private setFlags(on: string, off = "") {
    if (on.startsWith("^")) off += [..."imnsx"].filter(flag => !on.includes(flag)).join("")
    this.flags = [...new Set(this.flags + on)].filter(flag => !off.includes(flag)).join("")
  }

  private repeated(body: Node): Node {
    this.skipIgnored()
    const from = this.pos
    const count = !this.quoted && this.quantifier()
    if (!count) return body
    if (count.min > count.max) this.fail("The smaller count must come first", from)
    if (count.min > MAX_COUNT || (count.max > MAX_COUNT && count.max < Infinity))
      this.fail(`A count cannot be more than ${MAX_COUNT}`, from)
    this.skipIgnored()
    const mode = this.quoted ? undefined : this.take(/[?+]/y)?.[0]
    if (mode === "+") return { type: "atomic", body: { type: "repeat", body, ...count, lazy: false } }
    return { type: "repeat", body, ...count, lazy: (mode === "?") !== this.flags.includes("U") }
  }

  private atom(): Node {
    const from = this.pos
    const multiline = this.flags.includes("m")
    if (this.quantifier()) this.fail("There is nothing to repeat; put a \\ before it to match it", from)
    if (this.eat("(")) return this.parenthesized(from)
    if (this.eat("[")) return this.set(readClass(this, (...warning) => this.options.onWarning?.(...warning)))
    if (this.eat("\\")) return this.escape(from)
    if (this.eat(".")) return this.set(this.flags.includes("s") ? "[^]" : "[^\\n]")
    if (this.eat("^")) return this.anchor(multiline ? Anchor.InnerLineStart : Anchor.TextStart)
    if (this.eat("$")) return this.anchor(multiline ? Anchor.LineEnd : Anchor.LastLineEnd)
    return this.set(this.next())
  }

  private escape(from: number): Node {
    let match
    if ((match = this.take(/[AzZbB]/y))) return this.anchor(escapedAnchors[match[0]])
    if (this.eat("R")) return this.set(`[${VERTICAL_SPACE}]`)
    if (this.take(/N(?!\{U)/y)) return this.set("[^\\n]")
    if ((match = this.take(/g[<']([+-]?\w+)[>']/y)))
      return { type: "call", groups: this.refer(match[1], from, true) }
    if ((match = this.take(/[gk]\{(-?\w+)\}|k[<'](\w+)[>']|g(-?\d+)/y)))
      return this.backreference(match[1] ?? match[2] ?? match[3], from)
    if ((match = this.take(/[1-9]\d*/y))) {
      if (Number(match[0]) <= Math.max(9, this.lastNumber) || match[0] >= "8")
        return this.backreference(match[0], from)
      this.pos = from + 1 // It is octal.
    }
    return this.set(readEscape(this))
  }

  private parenthesized(from: number): Node {
    let match
    if ((match = this.take(/\?(?:R|(?:P>|&)(\w+)|([+-]?\d+))\)/y)))
      return { type: "call", groups: this.refer(match[1] ?? match[2] ?? "0", from, true) }
    if ((match = this.take(/\?P=(\w+)\)/y))) return this.backreference(match[1], from)
    if (this.take(/\*F(?:AIL)?\)/y)) return failure
    if (++this.depth > MAX_NESTING) this.fail(`Groups nest more than ${MAX_NESTING} deep`, from)
    const outerFlags = this.flags
    const node = this.group(from)
    if (!this.eat(")")) this.fail("This ( is never closed; add a ), or write \\( to match one", from)
    this.flags = outerFlags
    this.depth--
    return node
  }

  private group(from: number): Node {
    const body = (sameNumbers = false) => listOf("choice", this.branches(sameNumbers))
    let match
    if ((match = this.take(/\?(<?)([=!])/y)))
      return { type: "look", behind: match[1] === "<", negated: match[2] === "!", body: body() }
    if (this.eat("?>")) return { type: "atomic", body: body() }
    if (this.eat("?|")) return body(true)
    if (this.eat("?(")) return this.conditional(from)
    if ((match = this.take(/\?(\^?[imnsxJU]*)(?:-([imnsxJU]*))?:/y))) {
      this.setFlags(match[1], match[2])
      return body()
    }
    const name = this.take(/\?(?:P?<|')([a-zA-Z_]\w*)[>']/y)?.[1]
    if (!name && (match = this.take(/\?.?|\*[A-Z]+/y)))
      this.fail(`A group cannot start with (${match[0]}`, from)
    if (!name && this.flags.includes("n")) return body()
    const group: Group = { type: "group", number: ++this.lastNumber, name, body: empty }
    this.groups.push(group)
    group.body = body()
    return group
  }

  private conditional(from: number): Node {
    let test: Look | Captured
    let match
    if (this.eat("DEFINE)")) test = { type: "captured", groups: [] }
    else if (/^\?<?[=!]/.test(this.source.slice(this.pos, this.pos + 3)))
      test = this.parenthesized(from + 2) as Look
    else if ((match = this.take(/(?!R\d*\))[<']?([+-]?\w+)[>']?\)/y)))
      test = { type: "captured", groups: this.refer(match[1], from) }
    else this.fail("A condition must be a group's name or number, or a lookaround", from)
    const [yes, no = empty, third] = this.branches()
    if (third) this.fail("A conditional group cannot have more than two branches", from)
    return { type: "if", test, yes, no }
  }

  private backreference(to: string, offset: number): Node {
    return { type: "backreference", groups: this.refer(to, offset), ignoreCase: this.flags.includes("i") }
  }

  private anchor(anchor: Anchor): Node {
    return { type: "anchor", anchor, set: this.sets.get(anchor >= Anchor.Boundary ? `[${WORD}]` : NEWLINE) }
  }

  private set(members: number | string): Node {
    return { type: "set", set: this.sets.get(members, this.flags.includes("i")) }
  }
}

/** Parses a pattern in BBEdit's dialect of PCRE. Throws a `PatternError`. */
export function parsePcre(source: string, options: PcreOptions = {}): Syntax {
  return new PcreParser(source.replace(/\r\n?/g, "\n"), options).parse()
}

/** Parses the inside of a class, without its brackets, into the source of a `CharSet`. Throws a `PatternError`. */
export function parsePcreClass(inside: string, onWarning: (message: string, offset: number) => void): string {
  const reader = new Reader(inside + "]")
  const members = readClass(reader, onWarning)
  if (!reader.done) reader.fail("This ] ends the class too early; write \\] to match one", reader.pos - 1)
  return members
}
