import type { Code } from "../../match/dfa/code.js"
import type { LanguageModule } from "../../module/module.js"
import { FIRST_LINE_CONFIDENCE, FIRST_LINE_LENGTH, type Grammar } from "./grammar.js"
import type { GrammarHost } from "./host.js"
import { contextOf } from "./scan/context.js"
import { ScanLoop } from "./scan/loop.js"
import { GrammarRuntime } from "./scan/runtime.js"
import { sameState, type ScanState } from "./scan/state.js"

/** Makes a language of a grammar. No table is built until text needs it. */
export function grammarModule<Pattern extends Code>(
  grammar: Grammar<Pattern>,
  host: GrammarHost<Pattern>,
): LanguageModule {
  const runtime = new GrammarRuntime(grammar, {
    ...host,
    buildTable: context => host.buildTable(context, grammar),
  })
  const { id, name, aliases, files, kinds, options, layout, firstLine } = grammar

  const guessBy = (context: number) => (start: string) =>
    runtime.context(context).ruleAtStartOf(start.slice(0, FIRST_LINE_LENGTH)) ? FIRST_LINE_CONFIDENCE : 0

  const switchOptions = (values: Readonly<Record<string, boolean>>): LanguageModule => {
    const changed = options?.map(option =>
      Object.hasOwn(values, option.name) ? { ...option, value: values[option.name] } : option,
    )
    return grammarModule({ ...grammar, options: changed }, host)
  }

  const module: LanguageModule<ScanState> = {
    id,
    name,
    aliases,
    files: firstLine === undefined ? files : { ...files, guess: guessBy(firstLine) },
    kinds,
    marks: runtime.marks,
    layout,
    names: grammar.names,
    options,
    // Bluefish's options are settled while the file is read, so the grammar alone cannot switch them.
    withOptions: host.withOptions ?? (grammar.dialect === "runs" ? switchOptions : undefined),
    startState: runtime.startState(),
    scan: (scan, state) => new ScanLoop(runtime, scan, state).run(),
    sameState,
    unspelledIn: runtime.bluefish?.unspelledIn,
    contextOf: state => contextOf(runtime, module, state),
  }
  return module
}
