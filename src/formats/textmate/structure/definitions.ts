// Tells from scopes which names a text defines. Grammars were written for colours, so this is a rule of thumb.
import { parseSelector, type ScopeTest } from "../rules/selector.js"
import type { ScopeStack } from "../scan/scope-stack.js"

/** Whether to make an outline, or for each kind of entry the selector of its names. */
export type OutlineSetting = boolean | Readonly<Record<string, string>>

/** What some scopes tell the outline. */
export interface Naming {
  /** The kind of entry that their text may name. */
  readonly kind: string | undefined
  /** The scopes settle it. Otherwise the text before the name decides. */
  readonly sure: boolean
  /** The innermost scope that starts with `meta`. */
  readonly meta: string
  /** The text is a type or a modifier, such as may stand before the name of a function. */
  readonly declares: boolean
  /** The level of the heading that the text lies in, if a scope tells, and otherwise 0. */
  readonly level: number
}

/** The grammars on which the rule was measured and found good. docs/textmate.md has the figures. */
const outlinedScopes = [
  "source.go",
  "source.java",
  "source.js",
  "source.kotlin",
  "source.lua",
  "source.pascal",
  "source.perl",
  "source.php",
  "source.python",
  "source.ruby",
  "source.rust",
  "source.shell",
  "source.ts",
  "text.html.markdown",
]

const nothing: Naming = { kind: undefined, sure: false, meta: "", declares: false, level: 0 }

const functionName = /^(entity\.name\.function|support\.function\.magic)(\.|$)/
const typeName = /^entity\.name\.(type|class)(\.|$)/
const headingName = /^entity\.name\.section(\.|$)/
const useOfFunction = /\.(call|member|support|macro|decorator|preprocessor)\b/
const definingMeta =
  /^meta\.(function(?![\w-]|.*\b(body|parameters?)\b)|definition\.(function|method)|method\.(identifier|declaration))/
const declaring = /^(storage|(entity\.name|support|keyword)\.type)(\.|$)/

const functionWord = /\b(def|defp|defn|fn|fun|func|function|proc|procedure|sub)$/i
const typeWord = /\b(class|struct|enum|interface|trait|type|module|object|record|union|protocol)$/i
const memberOrNew = /(\.|->|\bnew)$/

/** `heading.2.markdown` and `markup.heading.2` say 2, and LaTeX's `meta.function.section.subsection` says 4. */
function levelOfScope(scope: string): number {
  const numbered = /\bheading[.-](\d)\b/.exec(scope)
  if (numbered) return Math.max(1, Number(numbered[1]))
  const [, section] = /^meta\.function\.section\.(\w+)/.exec(scope) ?? []
  return (
    ["part", "chapter", "section", "subsection", "subsubsection", "paragraph", "subparagraph"].indexOf(
      section,
    ) + 1
  )
}

function namingByRule(scope: string, around: Naming): Naming {
  const meta = scope.startsWith("meta.") ? scope : around.meta
  const level = levelOfScope(scope) || around.level
  const facts = { ...nothing, meta, level, declares: declaring.test(scope) }
  if (around.kind === "heading" || headingName.test(scope)) return { ...facts, kind: "heading", sure: true }
  if (typeName.test(scope)) return { ...facts, kind: "class" }
  if (!functionName.test(scope) || useOfFunction.test(scope) || meta.includes("call")) return facts
  return {
    ...facts,
    kind: "function",
    sure: definingMeta.test(meta) || /\.(definition|declaration)\b/.test(scope),
  }
}

export class Definitions {
  readonly enabled: boolean
  private readonly selectors: [kind: string, test: ScopeTest][] | undefined

  constructor(scopeName: string, setting: OutlineSetting = outlinedScopes.includes(scopeName)) {
    this.enabled = setting !== false
    if (typeof setting !== "object") return
    this.selectors = Object.entries(setting).flatMap(([kind, selector]) =>
      parseSelector(selector).map(({ test }): [string, ScopeTest] => [kind, test]),
    )
  }

  /** The naming of a scope inside the scopes `outer`, whose own is `around`. */
  namingOf(scope: string, outer: ScopeStack | undefined, around: Naming = nothing): Naming {
    if (!this.enabled) return nothing
    if (!this.selectors) return namingByRule(scope, around)
    const scopes = [...(outer?.toArray() ?? []), scope]
    const kind = this.selectors.find(([, test]) => test(scopes))?.[0]
    return { ...nothing, kind, sure: true, level: levelOfScope(scope) || around.level }
  }

  /**
   * The kind of the entry that a name is, if any. `before` is the end of the text before it on its line, less any
   * spaces, and `previous` is the naming of that text.
   */
  kindOf(naming: Naming, before: string, previous: Naming = nothing): string | undefined {
    const { kind, sure, meta } = naming
    if (this.selectors || kind === "heading") return kind
    if (kind === "class") {
      const [word] = typeWord.exec(before) ?? []
      return word && (/^(class|module|object)$/i.test(word) ? "class" : "type")
    }
    if (memberOrNew.test(before)) return undefined
    return sure || previous.declares || functionWord.test(before) || (!meta && /[)\]>]$/.test(before))
      ? kind
      : undefined
  }
}
