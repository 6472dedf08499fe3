import { Menu } from "../search/menu.js"
import type { Candidate } from "./candidate.js"
import type { InjectionSet } from "./injections.js"
import type { Rule } from "./rule.js"

/** What can match inside a rule: its patterns, its end, and whichever injections apply. */
export class Interior {
  /** For a while rule: the menu of its `while` alone. */
  readonly whileMenu: Menu | undefined
  /** By the number of an `InjectionSet`. */
  private readonly menus: Menu[] = []
  /** Menus that lack a grammar which is still loading. They serve until any grammar arrives. */
  private provisional:
    { readonly arrivals: number; readonly menus: Menu[]; readonly waits: Promise<unknown>[] } | undefined =
    undefined

  constructor(
    readonly rule: Rule,
    /** The rule's `end` or `while`, with any back-references filled in. */
    readonly closer: Candidate | undefined,
  ) {
    this.whileMenu = closer?.key === "while" ? new Menu([closer]) : undefined
  }

  /** Two interiors are alike if one was forgotten and made again. */
  equals(other: Interior): boolean {
    return this.rule === other.rule && this.closer?.source === other.closer?.source
  }

  menu(injections: InjectionSet): Menu {
    return this.menus[injections.number] ?? this.makeMenu(injections)
  }

  private makeMenu(injections: InjectionSet): Menu {
    const { rule, closer } = this
    const { library } = rule.grammar
    if (this.provisional?.arrivals !== library.arrivals) this.provisional = undefined
    const known = this.provisional?.menus[injections.number]
    if (known) {
      for (const wait of this.provisional!.waits) library.waits.add(wait)
      return known
    }

    const missedBefore = library.misses
    const end = closer?.key === "end" ? [closer] : []
    const own = library.candidatesIn(rule)
    const injected = (rules: readonly Rule[]): Candidate[] =>
      rules.flatMap(each => library.candidatesIn(each))
    const ordered = [
      injected(injections.early),
      rule.endsLast ? [own, end] : [end, own],
      injected(injections.late),
    ]
    const menu = new Menu([...new Set(ordered.flat(2))])

    if (library.misses === missedBefore) this.menus[injections.number] = menu
    else {
      this.provisional ??= { arrivals: library.arrivals, menus: [], waits: [] }
      this.provisional.menus[injections.number] = menu
      this.provisional.waits.push(...library.waits)
    }
    return menu
  }
}
