import { CharSets } from "./char-set.js"
import { Reader } from "./reader.js"
import { Anchor, empty, listOf, MAX_NESTING, type Group, type Node, type Syntax } from "./syntax.js"

const LINE_BREAKS = "[\\n\\r\\u2028\\u2029]"

/** A group's name may be written with escapes. */
const unescaped = (name: string) =>
  name.replace(/\\u(?:\{(\w+)\}|(\w{4}))/g, (_, long, short) =>
    String.fromCodePoint(parseInt(long ?? short, 16)),
  )

/** Reads JavaScript's syntax. `RegExp` has checked it, and is left to say what each class and escape means. */
class RegExpParser extends Reader {
  private readonly groups: Group[] = []
  private readonly references: { to: string | number; groups: Group[] }[] = []
  private readonly unicode: boolean
  private readonly sets: CharSets
  private groupCount = 0
  private hasNames = false

  constructor(
    source: string,
    private flags: string,
  ) {
    super(source)
    this.unicode = flags.includes("u")
    this.sets = new CharSets(this.unicode, message => this.fail(message))
  }

  parse(): Syntax {
    if (this.flags.includes("v")) this.fail("The flag v is not supported; use u")
    try {
      new RegExp(this.source, this.flags)
    } catch (error) {
      this.fail((error as Error).message)
    }
    // What `\2` and `\k` mean depends on the groups of the whole pattern.
    for (const [token] of this.source.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|\((?!\?)|\(\?<(?![=!])/gs)) {
      if (token[0] === "(") this.groupCount++
      if (token === "(?<") this.hasNames = true
    }
    const root: Group = { type: "group", number: 0, body: this.choice(0) }
    for (const { to, groups } of this.references)
      groups.push(...this.groups.filter(group => group.number === to || group.name === to))
    return { root, groups: this.groups, unicode: this.unicode, javascript: true }
  }

  private choice(depth: number): Node {
    if (depth > MAX_NESTING) this.fail(`Groups nest more than ${MAX_NESTING} deep`)
    const options: Node[] = []
    do {
      const items: Node[] = []
      while (!this.done && !this.sees("|") && !this.sees(")")) {
        const body = this.eat("(") ? this.group(depth + 1) : this.atom()
        const count = this.quantifier()
        items.push(count ? { type: "repeat", body, ...count, lazy: this.eat("?") } : body)
      }
      options.push(listOf("sequence", items))
    } while (this.eat("|"))
    return listOf("choice", options)
  }

  private group(depth: number): Node {
    const outerFlags = this.flags
    let node: Node
    let match
    if ((match = this.take(/\?(<?)([=!])/y))) {
      node = { type: "look", behind: match[1] === "<", negated: match[2] === "!", body: this.choice(depth) }
    } else if ((match = this.take(/\?([ims]*)-?([ims]*):/y))) {
      const [, on, off] = match
      this.flags = [...outerFlags, ...on].filter(flag => !off.includes(flag)).join("")
      node = this.choice(depth)
    } else {
      const name = this.take(/\?<([^>]*)>/y)?.[1]
      node = { type: "group", number: this.groups.length + 1, name: name && unescaped(name), body: empty }
      this.groups.push(node)
      node.body = this.choice(depth)
    }
    this.flags = outerFlags
    this.pos++
    return node
  }

  private atom(): Node {
    const multiline = this.flags.includes("m")
    if (this.eat("^")) return this.anchor(multiline ? Anchor.LineStart : Anchor.TextStart, LINE_BREAKS)
    if (this.eat("$")) return this.anchor(multiline ? Anchor.LineEnd : Anchor.TextEnd, LINE_BREAKS)
    if (this.eat("\\b")) return this.anchor(Anchor.Boundary, "\\w")
    if (this.eat("\\B")) return this.anchor(Anchor.NoBoundary, "\\w")
    if (this.eat(".")) return this.set(this.flags.includes("s") ? "[^]" : ".")
    if (this.sees("[")) return this.set(this.take(/\[(?:\\.|[^\]\\])*\]/sy)![0])
    if (this.eat("\\")) return this.escape()
    return this.literal()
  }

  private escape(): Node {
    const from = this.pos
    const number = Number(this.take(/[1-9]\d*/y)?.[0])
    if (number <= this.groupCount) return this.backreference(number)
    this.pos = from
    const name = this.hasNames && this.take(/k<([^>]*)>/y)
    if (name) return this.backreference(unescaped(name[1]))
    const known =
      (this.unicode && this.take(/[pPu]\{[^}]*\}|u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w/y)) ||
      this.take(/[dDsSwWfnrtv]|c[a-zA-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|[0-3][0-7]{0,2}|[4-7][0-7]?/y)
    if (known) return this.set("\\" + known[0])
    // A `\c` without its letter is a backslash and a "c".
    return this.sees("c") ? this.set("\\\\") : this.literal()
  }

  private literal(): Node {
    return this.set(this.unicode ? this.next() : this.source.charCodeAt(this.pos++))
  }

  private backreference(to: string | number): Node {
    const groups: Group[] = []
    this.references.push({ to, groups })
    return { type: "backreference", groups, ignoreCase: this.flags.includes("i") }
  }

  private anchor(anchor: Anchor, members: string): Node {
    return { type: "anchor", anchor, set: this.sets.get(members, this.flags.includes("i")) }
  }

  private set(members: number | string): Node {
    return { type: "set", set: this.sets.get(members, this.flags.includes("i")) }
  }
}

export function parseRegExp(source: string, flags: string): Syntax {
  return new RegExpParser(source, flags).parse()
}
