// Lets an embedded language read a text that is not in the document. After `a = <?= $b ?>`, JavaScript has then seen
// a value, and takes a `/` for a division.
import type { LanguageModule } from "../../../module/module.js"
import type { Scan } from "../../../module/scan.js"

/** The state of a language after it has read `text`. Its runs and marks are dropped. */
export function stateAfter<State>(
  module: LanguageModule<State>,
  state: State,
  text: string,
  outer: Scan,
): State {
  // The space keeps the text from counting as the start of a line.
  return new SilentScan(" " + text, 1, text.length + 1, outer).scanAll(module, state)
}

class SilentScan implements Scan {
  readonly partial = false
  readonly limit: number

  constructor(
    readonly text: string,
    public pos: number,
    readonly end: number,
    private readonly outer: Scan,
  ) {
    this.limit = end
  }

  scanAll<State>(module: LanguageModule<State>, state: State): State {
    return this.pos < this.end ? module.scan(this, state) : state
  }

  run(_kind: number, to: number): void {
    this.skip(to)
  }

  skip(to: number): void {
    this.pos = Math.max(this.pos, to)
  }

  embed<State>(
    module: LanguageModule<State>,
    state: State,
    findEnd: (from: number, to: number) => number,
  ): { state: State; ended: boolean } {
    const found = findEnd(this.pos, this.end)
    const inner = new SilentScan(this.text, this.pos, found < 0 ? this.end : found, this.outer)
    this.pos = inner.end
    return { state: inner.scanAll(module, state), ended: found >= 0 }
  }

  mark(): void {}
  note(): void {}
  read(): void {}

  waitFor(ready: PromiseLike<unknown>): void {
    this.outer.waitFor(ready)
  }

  fault(error: unknown): void {
    this.outer.fault(error)
  }
}
