import { cached } from "../../../util/cache.js"
import { type DataFile, isData, textOf } from "../read/data-file.js"
import type { Grammar } from "./grammar.js"
import type { Library } from "./library.js"
import type { Rule } from "./rule.js"
import { parseSelector, type Selector } from "./selector.js"

/** The injections that apply at some place. */
export interface InjectionSet {
  /** Equal sets have the same number. */
  readonly number: number
  /** The rules that go before the patterns of the place, and those that go after. */
  readonly early: readonly Rule[]
  readonly late: readonly Rule[]
}

const none: InjectionSet = { number: 0, early: [], late: [] }

/** Rules that apply wherever the scopes match a selector, whatever rule is open there. */
export class Injections {
  /** Settles once the separate grammars that are still loading are there. Until then no injection applies. */
  loading: Promise<unknown> | undefined
  private readonly all: (Selector & { readonly rule: Rule })[] = []
  private readonly sets = new Map<string, InjectionSet>([["", none]])

  /** `separate` are grammars with an `injectionSelector`, or their scope names. */
  constructor(library: Library, separate: readonly (DataFile | string)[]) {
    const known = separate.map(each => (typeof each === "string" ? each : library.add(each)))
    const grammars = (): Grammar[] =>
      known.flatMap(each => (typeof each === "string" ? (library.grammar(each) ?? []) : each))
    const atOnce = grammars()
    if (!library.waits.size) this.collect(library.base, atOnce)
    else {
      this.loading = Promise.all(library.waits).then(() => {
        this.loading = undefined
        this.collect(library.base, grammars())
      })
    }
  }

  /** Of all `injections` keys only that of the document's grammar counts. The separate grammars come after it. */
  private collect(base: Grammar, separate: readonly Grammar[]): void {
    const add = (selector: string, rule: Rule): void => {
      for (const alternative of parseSelector(selector)) this.all.push({ ...alternative, rule })
    }
    const { injections } = base.file.data
    for (const [selector, data] of isData(injections) ? Object.entries(injections) : [])
      if (isData(data)) add(selector, base.ruleOf(data))
    for (const grammar of separate) {
      const selector = textOf(grammar.file.data.injectionSelector)
      if (selector) add(selector, grammar.root)
      else
        grammar.warn(
          grammar.file.data,
          "is missing, so the grammar is injected nowhere.",
          "injectionSelector",
        )
    }
    this.all.sort((a, b) => a.priority - b.priority)
  }

  /** The injections that apply inside some scopes. */
  at(scopes: { toArray(): string[] }): InjectionSet {
    if (!this.all.length) return none
    const names = scopes.toArray()
    const indexes = [...this.all.keys()].filter(index => this.all[index].test(names))
    return cached(this.sets, indexes.join(), () => {
      const applying = indexes.map(index => this.all[index])
      return {
        number: this.sets.size,
        early: applying.filter(({ priority }) => priority < 0).map(({ rule }) => rule),
        late: applying.filter(({ priority }) => priority >= 0).map(({ rule }) => rule),
      }
    })
  }
}
