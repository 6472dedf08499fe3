// Turns a pattern in Oniguruma's syntax, as `oniguruma-parser` reads it, into the tree that our matcher runs.
import { parse } from "oniguruma-parser/parser"
import type * as Oniguruma from "oniguruma-parser/parser"
import type { CharSet } from "../../../match/backtrack/char-set.js"
import { Anchor, empty, failure, listOf, MAX_NESTING } from "../../../match/backtrack/syntax.js"
import type { Group, Node, Syntax } from "../../../match/backtrack/syntax.js"
import type { Classes } from "./classes.js"
import { choiceByPrefix } from "./prefixes.js"

/** The number of the empty group that stands for `\K`. */
export const KEEP_GROUP = -1

interface Flags {
  readonly ignoreCase: boolean
  readonly dotAll: boolean
  /** Not one of Oniguruma's: the matcher reads a look-behind from right to left. */
  readonly behind: boolean
}

function withFlags(flags: Flags, change: Oniguruma.GroupNode["flags"]): Flags {
  const value = (name: "ignoreCase" | "dotAll"): boolean =>
    !change?.disable?.[name] && (flags[name] || !!change?.enable?.[name])
  return change ? { ...flags, ignoreCase: value("ignoreCase"), dotAll: value("dotAll") } : flags
}

const setNode = (set: CharSet): Node => ({ type: "set", set })
const repeated = (body: Node, min = 0, max = Infinity): Node => ({
  type: "repeat",
  body,
  min,
  max,
  lazy: false,
})
const ahead = (body: Node, negated: boolean): Node => ({ type: "look", behind: false, negated, body })

class Converter {
  readonly groups: Group[] = []
  /** References to groups, which are filled in once all groups are known. */
  private readonly references: { to: string | number; groups: Group[] }[] = []
  /** The sets that stand for one character: with regard to case, and without. */
  private readonly letters = [new Set<CharSet>(), new Set<CharSet>()]
  private depth = 0

  constructor(private readonly classes: Classes) {}

  convert(tree: Oniguruma.RegexNode): Group {
    const body = this.alternatives(tree.body, { ignoreCase: false, dotAll: false, behind: false })
    const root: Group = { type: "group", number: 0, body }
    for (const { to, groups } of this.references) {
      groups.push(
        ...[root, ...this.groups].filter(group => group.number === to || group.name === to).reverse(),
      )
      if (!groups.length) throw new Error(`There is no group ${to} to refer to`)
    }
    return root
  }

  private alternatives(alternatives: readonly Oniguruma.AlternativeNode[], flags: Flags): Node {
    if (++this.depth > MAX_NESTING) throw new Error(`Groups nest more than ${MAX_NESTING} deep`)
    const converted: Node[][] = []
    reading: for (const [index, { body }] of alternatives.entries()) {
      const items: Node[] = []
      converted.push(items)
      for (let at = 0; at < body.length; at++) {
        const element = body[at]
        if (element.type === "Directive" && element.kind === "flags") {
          // Flags take in the rest of their group: `a(?i)b|c` means `a(?i:b|c)`.
          const rest = { type: "Alternative" as const, body: body.slice(at + 1) }
          items.push(
            this.alternatives([rest, ...alternatives.slice(index + 1)], withFlags(flags, element.flags)),
          )
          break reading
        }
        items.push(this.element(element, flags))
      }
    }
    this.depth--
    return choiceByPrefix(converted, flags.behind ? new Set() : this.letters[Number(flags.ignoreCase)])
  }

  private element(node: Oniguruma.AlternativeElementNode, flags: Flags): Node {
    switch (node.type) {
      case "Character": {
        const set = this.classes.character(node.value, flags.ignoreCase)
        this.letters[Number(flags.ignoreCase)].add(set)
        return setNode(set)
      }
      case "CharacterClass":
        return setNode(this.classes.bracketed(node, flags.ignoreCase))
      case "CharacterSet":
        return this.characterSet(node, flags)
      case "Assertion":
        return this.assertion(node)
      case "Quantifier":
        return this.quantifier(node, flags)
      case "CapturingGroup": {
        const group = this.addGroup(node.number, node.name)
        group.body = this.alternatives(node.body, flags)
        return group
      }
      case "Group": {
        const body = this.alternatives(node.body, withFlags(flags, node.flags))
        return node.atomic ? { type: "atomic", body } : body
      }
      case "LookaroundAssertion":
        return this.lookaround(node, flags)
      case "Backreference":
        return { type: "backreference", groups: this.referTo(node.ref), ignoreCase: flags.ignoreCase }
      case "Subroutine":
        return { type: "call", groups: this.referTo(node.ref) }
      case "AbsenceFunction":
        return this.absence(this.alternatives(node.body, flags))
      case "Directive":
        return this.addGroup(KEEP_GROUP)
      case "NamedCallout":
        if (node.kind === "fail") return failure
        throw new Error("Callouts are not supported")
    }
  }

