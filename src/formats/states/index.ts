// Bespin's state tables. `read-table.ts` checks a table and resolves its names, `tokenizer.ts` cuts text into its
// tokens, and `scanner.ts` turns those into runs and marks.
import type { LanguageContext } from "../../module/context.js"
import type { LanguageModule } from "../../module/module.js"
import { embeddedContext, InnerLanguages } from "../common/inner-languages.js"
import { NO_DEBTS } from "./debts.js"
import { readTable } from "./read-table.js"
import { type TableModule, TableScanner } from "./scanner.js"
import { sameState, type StateFrame, type TableScanState } from "./state.js"
import type { StateTable, StateTableConfig } from "./spec.js"

export type { StateRule, StateTable, StateTableConfig } from "./spec.js"

/**
 * Makes a language of a table of regex rules, in the form of either generation of Bespin.
 *
 * @example
 * ```js
 * const ini = stateTable({
 *   name: "ini",
 *   states: { start: [{ regex: /^;.+/, tag: "comment" }, { regex: /^\[.+\]/, tag: "heading" }] },
 * })
 * new EditorView({ extensions: [basicSetup, syntaxRuns(ini)] })
 * ```
 * @throws LanguageError if the table is faulty. Its line counts the states, and its column that state's rules.
 */
export function stateTable(table: StateTable, config: StateTableConfig = {}): LanguageModule {
  const { states, kinds, marks } = readTable(table, config)
  const languages = new InnerLanguages(config.languages)
  const { comments, indentAfter, outdentBefore, closeBrackets, wordChars, ignoreCase } = table
  const typing = { comments, indentAfter, outdentBefore, closeBrackets, wordChars, ignoreCase }
  const offers = new Map(Object.entries(table.offers ?? {}))
  const suffixes = table.fileexts?.map(extension => "." + extension.toLowerCase()) ?? []

  const startFrame: StateFrame = { state: states.get("start")!, parent: null, depth: 0 }
  const startState: TableScanState = { frame: startFrame, debts: NO_DEBTS, inner: null }

  const module: TableModule = {
    id: table.name,
    name: table.label ?? table.name,
    aliases: table.aliases,
    files: { ...table.files, suffixes: [...suffixes, ...(table.files?.suffixes ?? [])] },
    kinds,
    marks,
    outlineKinds: table.outlineKinds,
    layout: table.layout,
    names: table.names,
    startState,
    stateNamed(name) {
      if (name === "start") return startState
      const state = states.get(name)
      // The state lies on top of `start`, so that a `pop` has somewhere to return to.
      return state && { ...startState, frame: { state, parent: startFrame, depth: 1 } }
    },
    sameState,
    scan(scan, state) {
      for (const name of table.subsyntaxes ?? []) languages.load(name)
      return new TableScanner(scan, languages, state).run()
    },
    contextOf({ frame, inner }): LanguageContext {
      const stack = stateNames(frame)
      const { name, completions } = frame.state
      if (!inner)
        return { ...typing, language: module, stack, completions: () => completions, offer: offers.get(name) }
      const context = embeddedContext(inner, module)
      return { ...context, stack: [...stack, ...(context.stack ?? [])] }
    },
  }
  return module
}

function stateNames(top: StateFrame): string[] {
  const names: string[] = []
  for (let frame: StateFrame | null = top; frame; frame = frame.parent) names.push(frame.state.name)
  return names.reverse()
}
