// The selectors of injections, such as `L:text.html -comment, source.js string`.

/** Tests the scopes at a place, which come outermost first. */
export type ScopeTest = (scopes: readonly string[]) => boolean

export interface Selector {
  readonly test: ScopeTest
  /** -1 for `L:`, which goes before a rule's own patterns, and 1 for `R:`, which goes last. */
  readonly priority: -1 | 0 | 1
}

const MAX_NESTING = 100

/** Whether a scope is a name, or continues it after a dot. */
export function scopeMatches(scope: string, name: string): boolean {
  return scope.startsWith(name) && (scope.length === name.length || scope[name.length] === ".")
}

/** The names must match scopes in their order, with any gaps. */
function pathTest(names: readonly string[]): ScopeTest {
  return scopes => {
    let found = 0
    for (const scope of scopes) if (found < names.length && scopeMatches(scope, names[found])) found++
    return found === names.length
  }
}

/** The alternatives of a selector. As in VS Code, no text is faulty: what has no meaning is passed over. */
export function parseSelector(text: string): Selector[] {
  const tokens: (string | undefined)[] = text.match(/[LR]:|[\w.:][\w.:-]*|[,|()-]/g) ?? []
  let at = 0
  const eat = (token: string): boolean => tokens[at] === token && ++at > 0
  const seesName = (): boolean => /[\w.:]/.test(tokens[at] ?? "")

  function operand(depth: number): ScopeTest | undefined {
    if (depth > MAX_NESTING) return undefined
    if (eat("-")) {
      const negated = operand(depth + 1)
      return scopes => negated !== undefined && !negated(scopes)
    }
    if (eat("(")) {
      const options = [conjunction(depth + 1)]
      while (tokens[at] === "|" || tokens[at] === ",") {
        while (tokens[at] === "|" || tokens[at] === ",") at++
        options.push(conjunction(depth + 1))
      }
      eat(")")
      return scopes => options.some(option => option(scopes))
    }
    const names: string[] = []
    while (seesName()) names.push(tokens[at++]!)
    return names.length ? pathTest(names) : undefined
  }

  function conjunction(depth: number): ScopeTest {
    const tests: ScopeTest[] = []
    for (let test; (test = operand(depth));) tests.push(test)
    return scopes => tests.every(test => test(scopes))
  }

  const selectors: Selector[] = []
  while (at < tokens.length) {
    const prefix = /^.:$/.test(tokens[at]!) ? tokens[at++] : undefined
    selectors.push({ priority: prefix === "L:" ? -1 : prefix === "R:" ? 1 : 0, test: conjunction(0) })
    if (!eat(",")) break
  }
  return selectors
}
