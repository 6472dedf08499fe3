import type { ChangeSet } from "@codemirror/state"
import type { Note } from "../../module/marks.js"
import type { Span } from "../../module/span.js"
import type { Budget } from "../../runs/scan/budget.js"
import { MAX_CHUNK } from "../../runs/scan/by-state.js"
import type { ScanTarget, Strategy } from "../../runs/scan/strategy.js"
import type { ScanFunction } from "../../runs/store/chunk-builder.js"
import { Coloring } from "./coloring.js"
import { Cursor } from "./cursor.js"
import { DataSlot } from "./document-data.js"
import { FunctionNotes } from "./function-notes.js"
import { scanFunctions } from "./function-scan.js"
import type { ModuleParts } from "./parts.js"
import type { CodeState } from "./state.js"

/**
 * Keeps one version of a document right in two layers. The lower one is `coloring`: the module's own runs, which its
 * hooks keep up to date. The upper one is the engine's run list, whose chunks are painted from those runs, with
 * keywords and inner languages, by the same strategy that serves any other module.
 */
export class CodeStrategy implements Strategy {
  /** The upper layer. */
  private readonly painting: Strategy

  private constructor(
    private readonly parts: ModuleParts,
    private readonly target: ScanTarget,
    readonly coloring: Coloring,
    private readonly functions: FunctionNotes,
    private readonly data: DataSlot,
  ) {
    this.painting = target.paintingStrategy()
  }

  static open(
    parts: ModuleParts,
    target: ScanTarget,
    data = new DataSlot(target, parts.spec.documentData),
  ): CodeStrategy {
    parts.setUp(error => target.fault(error, target.module))
    return new CodeStrategy(parts, target, new Coloring(target, parts.colorer), new FunctionNotes(), data)
  }

  next(target: ScanTarget, changes?: ChangeSet): Strategy {
    this.setUp()
    if (!changes) return CodeStrategy.open(this.parts, target, this.data.next(target))
    const coloring = this.coloring.change(target, changes)
    const functions = this.functions.change(changes.desc)
    return new CodeStrategy(this.parts, target, coloring, functions, this.data.next(target, changes))
  }

  advance(upto: number, budget: Budget): void {
    const { coloring, target } = this
    this.setUp()
    const from = target.list.nextBreak()
    if (from === target.doc.length) return this.advanceFunctionScan(budget)
    // The lower layer stays a little ahead, so that a chunk is painted from runs that are final.
    while (coloring.frontier !== Infinity && !coloring.waitingFor) {
      coloring.step(this.data.value, upto, budget)
      if (budget.spent || coloring.frontier > from + 2 * MAX_CHUNK) break
    }
    // While an answer is late, the text after the frontier keeps the colours that it had.
    const paintTo = coloring.waitingFor ? upto : Math.min(upto, coloring.frontier - MAX_CHUNK)
    this.painting.advance(paintTo, budget)
    coloring.breakAtFrontier()
  }

  preview(range: Span, budget: Budget): void {
    this.painting.preview(range, budget)
  }

  scanFunctionAt(offset: number): ScanFunction<CodeState> {
    const { module } = this.target
    return {
      name: module.name,
      scan: (scan, state) => {
        if (state.mode !== "document") return module.scan(scan, state) as CodeState
        this.setUp()
        const { pieces, frontier, waitingFor } = this.coloring
        const from = scan.pos + offset
        const inner = this.parts.painter.paint(scan, pieces, offset, state.inner)
        if (waitingFor && from <= frontier && frontier < scan.pos + offset) scan.waitFor(waitingFor)
        return inner === state.inner ? state : { mode: "document", inner }
      },
    }
  }

  get notes(): readonly Note[] | undefined {
    return this.parts.spec.scanFunctions ? this.functions.notes : undefined
  }

  get unfinished(): boolean {
    return !!this.parts.spec.scanFunctions && !this.functions.done && this.coloring.frontier === Infinity
  }

  close(): void {
    this.data.dispose()
  }

  private advanceFunctionScan(budget: Budget): void {
    const { target, parts } = this
    this.functions.advance(target, budget, () => {
      const runs = parts.kinds.runsOf(this.coloring.pieces)
      const input = { text: new Cursor(target.doc, 0), runs, data: this.data.value }
      return scanFunctions(parts.spec, input, error => target.fault(error, target.module))
    })
  }

  private setUp(): void {
    const { target } = this
    this.parts.setUp(error => target.fault(error, target.module))
  }
}
