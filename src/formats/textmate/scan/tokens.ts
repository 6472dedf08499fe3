import type { ScopeStack } from "./scope-stack.js"

/** The tokens of one line. Token `i` ends at `ends[i]`, and starts where the one before it ends. */
export class Tokens<Look> {
  count = 0
  readonly ends: number[] = []
  readonly scopes: ScopeStack<Look>[] = []
  private end = 0

  clear(): void {
    this.count = this.end = 0
  }

  /** Gives scopes to the text up to `to`. Text that has scopes already keeps them. */
  add(scopes: ScopeStack<Look>, to: number): void {
    if (to <= this.end) return
    if (this.count === 0 || this.scopes[this.count - 1] !== scopes) this.scopes[this.count++] = scopes
    this.ends[this.count - 1] = this.end = to
  }
}
