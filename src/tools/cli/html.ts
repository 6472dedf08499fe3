import { basename } from "node:path"
import { escapeHtml } from "../escape.js"
import { highlightToHtmlAsync } from "../html.js"
import { command, Exit } from "./command.js"
import { outputFlag, themeFlag } from "./flags.js"
import { languageAndDocument, loadLanguage, loadThemed } from "./languages.js"

export const html = command({
  usage: "[LANGUAGE] FILE",
  summary: "write the text as static HTML",
  details: "It is a <pre> whose spans have the tok-… classes of @lezer/highlight's classHighlighter.",
  flags: {
    page: { type: "boolean", help: "write a whole page, with a light and a dark style" },
    "run-classes": { type: "boolean", help: "also give each run the class cm-run-KIND" },
    theme: themeFlag,
    output: outputFlag,
  },

  async run(session, args, values) {
    const { language, document } = await languageAndDocument(session, args)
    const module = await (values.theme === undefined
      ? loadLanguage(session, language)
      : loadThemed(session, language, values.theme))
    const colors = module.editorColors
    // With a theme, the classes of tags would bring the page's own bold and italics.
    const options = { runClasses: values["run-classes"], highlighter: colors && [] }
    const code = await highlightToHtmlAsync(module, document.text, options)
    const style = colors
      ? ` style="${escapeHtml(`background-color: ${colors.background}; color: ${colors.foreground}`)}"`
      : ""
    const block = `<pre class="syntax-runs" data-language="${escapeHtml(module.id)}"${style}><code>${code}</code></pre>\n`
    session.write(values.output, values.page ? page(basename(document.file), block) : block)
    return Exit.ok
  },
})

function page(title: string, body: string): string {
  return `<!doctype html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${escapeHtml(title)}</title>
<style>
:root { color-scheme: light dark }
.syntax-runs { margin: 1rem; font: 14px/1.5 ui-monospace, monospace; tab-size: 4 }
.tok-comment { color: light-dark(#666e78, #939ca8) }
.tok-keyword { color: light-dark(#8a2bb5, #d79bf2) }
.tok-string, .tok-inserted { color: light-dark(#1a7336, #8fd19a) }
.tok-string2, .tok-deleted, .tok-invalid { color: light-dark(#b8322a, #f59a90) }
.tok-number, .tok-literal, .tok-atom, .tok-bool { color: light-dark(#9a5500, #edb86e) }
.tok-typeName, .tok-className, .tok-namespace, .tok-labelName { color: light-dark(#08717a, #6fd2d8) }
.tok-meta, .tok-macroName, .tok-variableName2 { color: light-dark(#a32d6f, #f09ac6) }
.tok-definition, .tok-propertyName, .tok-heading, .tok-link, .tok-url { color: light-dark(#1f5bbf, #8db8fa) }
.tok-heading, .tok-strong { font-weight: bold }
.tok-emphasis { font-style: italic }
</style>
${body}`
}
