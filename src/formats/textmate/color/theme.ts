// Gives scopes the colours of a VS Code theme or a `.tmTheme`, by VS Code's rules.
import { isCssColor } from "../../../util/css.js"
import { type Data, isData, itemsOf, stringsOf } from "../read/data-file.js"
import { scopeMatches } from "../rules/selector.js"
import type { ScopeStack } from "../scan/scope-stack.js"
import { shorterScope } from "./tags.js"

/** What a theme says of some text. What it leaves unset comes from the scope around. */
export interface TextStyle {
  readonly color: string | undefined
  /** Any of `fontStyles`, with spaces between. The empty string turns them all off. */
  readonly fontStyle: string | undefined
}

const fontStyles = ["italic", "bold", "underline", "strikethrough"]

/** A style for one selector: `meta.tag > string.quoted` has the parents `[">", "meta.tag"]`. */
interface ThemeRule extends TextStyle {
  /** How many parts the selector's last name has. */
  readonly depth: number
  /** The selector's other names, innermost first. */
  readonly parents: readonly string[]
}

/** The rules for the scopes that start with one name. */
interface RuleSet {
  /** The rule without parents. */
  readonly plain: ThemeRule
  readonly nested: readonly ThemeRule[]
  /** All of them, the most specific first. */
  readonly ranked: readonly ThemeRule[]
}

const MAX_NAME_LENGTH = 400

export function colorOf(value: unknown): string | undefined {
  return typeof value === "string" && isCssColor(value) && (value[0] === "#" || value.includes("("))
    ? value
    : undefined
}

function styleOf({ foreground, fontStyle }: Data): TextStyle {
  const words = typeof fontStyle === "string" ? fontStyle.split(" ") : undefined
  return {
    color: colorOf(foreground),
    fontStyle: words && fontStyles.filter(name => words.includes(name)).join(" "),
  }
}

function over(style: TextStyle, base: TextStyle): TextStyle {
  return { color: style.color ?? base.color, fontStyle: style.fontStyle ?? base.fontStyle }
}

/** The entries of a theme that have settings, in order. */
export function entriesOf(theme: Data): { scope: unknown; settings: Data }[] {
  return itemsOf(theme.settings ?? theme.tokenColors).flatMap(entry =>
    isData(entry) && isData(entry.settings) ? [{ scope: entry.scope, settings: entry.settings }] : [],
  )
}

function selectorsOf(scope: unknown): string[] {
  if (typeof scope === "string")
    return scope
      .replace(/^,+/, "")
      .replace(/(?<!,),+$/, "")
      .split(",")
  return Array.isArray(scope) ? stringsOf(scope) : [""]
}

function bySpecificity(a: ThemeRule, b: ThemeRule): number {
  if (a.depth !== b.depth) return b.depth - a.depth
  const [aNames, bNames] = [a, b].map(rule => rule.parents.filter(name => name !== ">"))
  for (let i = 0; i < Math.min(aNames.length, bNames.length); i++)
    if (aNames[i].length !== bNames[i].length) return bNames[i].length - aNames[i].length
  return b.parents.length - a.parents.length
}

/** VS Code sorts a name's selectors like this before it merges them, and that settles ties. */
function byParents(a: ThemeRule, b: ThemeRule): number {
  if (a.parents.length !== b.parents.length) return a.parents.length - b.parents.length
  const i = a.parents.findIndex((name, index) => name !== b.parents[index])
  if (i < 0) return 0
  return a.parents[i] < b.parents[i] ? -1 : 1
}

function parentsMatch(parents: readonly string[], outer: ScopeStack | undefined): boolean {
  for (let i = 0; i < parents.length; i++) {
    const direct = parents[i] === ">"
    if (direct && ++i === parents.length) return false
    while (outer && !direct && !scopeMatches(outer.scope, parents[i])) outer = outer.outer
    if (!outer || !scopeMatches(outer.scope, parents[i])) return false
    outer = outer.outer
  }
  return true
}

export class Theme {
  /** The style of text that no selector matches. */
  readonly defaults: TextStyle
  /** By the last name of their selectors. */
  private readonly written = new Map<string, ThemeRule[]>()
  private readonly ruleSets = new Map<string, RuleSet>()

  /** `foreground` is the colour of the text if no entry gives one. */
  constructor(theme: Data, foreground: string) {
    this.defaults = { color: foreground, fontStyle: "" }
    for (const { scope, settings } of entriesOf(theme)) {
      for (const selector of selectorsOf(scope)) {
        const [name, ...parents] = selector.trim().split(" ").reverse()
        const rule = { ...styleOf(settings), depth: name.split(".").length, parents }
        if (!name) this.defaults = over(rule, this.defaults)
        else if (this.written.has(name)) this.written.get(name)!.push(rule)
        else this.written.set(name, [rule])
      }
    }
    const plain = { color: undefined, fontStyle: undefined, depth: 0, parents: [] }
    this.ruleSets.set("", { plain, nested: [], ranked: [plain] })
  }

  /** The style of a scope inside the scopes `outer`, whose own style is `inherited`. */
  styleOf(scope: string, outer: ScopeStack | undefined, inherited: TextStyle): TextStyle {
    const { ranked } = this.rulesFor(scope.slice(0, MAX_NAME_LENGTH))
    return over(
      ranked.find(rule => parentsMatch(rule.parents, outer))!,
      inherited,
    )
  }

  /** A name has the rules of the shorter name that it continues, and its own on top of those. */
  private rulesFor(scope: string): RuleSet {
    let name = scope
    while (name && !this.written.has(name)) name = shorterScope(name)
    const known = this.ruleSets.get(name)
    if (known) return known

    const shorter = this.rulesFor(shorterScope(name))
    const nested = new Map(shorter.nested.map(rule => [rule.parents.join(" "), rule]))
    let { plain } = shorter
    for (const rule of this.written.get(name)!.sort(byParents)) {
      const key = rule.parents.join(" ")
      if (!rule.parents.length) plain = { ...rule, ...over(rule, plain) }
      else nested.set(key, { ...rule, ...over(rule, nested.get(key) ?? plain) })
    }
    const rules = {
      plain,
      nested: [...nested.values()],
      ranked: [...nested.values(), plain].sort(bySpecificity),
    }
    this.ruleSets.set(name, rules)
    return rules
  }
}
