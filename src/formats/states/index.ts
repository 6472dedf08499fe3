import type { LanguageContext } from "../../module/context.js"
import type { LanguageModule } from "../../module/module.js"
import { embeddedContext, InnerLanguages } from "../common/inner-languages.js"
import { compileTable } from "./compile.js"
import { namedStates, TableScanner } from "./scanner.js"
import { sameState, type Frame, type ScanState } from "./state.js"
import type { StateTable, StateTableConfig } from "./table.js"

export type { StateRule, StateTable, StateTableConfig } from "./table.js"

/**
 * Makes a language of a table of regex rules, in the form of either generation of Bespin.
 *
 * @throws LanguageError if the table is faulty. Its line counts the states, and its column that state's rules.
 */
export function stateTable(table: StateTable, config: StateTableConfig = {}): LanguageModule {
  const { states, kinds, marks } = compileTable(table, config)
  const languages = new InnerLanguages(config.languages)
  const { comments, indentAfter, outdentBefore, closeBrackets, wordChars, ignoreCase } = table
  const typing = { comments, indentAfter, outdentBefore, closeBrackets, wordChars, ignoreCase }
  const suffixes = table.fileexts?.map(extension => "." + extension.toLowerCase()) ?? []

  const module: LanguageModule<ScanState> = {
    id: table.name,
    name: table.label ?? table.name,
    aliases: table.aliases,
    files: { ...table.files, suffixes: [...suffixes, ...(table.files?.suffixes ?? [])] },
    kinds,
    marks,
    outlineKinds: table.outlineKinds,
    startState: { frame: { state: states.get("start")!, parent: null, depth: 0 }, rests: [], inner: null },
    sameState,
    scan(scan, state) {
      for (const name of table.subsyntaxes ?? []) languages.load(name)
      return new TableScanner(scan, languages, state).run()
    },
    contextOf({ frame, inner }): LanguageContext {
      const stack = stateNames(frame)
      if (!inner) return { ...typing, language: module, stack, completions: () => frame.state.completions }
      const context = embeddedContext(inner, module)
      return { ...context, stack: [...stack, ...(context.stack ?? [])] }
    },
  }
  namedStates.set(module, name => {
    const state = states.get(name)
    const { startState } = module
    if (!state || name === "start") return state && startState
    return { ...startState, frame: { state, parent: startState.frame, depth: 1 } }
  })
  return module
}

function stateNames(top: Frame): string[] {
  const names: string[] = []
  for (let frame: Frame | null = top; frame; frame = frame.parent) names.push(frame.state.name)
  return names.reverse()
}
