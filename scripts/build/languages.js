// Compiles each languages/NAME.bflang2 to languages/NAME.js in `dist`. Any warning fails the build.
// The results are kept in .cache, and a language is compiled again only if its files or the compiler changed.
import fs from "node:fs"
import path from "node:path"
import { inProject, writeIfChanged } from "./files.js"
import { hashOf, prepareSources } from "./import-sources.js"
import { entryFiles } from "./language-entries.js"

const cacheFile = inProject(".cache", "languages.json")
const readInput = name => fs.readFileSync(inProject("languages", name))

const sources = await prepareSources({
  "formats/bflang/compile.ts": ["checkTables", "compiledTypes", "writeModule"],
  "formats/bflang/definition.ts": ["readDefinition"],
  "module/errors.ts": ["LanguageError"],
})
const { checkTables, compiledTypes, writeModule, readDefinition, LanguageError } = await sources.load()
const compilerHash = hashOf(sources.hash + fs.readFileSync(new URL(import.meta.url)))

/** One language file on its way to being modules. */
class Language {
  /** Messages that fail the build. */
  faults = []
  /** The hash of each file that it was read from, by name. */
  inputs = {}
  /** What is needed to choose the language before it is loaded. It is missing after an error. */
  facts
  /** The texts of its modules, by path in `dist`. */
  modules

  /** `cached` is what `toJSON` gave in the last build. */
  constructor(file, cached) {
    this.file = file
    this.stem = path.basename(file, ".bflang2")
    this.cached = cached
    if (cached?.compilerHash === compilerHash && Object.entries(cached.inputs).every(isUnchanged)) {
      this.inputs = cached.inputs
      this.facts = cached.facts
    } else this.attempt(() => this.read())
  }

  onWarning = ({ file, line, column, message }) => this.faults.push(`${file}:${line}:${column}: ${message}`)

  attempt(work) {
    try {
      work()
    } catch (error) {
      if (!(error instanceof LanguageError)) throw error
      this.faults.push(error.message)
      this.facts = undefined
    }
  }

  read() {
    const include = name => {
      const content = readInput(name)
      this.inputs[name] = hashOf(content)
      return content
    }
    const { file, onWarning } = this
    this.definition = readDefinition(include(file), { file, include, onWarning })
    const {
      id,
      name,
      aliases = [],
      files,
      options = [],
      contexts,
      rules,
      firstLine,
    } = this.definition.grammar
    const variants = options
      .filter(option => option.label && option.aliases)
      .map(option => ({ id: option.name, name: option.label, aliases: option.aliases }))
    this.facts = {
      id,
      name,
      aliases: [...new Set([this.stem, id, ...aliases].map(alias => alias.toLowerCase()))],
      files,
      variants: variants.length ? variants : undefined,
      firstLine: contexts[firstLine]?.rules.map(index => rules[index].pattern)[0],
    }
  }

  /** `embeddable` lists all languages. A module depends on that list, since it imports those that it embeds. */
  compile(embeddable) {
    const { stem, cached, onWarning } = this
    this.embeddableHash = hashOf(JSON.stringify(embeddable))
    if (!this.definition && cached.embeddableHash === this.embeddableHash) {
      this.modules = cached.modules
      return
    }
    if (!this.definition) this.read()
    const { code, references } = writeModule(this.definition, {
      runtime: "../formats/bflang/compiled.js",
      referencesSpecifier: `./references/${stem}.js`,
      embeddable,
      onWarning,
    })
    // This check is the slowest step, and the same code has passed it before.
    if (code !== cached?.modules[`languages/${stem}.js`]) checkTables(this.definition.grammar)
    this.modules = {
      [`languages/${stem}.js`]: code,
      [`languages/${stem}.d.ts`]: compiledTypes("../index.js"),
    }
    if (references) this.modules[`languages/references/${stem}.js`] = references
    if (stem === "markdown") this.modules["languages/internal/markdown.js"] = this.withoutEmbedded()
  }

  /** The language as a function of those that it embeds, for the entry `/markdown`. */
  withoutEmbedded() {
    return writeModule(this.definition, {
      runtime: "../../formats/bflang/compiled.js",
      takesLanguages: true,
    }).code
  }

  toJSON() {
    const { inputs, facts, embeddableHash, modules } = this
    return { compilerHash, inputs, facts, embeddableHash, modules }
  }
}

function isUnchanged([name, hash]) {
  return fs.existsSync(inProject("languages", name)) && hashOf(readInput(name)) === hash
}

function readCache() {
  try {
    return JSON.parse(fs.readFileSync(cacheFile, "utf8"))
  } catch {
    return {} // There is none yet, or a build was stopped while it wrote it.
  }
}

/** Gives the files by path in `dist`, and the faults. A language with an error is left out. */
export function buildLanguages() {
  const cache = readCache()
  const names = fs.readdirSync(inProject("languages")).filter(name => name.endsWith(".bflang2"))
  const all = names.sort().map(file => new Language(file, cache[file]))
  const usable = () => all.filter(language => language.facts)

  const embeddable = usable().map(({ stem, facts }) => ({ names: facts.aliases, specifier: `./${stem}.js` }))
  for (const language of usable()) language.attempt(() => language.compile(embeddable))

  const sound = all.filter(language => !language.faults.length)
  writeIfChanged(cacheFile, JSON.stringify(Object.fromEntries(sound.map(one => [one.file, one]))))
  return {
    files: new Map([...usable().flatMap(({ modules }) => Object.entries(modules)), ...entryFiles(usable())]),
    faults: all.flatMap(language => language.faults.map(fault => `languages/${fault}`)),
  }
}
