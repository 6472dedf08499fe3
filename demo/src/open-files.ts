import { chooseLanguage } from "codemirror-syntax-runs"
import { builtInLanguages, type Language } from "./catalog.js"
import { decode } from "./decode.js"
import type { Definition } from "./definition.js"
import { byId, say, sayError } from "./dom.js"
import type { Workbench } from "./workbench.js"

const isDefinition = (name: string) =>
  /\.(bflang2|plist|tmLanguage|tmLanguage\.json|tmGrammar\.json)$/i.test(name)

/** All that was dropped. A definition finds its includes here, whether they came before it or come later. */
const dropped = new Map<string, string | Uint8Array>()
const definitions = new Map<Language, Definition>()

function languageOf(definition: Definition, workbench: Workbench): Language {
  const { name, state } = workbench.file
  return {
    id: `file-${definition.main}`,
    group: "Your files",
    get name() {
      return definition.module ? `${definition.module.name} (${definition.main})` : definition.main
    },
    get files() {
      return definition.module?.files
    },
    load: async () => definition.module,
    definition: async () => definition,
    // It borrows the sample of a bundled language for the same files, or else the text that was on screen.
    async sample() {
      const { suffixes = [], mimeTypes = [] } = this.files ?? {}
      const facts = [...mimeTypes.map(mimeType => ({ mimeType })), ...suffixes.map(name => ({ name }))]
      const kin = facts.map(fact => chooseLanguage(builtInLanguages, fact)).find(Boolean)
      return kin?.sample() ?? { name, text: state.sliceDoc(0, 100_000) }
    },
  }
}

/** Loads the new definitions, and again those that failed or that use one of the new files. */
async function loadDefinitions(workbench: Workbench, names: string[]): Promise<Language[]> {
  for (const name of names.filter(isDefinition)) {
    if ([...definitions.values()].some(({ main }) => main === name)) continue
    const { Definition } = await import("./definition.js")
    const definition = new Definition(name, dropped)
    const language = languageOf(definition, workbench)
    definitions.set(language, definition)
    workbench.languages.unshift(language)
  }
  const loaded: Language[] = []
  for (const [language, definition] of definitions) {
    const failed = !!definition.error
    const touched = () => names.some(name => definition.used.has(name))
    if (!failed && !touched()) continue
    const module = definition.load()
    if (module) workbench.setModule(language, module)
    if (touched()) loaded.push(language)
    await new Promise(resolve => setTimeout(resolve))
  }
  return loaded
}

async function open(workbench: Workbench, files: File[], showDefinition: () => void): Promise<void> {
  for (const file of files) dropped.set(file.name, new Uint8Array(await file.arrayBuffer()))
  const loaded = await loadDefinitions(
    workbench,
    files.map(({ name }) => name),
  )

  const isInclude = (name: string) =>
    /\.bfinc$/i.test(name) || [...definitions.values()].some(({ used }) => used.has(name))
  let shown = workbench.file
  for (const { name, type } of files.filter(({ name }) => !isInclude(name))) {
    const text = decode(dropped.get(name) as Uint8Array)
    const facts = { name, mimeType: type, text }
    // A definition that comes with a file is meant for it, whatever the file is called.
    const known =
      chooseLanguage(loaded, facts) ??
      loaded[0] ??
      chooseLanguage([...definitions.keys()], facts) ??
      chooseLanguage(builtInLanguages, facts)
    if (!known) say(`No language claims ${name}. Pick one from the list, or drop its definition.`)
    const language = known ?? shown.language
    await workbench.load(language)
    shown = workbench.add(name, text, language)
  }

  if (shown !== workbench.file) await workbench.show(shown)
  else if (loaded.length)
    await workbench.chooseLanguage(chooseLanguage(loaded, { name: shown.name }) ?? loaded[0])
  else say("Kept for a definition that includes it.")
  if (definitions.get(workbench.file.language)?.error) showDefinition()
}

/** Takes files that are dropped anywhere on the page, or picked with the Open button. */
export function acceptFiles(workbench: Workbench, showDefinition: () => void): void {
  const take = (files: FileList) =>
    void (files.length && open(workbench, [...files], showDefinition).catch(sayError))
  const input = byId<HTMLInputElement>("files")
  byId("open").onclick = () => input.click()
  input.onchange = () => {
    take(input.files!)
    input.value = ""
  }

  const onDrag = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return
    // Left to itself, an editor would insert the file's text.
    event.preventDefault()
    event.stopPropagation()
    byId("drop-hint").hidden = event.type === "drop" || (event.type === "dragleave" && !event.relatedTarget)
    if (event.type === "drop") take(event.dataTransfer.files)
  }
  for (const type of ["dragover", "dragleave", "drop"] as const)
    addEventListener(type, onDrag, { capture: true })
}
