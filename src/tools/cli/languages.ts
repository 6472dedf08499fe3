import { existsSync } from "node:fs"
import { dirname, join, resolve } from "node:path"
import { chooseLanguage } from "../../editor/choose.js"
import { loadBflang } from "../../formats/bflang/index.js"
import { quote, type SourceText } from "../../formats/text/source.js"
import type { LanguageModule } from "../../module/module.js"
import { bundledLanguages, findBundled, loadBundled } from "../bundled.js"
import { UsageError } from "./command.js"
import type { Session } from "./session.js"

export function isDefinitionName(path: string): boolean {
  return /\.(bflang2|plist)$/i.test(path)
}

/** Whether an argument can only be meant as the name of a bundled language. */
export function isLanguageName(argument: string): boolean {
  return /^\w[\w+#-]*$/.test(argument) && !existsSync(argument)
}

/** The language that a LANGUAGE argument names, with the options of the command line. */
export async function findLanguage(session: Session, argument: string): Promise<LanguageModule> {
  const bundled = argument === "-" || isDefinitionName(argument) ? undefined : await findBundled(argument)
  if (bundled) return withOptions(session, await loadBundled(bundled))
  if (!isLanguageName(argument)) return withOptions(session, await loadFile(session, argument, new Map()))
  const names = (await bundledLanguages()).map(({ name }) => name).join(", ")
  throw new UsageError(`There is no language ${quote(argument)}. Name a language file, or one of: ${names}.`)
}

/** The bundled language for a document, by its name or else by its text. */
export async function languageFor(session: Session, { file, text }: SourceText): Promise<LanguageModule> {
  const chosen = chooseLanguage(await bundledLanguages(), { name: file, text })
  if (!chosen) throw new UsageError(`No bundled language is known for ${file}. Name one before the file.`)
  return withOptions(session, await loadBundled(chosen))
}

/** Reads the arguments `[LANGUAGE] FILE`. */
export async function languageAndDocument(
  session: Session,
  args: readonly string[],
): Promise<{ module: LanguageModule; document: SourceText }> {
  if (args.length < 1 || args.length > 2)
    throw new UsageError("Name one file, or - for standard input, and if need be a language before it.")
  const named = args.length === 2 ? await findLanguage(session, args[0]) : undefined
  const document = await session.readDocument(args.at(-1)!)
  return { module: named ?? (await languageFor(session, document)), document }
}

function withOptions({ options }: Session, module: LanguageModule): LanguageModule {
  const known = module.options?.map(option => option.name) ?? []
  const unknown = Object.keys(options).find(name => !known.includes(name))
  if (unknown !== undefined) {
    const offer = known.length ? `It has: ${known.join(", ")}.` : "It has none."
    throw new UsageError(`${module.name} has no option ${quote(unknown)}. ${offer}`)
  }
  return Object.keys(options).length ? (module.withOptions?.(options) ?? module) : module
}

/** An embedded language is the definition of that name in the same folder, or else a bundled one. */
async function loadFile(
  session: Session,
  path: string,
  loaded: Map<string, Promise<LanguageModule>>,
): Promise<LanguageModule> {
  const { content, file, include } = await session.readDefinition(path)
  const languages = async (name: string): Promise<LanguageModule | undefined> => {
    const sibling = join(dirname(file), `${name}.bflang2`)
    if (/^[\w+-]+$/.test(name) && existsSync(sibling)) {
      const key = resolve(sibling)
      if (!loaded.has(key)) loaded.set(key, loadFile(session, sibling, loaded))
      return loaded.get(key)
    }
    const bundled = await findBundled(name)
    return bundled && loadBundled(bundled)
  }
  return loadBflang(content, { file, include, languages, onWarning: warning => session.warn(warning) })
}
