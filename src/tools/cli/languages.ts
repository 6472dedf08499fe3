import { existsSync } from "node:fs"
import { resolve } from "node:path"
import { chooseLanguage } from "../../editor/choose/choose.js"
import { type CatalogEntry, findInCatalog } from "../../formats/bflang/catalog.js"
import { variantNamed } from "../../formats/common/variants.js"
import { quote, type SourceText } from "../../formats/io/source.js"
import type { GrammarEntry } from "../../formats/textmate/languages/catalog.js"
import { dataFile } from "../../formats/textmate/read/data-file.js"
import { parseText } from "../../formats/textmate/read/text-file.js"
import type { LanguageWarning } from "../../module/errors.js"
import type { LanguageModule } from "../../module/module.js"
import { bundledLanguages, sourceOf, stemOf } from "../bundled.js"
import { embeddedSiblings, readLanguageFile, unknownOption } from "../definition.js"
import type { ReadOptions } from "../formats/format.js"
import { installedGrammars } from "../installed-grammars.js"
import { UsageError } from "./flags.js"
import type { Session } from "./session.js"

/** A bundled language, an installed grammar, or the path of a language file. */
type Choice = CatalogEntry | GrammarEntry | string

/** Whether an argument is meant as the name of a bundled language, be there one or not. */
export async function isLanguageName(argument: string): Promise<boolean> {
  if (findInCatalog(await bundledLanguages(), argument)) return true
  return /^\w[\w+#-]*$/.test(argument) && !existsSync(argument)
}

/** What a LANGUAGE argument names. */
export async function languageNamed(argument: string): Promise<Choice> {
  if (!(await isLanguageName(argument))) return argument
  const bundled = await bundledLanguages()
  const found = findInCatalog(bundled, argument) ?? findInCatalog(await installedGrammars(), argument)
  if (found) return { ...found, load: async () => variantNamed(await found.load(), argument) }
  const names = bundled.map(stemOf).join(", ")
  throw new UsageError(`There is no language ${quote(argument)}. Name a language file, or one of: ${names}.`)
}

/** The bundled language for a document, by its name or else by its text. */
export async function languageFor({ file, text }: SourceText): Promise<Choice> {
  const facts = { name: file, text }
  const chosen =
    chooseLanguage(await bundledLanguages(), facts) ?? chooseLanguage(await installedGrammars(), facts)
  if (!chosen) throw new UsageError(`No bundled language is known for ${file}. Name one before the file.`)
  return chosen
}

/** Reads the arguments `[LANGUAGE] FILE`. */
export async function languageAndDocument(
  session: Session,
  args: readonly string[],
): Promise<{ language: Choice; document: SourceText }> {
  if (args.length < 1 || args.length > 2)
    throw new UsageError("Name one file, or - for standard input, and if need be a language before it.")
  const named = args.length === 2 ? await languageNamed(args[0]) : undefined
  const document = await session.readDocument(args.at(-1)!)
  return { language: named ?? (await languageFor(document)), document }
}

/** The file that defines a language. */
export function definitionPath(language: Choice): string {
  if (typeof language === "string") return language
  if (!("loadWith" in language)) return sourceOf(language)
  throw new UsageError(
    `${language.name} comes from @shikijs/langs, and has no file of its own. Name a language file.`,
  )
}

/** Throws a `LanguageError` if the file holds no object. */
export async function readTheme(session: Session, path: string): Promise<object> {
  const { content, file } = await session.readDefinition(path)
  const { value, placeOf } = parseText(content, file, (place, message) => session.warn({ ...place, message }))
  return dataFile(value, file, "theme", placeOf).data
}

/** Loads a TextMate grammar with the theme at a path. For a bundled language, an installed grammar stands in. */
export async function loadThemed(
  session: Session,
  language: Choice,
  themePath: string,
): Promise<LanguageModule> {
  const theme = await readTheme(session, themePath)
  const names = typeof language === "string" ? [] : language.aliases
  const grammar = (await installedGrammars()).find(({ aliases }) => aliases.includes(names[0]))
  const module =
    typeof language === "string"
      ? await loadFile(session, language, { theme }, new Map())
      : await grammar?.loadWith({ theme })
  if (module?.editorColors) return module
  throw new UsageError("A theme needs a TextMate grammar. Name one, or install @shikijs/langs.")
}

/** Loads a language, with the options of the command line. */
export async function loadLanguage(session: Session, language: Choice): Promise<LanguageModule> {
  const { options } = session
  if (typeof language === "string") return loadFile(session, language, { options }, new Map())
  const module = await language.load()
  const fault = unknownOption(options, module.options)
  if (fault) throw new UsageError(fault)
  return Object.keys(options).length ? module.withOptions!(options) : module
}

/** Loads a language file and those beside it that it embeds. `loaded` lets them embed each other. */
async function loadFile(
  session: Session,
  path: string,
  settings: ReadOptions,
  loaded: Map<string, LanguageModule>,
): Promise<LanguageModule> {
  const source = await session.readDefinition(path)
  const onWarning = (warning: LanguageWarning) => session.warn(warning)
  const read = readLanguageFile(source, { ...settings, onWarning })

  const bundled = await bundledLanguages()
  const siblings = embeddedSiblings(source.file, read)
  const languages = (name: string) =>
    siblings.has(name) ? loaded.get(resolve(siblings.get(name)!)) : findInCatalog(bundled, name)?.load()
  const module = read.load(languages)
  loaded.set(resolve(source.file), module)
  for (const sibling of siblings.values())
    if (!loaded.has(resolve(sibling))) await loadFile(session, sibling, {}, loaded)
  return module
}
