import { basename } from "node:path"
import { compiledTypes } from "../../formats/bflang/compile.js"
import type { LanguageWarning } from "../../module/errors.js"
import { compileLanguage } from "../compile.js"
import { embeddedSiblings, readLanguageFile } from "../definition.js"
import { command, Exit } from "./command.js"
import { outputFlag, themeFlag, UsageError } from "./flags.js"
import { definitionPath, languageNamed, readTheme } from "./languages.js"
import { Style } from "./terminal.js"

export const compile = command({
  usage: "LANGUAGE",
  summary: "write a language as a JavaScript module",
  details: `Its default export is the language, and using it loads no XML parser. With -o NAME.js,
its types go to NAME.d.ts and any reference texts to NAME.references.js, which loads when
one is first shown.`,
  flags: { theme: themeFlag, output: outputFlag },

  async run(session, args, { output = "-", theme: themePath }) {
    if (args.length !== 1) throw new UsageError("Name one language to compile, or - for standard input.")
    const [, stem, flavour] = /^(.+)\.(m?)js$/s.exec(output) ?? []
    if (output !== "-" && !stem) throw new UsageError("The name of the output must end in .js or .mjs.")
    const ending = `.${flavour ?? ""}js`

    const language = await languageNamed(args[0])
    const source = await session.readDefinition(definitionPath(language))
    const onWarning = (warning: LanguageWarning) => session.warn(warning)
    const theme = themePath === undefined ? undefined : await readTheme(session, themePath)
    const read = readLanguageFile(source, { options: session.options, theme, onWarning })
    if (theme && !read.load(() => undefined).editorColors)
      throw new UsageError("A theme needs a TextMate grammar.")
    // A bundled language embeds the bundled ones, though their files lie beside its own.
    const embedsFiles = typeof language === "string"
    const siblings = new Map<string, string>()
    for (const [name, path] of embedsFiles ? embeddedSiblings(source.file, read) : []) {
      siblings.set(name, `./${name}${ending}`)
      session.err.line(
        ["note:", Style.cyan],
        ` It embeds ${path}. Compile that to ${name}${ending} beside it.`,
      )
    }

    const referencesSpecifier = stem && `./${basename(stem)}.references${ending}`
    const { code, references } = await compileLanguage(read, { siblings, referencesSpecifier })
    session.write(output, code)
    if (stem) session.write(`${stem}.d.${flavour}ts`, compiledTypes())
    if (references) session.write(`${stem}.references${ending}`, references)
    return Exit.ok
  },
})
