import type { InjectionSet } from "../rules/injections.js"

/** Scopes past this depth are not pushed. */
const MAX_DEPTH = 4000
/** How many stacks are kept ready before all are forgotten. */
const MAX_STACKS = 50_000

/**
 * The scopes of a piece of text: the innermost, and the stack of those around it. `Look` is what the editor makes of
 * them, which is worked out once for each stack.
 */
export class ScopeStack<Look = unknown> {
  readonly depth: number
  /** The stacks that were made from this one, by the name that was pushed. */
  inner: Map<string, ScopeStack<Look>> | undefined = undefined
  injections: InjectionSet | undefined = undefined

  constructor(
    readonly scope: string,
    readonly outer: ScopeStack<Look> | undefined,
    readonly look: Look,
  ) {
    this.depth = outer ? outer.depth + 1 : 1
  }

  /** The scopes, outermost first. */
  toArray(): string[] {
    const scopes = [this.scope]
    for (let stack = this.outer; stack; stack = stack.outer) scopes.push(stack.scope)
    return scopes.reverse()
  }
}

/** Stacks with equal scopes are mostly one object, but not when `ScopeStacks` has forgotten the first. */
export function sameScopes(a: ScopeStack | undefined, b: ScopeStack | undefined): boolean {
  for (; a !== b; a = a.outer, b = b.outer) if (!a || !b || a.scope !== b.scope) return false
  return true
}

/** Gives the look of a scope inside a stack, or of the outermost scope. */
export type Describe<Look> = (scope: string, outer: ScopeStack<Look> | undefined) => Look

/** Makes the scope stacks of one language. */
export class ScopeStacks<Look> {
  readonly root: ScopeStack<Look>
  /** The stacks that remember inner ones. */
  private outerStacks: ScopeStack<Look>[] = []
  private count = 0

  constructor(
    scopeName: string,
    private readonly describe: Describe<Look>,
  ) {
    this.root = new ScopeStack(scopeName, undefined, describe(scopeName, undefined))
  }

  /** `name` may hold several scopes, with a space between each two. */
  push(outer: ScopeStack<Look>, name: string): ScopeStack<Look> {
    return outer.inner?.get(name) ?? this.add(outer, name)
  }

  private add(outer: ScopeStack<Look>, name: string): ScopeStack<Look> {
    let stack = outer
    for (const scope of name.split(" ", MAX_DEPTH - outer.depth)) {
      stack = new ScopeStack(scope, stack, this.describe(scope, stack))
      this.count++
    }
    if (++this.count > MAX_STACKS) {
      for (const each of this.outerStacks) each.inner = undefined
      this.outerStacks = []
      this.count = 0
    }
    if (!outer.inner) this.outerStacks.push(outer)
    outer.inner ??= new Map()
    outer.inner.set(name, stack)
    return stack
  }
}
