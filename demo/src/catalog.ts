import type { FileTypes, LanguageModule } from "codemirror-syntax-runs"
import { languages, loadLanguage } from "codemirror-syntax-runs/languages"
import type { Definition } from "./definition.js"
import { grammarLanguages, grammarText, invitation, loadGrammarLanguage } from "./grammars.js"

interface TextFile {
  readonly name: string
  readonly text: string
}

/** A language that the picker offers. */
export interface Language {
  /** Names it in the page's address. */
  readonly id: string
  readonly name: string
  readonly group: "Your files" | "Bundled" | "Examples" | "TextMate grammars"
  readonly files?: FileTypes
  /** Gives nothing for a definition that has never loaded. */
  load(): Promise<LanguageModule | undefined>
  sample(): Promise<TextFile>
  /** What it is made from. It is the same object each time, and keeps the user's edits. */
  definition(): Promise<Definition>
}

const texts = import.meta.glob<string>("../examples/*", { query: "?raw", import: "default" })
const modules = import.meta.glob<LanguageModule>(["../examples/*.ts", "!**/*.{sample,worker}.ts"], {
  import: "default",
})

export const baseName = (path: string): string => path.slice(path.search(/[^/\\]*$/))

function once<Result>(make: () => Result): () => Result {
  let result: Result | undefined
  return () => (result ??= make())
}

/** The text `examples/ID.sample.EXT`, if there is one. */
async function exampleSample(id: string): Promise<TextFile | undefined> {
  const path = Object.keys(texts).find(path => baseName(path).startsWith(`${id}.sample.`))
  return path ? { name: baseName(path).replace(".sample", ""), text: await texts[path]() } : undefined
}

// The loaders, with their XML parser and PCRE matcher, are fetched only when a definition is read.
async function definitionOf(main: string, files: Iterable<[string, string]>): Promise<Definition> {
  const { Definition } = await import("./definition.js")
  return new Definition(main, new Map(files))
}

const bundled = languages.map(({ name, files, alias: [id] }): Language => {
  return {
    id,
    name,
    files,
    group: "Bundled",
    load: async () => loadLanguage(id),
    sample: async () => (await exampleSample(id)) ?? { name: id, text: "" },
    // A dialect of SQL has an id of its own in the list, and the file of its module.
    definition: once(async () =>
      definitionOf(`${(await loadLanguage(id))!.id}.bflang2`, (await import("./library.js")).library),
    ),
  }
})

const formats = new Map([
  ["bflang2", ".bflang2"],
  ["plist", "BBEdit"],
  ["ts", "in code"],
])

const examples = Object.keys(texts).flatMap((path): Language[] => {
  const [, id, suffix] = /^([^.]+)\.(\w+)$/.exec(baseName(path)) ?? []
  if (!formats.has(suffix) || !Object.keys(texts).some(other => other.includes(`/${id}.sample.`))) return []
  const definition = once(async () => definitionOf(baseName(path), [[baseName(path), await texts[path]()]]))
  return [
    {
      id: `example-${id}`,
      name: `${id[0].toUpperCase()}${id.slice(1).replaceAll("-", " ")} (${formats.get(suffix)})`,
      group: "Examples",
      load: modules[path] ?? (async () => (await definition()).load()),
      sample: async () => (await exampleSample(id))!,
      definition,
    },
  ]
})

const grammars = grammarLanguages.map(({ name, files, alias: [id] }): Language => {
  const load = () => loadGrammarLanguage(id)!
  const main = `${id}.tmLanguage.json`
  return {
    id: `textmate-${id}`,
    name,
    files,
    group: "TextMate grammars",
    load,
    sample: async () => ({ name: "sample" + (files?.suffixes?.[0] ?? ""), text: invitation(await load()) }),
    definition: once(async () => definitionOf(main, [[main, await grammarText(await load())]])),
  }
})

export const builtInLanguages: readonly Language[] = [
  ...bundled.sort((a, b) => a.name.localeCompare(b.name, "en")),
  ...examples,
  ...grammars.sort((a, b) => a.name.localeCompare(b.name, "en")),
]
