// The Vite plugin, which compiles the language files that a site imports.
import { existsSync } from "node:fs"
import { resolve } from "node:path"
import type { Plugin } from "vite"
import type { Compiled } from "../../formats/bflang/compile.js"
import { LanguageError, type LanguageWarning } from "../../module/errors.js"
import { compileLanguage } from "../compile.js"
import { embeddedSiblings, isDefinitionName, readLanguageFile } from "../definition.js"
import type { ReadOptions } from "../formats/format.js"
import { possibleImports, withEsbuild, withRolldown } from "./dependencies.js"
import { Reading } from "./reading.js"

/** Settings of the Vite plugin. */
export interface SyntaxRunsPluginOptions {
  /** Settings for the options of languages, by the names of their files: `{"php.bflang2": {load_reference: false}}`. */
  readonly options?: Readonly<Record<string, Readonly<Record<string, boolean>>>>
  /** Which language files to compile, by absolute path. @default all */
  readonly filter?: (file: string) => boolean
  /** Lets includes come from outside a definition's folder. @default false */
  readonly allowOutside?: boolean
}

/** The query of the module that holds a language's reference texts. */
const REFERENCES = "references"
/** What asks for a grammar in JSON as a language. Without it the import is data, which a site may want for Shiki. */
const AS_LANGUAGE = "?language"

/**
 * Makes an import of a language file, such as a `.bflang2`, give a precompiled `LanguageModule`.
 *
 * @example
 * ```js
 * // vite.config.js
 * import syntaxRuns from "codemirror-syntax-runs/vite"
 *
 * export default { plugins: [syntaxRuns()] }
 * ```
 */
export default function syntaxRuns(config: SyntaxRunsPluginOptions = {}): Plugin {
  const { options = {}, filter = () => true, allowOutside } = config
  /** The files that each language was last read from, its own first, and also those that were missing. */
  const inputs = new Map<string, readonly string[]>()
  /**
   * The grammars in JSON that the site imports, by the ids of their modules. Vite takes any module whose id ends in
   * `.json` for JSON, even once it is compiled, so these get ids of their own.
   */
  const jsonGrammars = new Map<string, string>()
  let building = false
  let loads = 0

  /** The language file that a module is made of. Queries such as `?raw` are left to Vite. */
  function fileOf(id: string): string | undefined {
    const [file, query = REFERENCES] = id.split("?")
    if (file[0] === "\0" || file.endsWith(".json")) return jsonGrammars.get(id)
    return query === REFERENCES && isDefinitionName(file) && filter(file) ? file : undefined
  }

  /** With `referencesApart`, the reference texts become a second module, which loads when one is shown. */
  function compile(
    reading: Reading,
    referencesApart: boolean,
    onWarning?: ReadOptions["onWarning"],
  ): Promise<Compiled> {
    const source = reading.open(allowOutside)
    const read = readLanguageFile(source, { options: options[source.file], onWarning })
    const embedded = [...embeddedSiblings(reading.path, read).keys()]
    return compileLanguage(read, {
      siblings: new Map(embedded.map(name => [name, `./${name}.bflang2`])),
      referencesSpecifier: referencesApart ? `./${source.file}?${REFERENCES}` : undefined,
    })
  }

  /** The warnings of a dependency's file are left for a build to show. */
  async function compileDependency(path: string): Promise<string | undefined> {
    if (fileOf(path) !== path) return undefined
    return (await compile(new Reading(path, false), false)).code
  }

  return {
    name: "syntax-runs",
    enforce: "pre",

    async config() {
      // Before Vite 7 this hook has no `this`.
      const inDependencies = this?.meta?.rolldownVersion ? withRolldown : withEsbuild
      // Vite bundles the dependencies anew when a plugin's name changes, and so it must when the options do.
      const name = `syntax-runs ${JSON.stringify(options)}`
      return {
        optimizeDeps: { include: await possibleImports(), ...inDependencies(name, compileDependency) },
      }
    },

    configResolved({ command }) {
      building = command === "build"
    },

    async resolveId(source, importer, settings) {
      if (jsonGrammars.has(source)) return source
      if (!source.endsWith(".json" + AS_LANGUAGE)) return undefined
      // A browser's request, whose importer is the page, may name any file.
      if (!importer || importer.endsWith(".html")) return undefined
      const path = source.slice(0, -AS_LANGUAGE.length)
      const found = await this.resolve(path, importer, { ...settings, skipSelf: true })
      if (!found || found.external || !filter(found.id)) return undefined
      const id = `\0${found.id}.language`
      jsonGrammars.set(id, found.id)
      return id
    },

    // A build would refuse a file that is not UTF-8. The server reads it itself, and so applies `server.fs.allow`.
    // The text is new each time, or a watched build would take the module from its cache.
    load: id => (jsonGrammars.has(id) || (building && fileOf(id)) ? `// ${loads++}` : undefined),

    async transform(_text, id) {
      const file = fileOf(id)
      if (!file) return undefined
      const reading = new Reading(file, building)
      const isReferences = id.endsWith("?" + REFERENCES)
      // The module of the references comes from a second reading, which must not warn again.
      const onWarning = (warning: LanguageWarning) => {
        if (!isReferences) this.warn(reading.log(warning.message, warning))
      }
      try {
        const { code, references } = await compile(reading, true, onWarning)
        return { code: isReferences ? (references ?? "export default []") : code, map: { mappings: "" } }
      } catch (error) {
        if (!(error instanceof LanguageError)) throw error
        return this.error({ ...reading.log(error.reason, error), stack: "" })
      } finally {
        inputs.set(isReferences ? file : id, reading.files)
        // A build must be told of the file itself too: it watches only the files that it loads itself.
        const unknownToServer = jsonGrammars.has(id) ? reading.files : reading.files.slice(1)
        const watched = building ? reading.files : unknownToServer.filter(existsSync)
        for (const input of watched) this.addWatchFile(input)
      }
    },

    // Vite does not know what a module that failed depends on, which is just when its includes get edited.
    hotUpdate({ file, modules }) {
      const { moduleGraph, hot } = this.environment
      const affected = [...inputs]
        .filter(([, files]) => files.includes(resolve(file)))
        .flatMap(([language]) => [...(moduleGraph.getModulesByFile(language) ?? [])])
      if (!affected.length) return undefined
      // Nor does it update a module that has never loaded.
      const failed = affected.some(
        ({ id, isSelfAccepting }) => inputs.has(id!) && isSelfAccepting === undefined,
      )
      if (failed) hot.send({ type: "full-reload" })
      return [...new Set([...modules, ...affected])]
    },
  }
}
