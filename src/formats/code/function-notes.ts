import type { ChangeDesc } from "@codemirror/state"
import type { Note } from "../../module/marks.js"
import type { Span } from "../../module/span.js"
import type { Budget } from "../../runs/scan/budget.js"
import type { ScanTarget } from "../../runs/scan/strategy.js"
import { Cursor } from "./cursor.js"
import type { FunctionEntry, FunctionScan } from "./spec.js"

type StartScan = (scan: Omit<FunctionScan<unknown>, "runs" | "data">) => void | Iterator<unknown>

/** The function scan of one version of a document. Until it is done, the last finished one stands in. */
export class FunctionNotes {
  done = false
  private steps: Iterator<unknown> | undefined
  private charged = false
  private readonly entries: FunctionEntry[] = []
  private readonly blocks: Note[] = []

  constructor(
    private found: readonly Note[] = [],
    /** The edits since `found` was. */
    private since?: ChangeDesc,
  ) {}

  get notes(): readonly Note[] {
    const { since } = this
    if (since) this.found = this.found.map(note => place(note, pos => since.mapPos(pos)))
    this.since = undefined
    return this.found
  }

  change(changes: ChangeDesc): FunctionNotes {
    return new FunctionNotes(this.found, this.since?.composeDesc(changes) ?? changes)
  }

  /** Works until the scan is done or the budget is spent. What a scanner adds before it throws is kept. */
  advance(target: ScanTarget, budget: Budget, start: StartScan): void {
    // A transaction's budget is too small for a long document, which so waits for idle time.
    if (!this.charged) budget.spend(target.doc.length)
    if (!this.charged && budget.spent) return void (this.charged = true)
    this.charged = true
    try {
      this.steps ??= start(this.scanOf(target)) || undefined
      while (this.steps?.next && !this.steps.next().done) if (budget.spent) return
    } catch (cause) {
      target.fault(
        new Error(`The function scan of ${target.module.name} failed: ${cause}`, { cause }),
        target.module,
      )
    }
    this.finish(target)
  }

  private scanOf({ doc }: ScanTarget): Parameters<StartScan>[0] {
    return {
      text: new Cursor(doc, 0),
      add: entry => {
        this.entries.push(entry)
        return entry
      },
      block: ({ from, to }, close, name) =>
        this.blocks.push({
          role: "block",
          open: { from, to },
          close: { from: close.from, to: close.to },
          name,
        }),
    }
  }

  private finish(target: ScanTarget): void {
    const entries = this.entries.splice(0).map((entry): Note => {
      const { name, kind, from, to, selection = { from, to: from }, scrollFrom, depth } = { ...entry }
      return { role: "entry", name: String(name), kind: String(kind), from, to, selection, scrollFrom, depth }
    })
    const clip = (pos: number): number => Math.max(0, Math.min(Math.floor(pos) || 0, target.doc.length))
    this.found = [...entries, ...this.blocks.splice(0)].map(note => place(note, clip))
    this.since = this.steps = undefined
    this.done = true
    target.notesChanged()
  }
}

/** A note with a function applied to each of its offsets. */
function place(note: Note, move: (pos: number) => number): Note {
  const span = (span: Span): Span => ({
    from: move(span?.from),
    to: Math.max(move(span?.from), move(span?.to)),
  })
  if (note.role === "block") return { ...note, open: span(note.open), close: span(note.close) }
  if (note.role === "identifier") return { ...note, ...span(note) }
  const scrollFrom = note.scrollFrom === undefined ? undefined : move(note.scrollFrom)
  return { ...note, ...span(note), selection: span(note.selection), scrollFrom }
}
