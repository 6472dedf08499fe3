import { existsSync } from "node:fs"
import { basename, dirname, resolve } from "node:path"
import type { Plugin, Rollup } from "vite"
import { LanguageError, type LanguageWarning, type Place } from "../module/errors.js"
import { compileLanguage } from "./compile.js"
import { embeddedSiblings, isDefinitionName, type LanguageFile, readLanguageFile } from "./definition.js"
import { excerptOf, linesOf } from "./excerpt.js"
import { diskFiles } from "./files.js"

export interface SyntaxRunsPluginOptions {
  /** Settings for the options of languages, by the names of their files: `{"php.bflang2": {load_reference: false}}`. */
  readonly options?: Readonly<Record<string, Readonly<Record<string, boolean>>>>
  /** Which `.bflang2` and `.plist` files to compile, by absolute path. @default all */
  readonly filter?: (file: string) => boolean
  /** Lets includes come from outside a definition's folder. @default false */
  readonly allowOutside?: boolean
}

/** The query of the module that holds a language's reference texts. */
const REFERENCES = "references"

/** Makes an import of a `.bflang2` or codeless `.plist` file give a precompiled `LanguageModule`. */
export default function syntaxRuns(config: SyntaxRunsPluginOptions = {}): Plugin {
  const { options = {}, filter = () => true, allowOutside } = config
  /** The files that each language was last read from, its own first, and also those that were missing. */
  const inputs = new Map<string, readonly string[]>()
  let building = false

  /** The language file that a module is made of. Queries such as `?raw` are left to Vite. */
  function fileOf(id: string): string | undefined {
    const [file, query = REFERENCES] = id.split("?")
    return query === REFERENCES && file[0] !== "\0" && isDefinitionName(file) && filter(file)
      ? file
      : undefined
  }

  return {
    name: "syntax-runs",
    enforce: "pre",

    // Vite's search for dependencies does not look into language files, and a late find reloads the page.
    config: () => ({
      optimizeDeps: {
        include: ["codemirror-syntax-runs/compiled", "codemirror-syntax-runs/compiled/codeless"],
      },
    }),

    configResolved({ command }) {
      building = command === "build"
    },

    // A build would refuse a file that is not UTF-8. The server reads it itself, and so applies `server.fs.allow`.
    load: id => (building && fileOf(id) ? "" : undefined),

    async transform(_text, id) {
      const file = fileOf(id)
      if (!file) return undefined
      const reading = new Reading(file, building)
      const onWarning = (warning: LanguageWarning) =>
        id === file && this.warn(reading.log(warning.message, warning))
      try {
        const source = reading.open(allowOutside)
        const read = readLanguageFile(source, { options: options[source.file], onWarning })
        const embedded = read.format === "bflang" ? [...embeddedSiblings(file, read.grammar).keys()] : []
        const { code, references } = await compileLanguage(read, {
          siblings: new Map(embedded.map(name => [name, `./${name}.bflang2`])),
          referencesSpecifier: `./${source.file}?${REFERENCES}`,
          onWarning,
        })
        return { code: id === file ? code : (references ?? "export default []"), map: { mappings: "" } }
      } catch (error) {
        if (!(error instanceof LanguageError)) throw error
        return this.error({ ...reading.log(error.reason, error), stack: "" })
      } finally {
        inputs.set(file, reading.files)
        for (const input of reading.files.slice(1))
          if (building || existsSync(input)) this.addWatchFile(input)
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

/** One reading of a language file, which keeps what it has read in order to quote it. */
class Reading {
  /** The paths of the file and of the includes that were asked for. */
  files: readonly string[]
  private readonly name: string
  private readonly contents = new Map<string, { bytes: Uint8Array; lines?: string[] }>()

  constructor(
    private readonly path: string,
    private readonly building: boolean,
  ) {
    this.name = basename(path)
    this.files = [resolve(path)]
  }

  /** The file goes by its bare name, which keeps the paths of this machine out of the bundle. */
  open(allowOutside: boolean | undefined): LanguageFile {
    const disk = diskFiles(this.path, { allowOutside })
    this.files = disk.files
    const keep = (name: string, bytes: Uint8Array) => (this.contents.set(name, { bytes }), bytes)
    return {
      file: this.name,
      content: keep(this.name, disk.content),
      include: name => keep(name, disk.include(name)),
    }
  }

  /** A message as Vite shows it: with its place, and its line above a caret. */
  log(message: string, { file, line, column }: Place): Rollup.RollupLog {
    const content = this.contents.get(file)
    const [shown, pointer] = excerptOf(
      (content && (content.lines ??= linesOf(content.bytes))[line - 1]) ?? "",
      column,
    )
    const frame = `${line} | ${shown}\n${" ".repeat(String(line).length)} | ${pointer}`
    // A build puts any place in the module's own file, so that of an include must go into the message.
    if (this.building && file !== this.name)
      return { message: `${file}:${line}:${column}: ${message}`, frame }
    const id = resolve(dirname(this.path), file)
    return { message, frame, id, loc: { file: id, line, column } }
  }
}
