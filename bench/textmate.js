// Static HTML from a TextMate grammar and a VS Code theme, beside Shiki with each of its two engines.
import { execFileSync } from "node:child_process"
import { fileURLToPath } from "node:url"
import { ratio, report } from "./measure.js"
import { languageNames, realText } from "./texts.js"

const LENGTH = 100_000
const PASSES = 12
const THEME = "github-dark"

async function shiki(engine, grammar, theme) {
  const { createHighlighterCore } = await import("shiki/core")
  const highlighter = await createHighlighterCore({ langs: [grammar], themes: [theme], engine })
  return text =>
    highlighter.codeToHtml(text, { lang: grammar.at(-1).name, theme: THEME, tokenizeTimeLimit: 0 })
}

/** Each loads its code and a grammar, and gives a function from text to HTML. */
const engines = {
  async Ours(grammar, theme) {
    const { highlightToHtml } = await import("codemirror-syntax-runs/html")
    const { loadTextMate } = await import("codemirror-syntax-runs/textmate")
    const module = loadTextMate(grammar, { theme })
    return text => highlightToHtml(module, text, { highlighter: [] })
  },
  async Oniguruma(grammar, theme) {
    const { createOnigurumaEngine } = await import("shiki/engine/oniguruma")
    return shiki(createOnigurumaEngine(import("shiki/wasm")), grammar, theme)
  },
  async JavaScript(grammar, theme) {
    const { createJavaScriptRegexEngine } = await import("shiki/engine/javascript")
    return shiki(createJavaScriptRegexEngine(), grammar, theme)
  },
}

/** The processor's milliseconds, in all threads: compiling WebAssembly and hot functions is done in others. */
async function cpuTime(work) {
  const start = process.cpuUsage()
  await work()
  const { user, system } = process.cpuUsage(start)
  return (user + system) / 1000
}

async function measure(engine, language) {
  const text = realText(language).slice(0, LENGTH)
  const grammar = (await import(`@shikijs/langs/${language}`)).default
  const theme = (await import(`@shikijs/themes/${THEME}`)).default
  let toHtml
  const first = await cpuTime(async () => (toHtml = await engines[engine](grammar, theme))(text))
  const later = []
  while (later.length < PASSES) later.push(await cpuTime(() => toHtml(text)))
  return { first, later: Math.min(...later) }
}

/** A fresh process for each, so that no first pass gains from an earlier one. */
const measureApart = (...args) =>
  JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), ...args]))

if (process.argv.length > 2) console.log(JSON.stringify(await measure(process.argv[2], process.argv[3])))
else {
  const results = languageNames.map(language => [
    language,
    Object.keys(engines).map(engine => measureApart(engine, language)),
  ])
  for (const [pass, title] of Object.entries({ first: "with loading", later: "once warm" })) {
    const rows = results.map(([language, [ours, oniguruma, javascript]]) => ({
      Language: language,
      "Ours, ms": ours[pass],
      "To Shiki's Oniguruma": ratio(oniguruma[pass], ours[pass]),
      "To Shiki's JavaScript": ratio(javascript[pass], ours[pass]),
    }))
    report(`100 KB to HTML with a TextMate grammar, ${title}`, rows)
  }
}
