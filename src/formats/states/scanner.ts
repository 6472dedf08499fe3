import type { Span } from "../../module/span.js"
import type { LanguageModule } from "../../module/module.js"
import type { Scan } from "../../module/scan.js"
import { type InnerLanguages, scanEmbedded } from "../common/inner-languages.js"
import type { Entrance, TableRule } from "./read-table.js"
import { MAX_LEVEL } from "./marks.js"
import type { InnerText, TableScanState } from "./state.js"
import { type Bounds, Tokenizer } from "./tokenizer.js"

/** The module of a state table. Another table can enter it in any of its states. */
export interface TableModule extends LanguageModule<TableScanState> {
  /** The scan state in which text starts when it is entered in the table's state `name`. */
  stateNamed(name: string): TableScanState | undefined
}

function isTableModule(module: LanguageModule): module is TableModule {
  return "stateNamed" in module
}

interface QueuedMark {
  readonly type: number
  readonly from: number
  readonly to: number
  readonly value: number
}

/** One call of a table's `scan`: turns tokens into runs and marks, and hands text to inner languages. */
export class TableScanner {
  private readonly bounds: Bounds
  private tokens: Tokenizer
  private inner: InnerText | null
  /** Marks that wait, in order, for the runs to reach them. A capture in a look-ahead lies past its token. */
  private readonly marks: QueuedMark[] = []

  constructor(
    private readonly scan: Scan,
    private readonly languages: InnerLanguages,
    { frame, debts, inner }: TableScanState,
  ) {
    this.bounds = { text: scan.text, end: scan.end, partial: scan.partial }
    this.tokens = new Tokenizer(scan, this.bounds, scan.pos + (inner?.ahead ?? 0), frame, debts)
    this.inner = inner
  }

  run(): TableScanState {
    const { scan, marks } = this
    const { limit, end } = scan
    // A queued mark must lie in this scan's runs, so the scan goes past its limit to reach it.
    while (scan.pos < limit || (marks.length && !this.inner && scan.pos < end)) {
      if (this.inner) this.scanInner(this.inner)
      else this.scanToken()
    }
    this.tokens.reportRead()
    return { frame: this.tokens.frame, debts: this.tokens.debts(), inner: this.inner }
  }

  private scanToken(): void {
    const { scan, tokens, marks } = this
    const { text } = this.bounds
    const rule = tokens.next()
    if (rule) scan.run(rule.words?.get(text, tokens.from, tokens.pos) ?? rule.kind, tokens.pos)
    else if (text.charCodeAt(tokens.from) === 10) scan.run(0, tokens.pos)
    else scan.skip(tokens.pos)
    if (rule?.marks.length) this.queueMarks(rule)
    while (marks.length && marks[0].from < tokens.pos) {
      const { type, from, to, value } = marks.shift()!
      scan.mark(type, from, to, value)
    }
    if (rule?.symbol) this.addSymbol(rule, rule.symbol)
    if (rule?.enters) this.enter(rule.enters)
  }

  /** Where a capture of the last token lies. Capture 0 is the token. */
  private capture({ pattern }: TableRule, group: number): Span | undefined {
    return group ? pattern?.capture(group) : { from: this.tokens.from, to: this.tokens.pos }
  }

  private capturedText(rule: TableRule, group: number): string {
    const span = this.capture(rule, group)
    return span ? this.bounds.text.slice(span.from, span.to) : ""
  }

  private queueMarks(rule: TableRule): void {
    for (const { type, group, isName, value, valueGroup } of rule.marks) {
      const span = this.capture(rule, group)
      if (!span || (isName && span.from === span.to)) continue
      // A capture in a look-behind lies in text whose runs and marks are already out.
      if (span.from < this.tokens.from) continue
      const level = valueGroup < 0 ? value : Math.min(this.capturedText(rule, valueGroup).length, MAX_LEVEL)
      let index = this.marks.length
      while (index > 0 && this.marks[index - 1].from > span.from) index--
      this.marks.splice(index, 0, { type, from: span.from, to: span.to, value: level })
    }
  }

  private addSymbol(rule: TableRule, template: string): void {
    const symbol = template.replace(/\$(\d)/g, (_, group) => this.capturedText(rule, Number(group)))
    const colon = symbol.indexOf(":")
    const name = colon < 0 ? symbol : symbol.slice(0, colon)
    if (!name) return
    // The definition lies at the capture that its name starts with, or else at the token.
    const span = this.capture(rule, Number(/^\$(\d)/.exec(template)?.[1] ?? 0)) ?? this.capture(rule, 0)!
    if (span.from < this.tokens.from) return
    const value = colon < 0 ? undefined : symbol.slice(colon + 1)
    this.scan.note({ role: "identifier", name, value, ...span })
  }

  private enter(entrance: Entrance): void {
    const module = this.languages.get(entrance.language, this.scan)
    let state = module?.startState
    if (module && entrance.state && isTableModule(module)) {
      const named = module.stateNamed(entrance.state)
      if (named) state = named
      else this.scan.fault(new Error(`The language "${entrance.language}" has no state "${entrance.state}".`))
    }
    this.inner = { entrance, module, state, ahead: 0 }
    this.marks.length = 0
  }

  private scanInner(inner: InnerText): void {
    const { scan, bounds } = this
    const { terminator, language } = inner.entrance
    if (terminator) {
      this.inner = scanEmbedded(scan, inner, (from, to) => this.findTerminator(terminator, from, to))
      this.tokens.pos = scan.pos
      return
    }
    // The outer table scouts ahead for its `stop:` rule. Then it catches up with where the inner one got to.
    const scout = this.tokens.fork()
    let stop = -1
    const after = scanEmbedded(scan, inner, (_from, to) => {
      while (stop < 0 && scout.pos < Math.min(to, bounds.end))
        if (scout.next()?.stops.includes(language)) stop = scout.from
      scout.reportRead()
      return stop < to ? stop : -1
    })
    if (this.tokens.pos < scan.pos) this.tokens = this.tokens.fork()
    while (this.tokens.pos < scan.pos) this.tokens.next()
    this.inner = after && { ...after, ahead: this.tokens.pos - scan.pos }
  }

  private findTerminator(terminator: string, from: number, to: number): number {
    const { text, end } = this.bounds
    const searchEnd = to + terminator.length - 1
    const found = text.slice(0, Math.min(searchEnd, end)).indexOf(terminator, from)
    this.scan.read(found < 0 ? Math.min(searchEnd, end + 1) : found + terminator.length)
    return found
  }
}
