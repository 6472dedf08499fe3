import type { LanguageModule } from "../../module/module.js"
import { FIRST_LINE_CONFIDENCE, FIRST_LINE_LENGTH, type Grammar, type GrammarHost } from "./grammar.js"
import { contextOf, patternAtStart } from "./scan/context.js"
import { GrammarRuntime } from "./scan/runtime.js"
import { Frame, sameState, type ScanState } from "./scan/state.js"

/** Makes a language of a grammar. Nothing is built until text needs it. */
export function grammarModule(grammar: Grammar, host: GrammarHost): LanguageModule {
  const language = new (host.Language ?? GrammarRuntime)(grammar, host)
  const { id, name, aliases, files, kinds, options, firstLine } = grammar
  const guess = (start: string): number =>
    patternAtStart(language.context(firstLine!), start.slice(0, FIRST_LINE_LENGTH)) < 0
      ? 0
      : FIRST_LINE_CONFIDENCE
  const withOptions = (values: Readonly<Record<string, boolean>>): LanguageModule => {
    const changed = options?.map(option =>
      Object.hasOwn(values, option.name) ? { ...option, value: values[option.name] } : option,
    )
    return grammarModule({ ...grammar, options: changed }, host)
  }

  const module: LanguageModule<ScanState> = {
    id,
    name,
    aliases,
    files: firstLine === undefined ? files : { ...files, guess },
    kinds,
    marks: language.marks,
    options,
    withOptions: host.withOptions ?? withOptions,
    startState: { frame: new Frame(language.context(0)), flag: 0, queue: undefined, resumeRow: 0 },
    scan: (scan, state) => language.scan(scan, state),
    sameState,
    contextOf: state => contextOf(module, state),
  }
  // It gets a copy, so that an override can call what it replaces.
  return Object.assign(module, language.overrides?.({ ...module }))
}
