import { language } from "@codemirror/language"
import { type EditorState, Prec, type StateCommand } from "@codemirror/state"
import type { RunKind } from "../../module/kinds.js"
import type { LanguageModule, LanguageOption } from "../../module/module.js"
import { runsOf } from "./field.js"
import { languageOf } from "./language.js"
import { optionsCompartment } from "./support.js"

/** A kind of run, as a settings page lists it. */
export interface ListedKind extends RunKind {
  readonly label: string
  readonly order: number
}

/** A language's kinds other than plain text, each name once, in the order for a settings page. */
export function listKinds(module: LanguageModule): ListedKind[] {
  const byName = new Map<string, ListedKind>()
  module.kinds.forEach((kind, index) => {
    if (index > 0 && !byName.has(kind.name))
      byName.set(kind.name, { ...kind, label: kind.label ?? kind.name, order: kind.order ?? index })
  })
  return [...byName.values()].sort((a, b) => a.order - b.order)
}

/** The options of an editor's language, with their present values. */
export function languageOptions(state: EditorState): readonly LanguageOption[] {
  return runsOf(state)?.module.options ?? []
}

/**
 * Changes options of the language that `syntaxRuns` gave an editor, and tells whether any changed. The text,
 * the selection and the history stay. An option that the language lacks is a `RangeError`.
 */
export function setLanguageOptions(
  { state, dispatch }: Parameters<StateCommand>[0],
  values: Readonly<Record<string, boolean>>,
): boolean {
  const module = runsOf(state)?.module
  const [compartment] = state.facet(optionsCompartment)
  if (!module || !compartment) throw new RangeError("The editor's language does not come from syntaxRuns")
  const present = new Map(module.options?.map(({ name, value }) => [name, value]))
  const changes = Object.entries(values).filter(([name, value]) => present.get(name) !== value)
  for (const [name] of changes)
    if (!present.has(name)) throw new RangeError(`${module.name} has no option ${JSON.stringify(name)}`)
  if (!changes.length || !module.withOptions) return false
  const changed = languageOf(module.withOptions(values), languageOf(module))
  dispatch(state.update({ effects: compartment.reconfigure(Prec.highest(language.of(changed))) }))
  return true
}