  private lookaround(
    { kind, negate, body: alternatives }: Oniguruma.LookaroundAssertionNode,
    flags: Flags,
  ): Node {
    const behind = kind === "lookbehind"
    const body = this.alternatives(alternatives, { ...flags, behind })
    if (body.type !== "set") return { type: "look", behind, negated: negate, body }
    const [holds, fails] = behind ? [Anchor.After, Anchor.NotAfter] : [Anchor.Before, Anchor.NotBefore]
    return { type: "anchor", anchor: negate ? fails : holds, set: body.set }
  }

  private addGroup(number: number, name?: string): Group {
    const group: Group = { type: "group", number, name, body: empty }
    this.groups.push(group)
    return group
  }

  private referTo(to: string | number): Group[] {
    const groups: Group[] = []
    this.references.push({ to, groups })
    return groups
  }

  private quantifier({ body, min, max, kind }: Oniguruma.QuantifierNode, flags: Flags): Node {
    if (++this.depth > MAX_NESTING) throw new Error(`Repeats nest more than ${MAX_NESTING} deep`)
    const repeat: Node = { type: "repeat", body: this.element(body, flags), min, max, lazy: kind === "lazy" }
    this.depth--
    // To Oniguruma `a{2}?` is an optional pair, which the parser takes for a lazy one.
    if (kind === "lazy" && min === max) return repeated(repeat, 0, 1)
    return kind === "possessive" ? { type: "atomic", body: repeat } : repeat
  }

  private named(name: string): Node {
    return setNode(this.classes.named(name))
  }

  private combiningMark(): Node {
    return setNode(this.classes.bare({ type: "CharacterSet", kind: "property", value: "M", negate: false }))
  }

  private characterSet(node: Oniguruma.CharacterSetNode, flags: Flags): Node {
    if (node.kind === "dot" && flags.dotAll) return this.named("any")
    if (node.kind === "text_segment")
      return { type: "atomic", body: listOf("sequence", [this.named("any"), repeated(this.combiningMark())]) }
    if (node.kind === "newline" && !node.negate)
      return parseOniguruma("(?>\\r\\n|[\\n-\\r\\u0085\\u2028\\u2029])", this.classes).root.body
    return setNode(this.classes.bare(node))
  }

  private assertion({ kind, negate }: Oniguruma.AssertionNode): Node {
    const anchor = (anchor: Anchor, set = "newline"): Node => ({
      type: "anchor",
      anchor,
      set: this.classes.named(set),
    })
    switch (kind) {
      case "line_start":
        return anchor(Anchor.InnerLineStart)
      case "line_end":
        return anchor(Anchor.LineEnd)
      case "search_start":
        return anchor(Anchor.SearchStart)
      case "string_start":
        return anchor(Anchor.DocumentStart)
      case "string_end_newline":
        return anchor(Anchor.LastLineEnd)
      case "string_end": {
        // VS Code keeps `\z` from holding at the end of each line.
        const noBreakBefore: Node = { type: "look", behind: true, negated: true, body: this.named("newline") }
        return listOf("sequence", [anchor(Anchor.TextEnd), noBreakBefore])
      }
      case "word_boundary":
        return anchor(negate ? Anchor.NoBoundary : Anchor.Boundary, "bareWord")
      case "text_segment_boundary":
        return ahead(this.combiningMark(), !negate)
    }
  }

  /** `(?~x)` is a run that does not contain x. Where x has a fixed length, the run may end partway into one. */
  private absence(absent: Node): Node {
    const any = this.named("any")
    const clear = repeated(listOf("sequence", [ahead(absent, true), any]))
    if (
      absent.type !== "sequence" ||
      absent.items.length < 2 ||
      absent.items.some(item => item.type !== "set")
    )
      return clear
    const partway = listOf("sequence", [ahead(absent, false), repeated(any, 1, absent.items.length - 1)])
    return listOf("sequence", [clear, repeated(partway, 0, 1)])
  }
}

/** To Oniguruma `\xff` is a byte. A range that ends in it takes in the first byte of every wider character. */
const withoutByteRanges = (source: string): string => source.replace(/-\\x[fF]{2}/g, "-\\x{10FFFF}")

/** Reads a pattern. Throws an `Error` that says what is wrong with it. */
export function parseOniguruma(source: string, classes: Classes): Syntax {
  const options = {
    rules: { captureGroup: true },
    skipBackrefValidation: true,
    skipLookbehindValidation: true,
  }
  const converter = new Converter(classes)
  const root = converter.convert(parse(withoutByteRanges(source), options))
  return { root, groups: converter.groups, unicode: true, javascript: false, callsCapture: true }
}
