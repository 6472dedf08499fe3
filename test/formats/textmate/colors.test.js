import { bundledThemes, createHighlighter } from "shiki"
import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { loadTextMate } from "../../../src/formats/textmate/index.js"
import { findGrammar } from "../../../src/formats/textmate/languages/catalog.js"
import { scanText } from "../../../src/index.js"
import { tagsOf } from "../../../src/module/kinds.js"
import { highlightToHtml } from "../../../src/tools/html.js"
import { bracketed, toy, toyText } from "./support.js"

test("scopes become tags, and delimiters look like their content", () => {
  const module = loadTextMate(toy)
  expect(bracketed(module, 'if a and 1 + f("b\\n${c}") // d')).toBe(
    '[controlKeyword if] a [operatorKeyword and] [number 1] [operator +] [variableName.function f]([string "b][escape \\n]${c}[string "]) [lineComment // d]',
  )
  expect(module.kinds.slice(1).filter(kind => tagsOf(kind).length !== 1)).toEqual([])
})

const fontStyles = ["italic", "bold", "underline", "strikethrough"]

/** Compares the colour and the font style of each character with Shiki's. */
function expectAsShiki(module, text, { tokens }) {
  const ours = Array(text.length)
  for (const { from, to, kind } of scanText(module, text)) {
    const { color, fontStyle = "" } = module.kinds.find(({ name }) => name === kind)
    ours.fill(`${color.toLowerCase()} ${fontStyle}`, from, to)
  }
  const styles = new Set()
  for (const { offset, content, color, fontStyle } of tokens.flat()) {
    const style = `${color.toLowerCase()} ${fontStyles.filter((_, bit) => fontStyle & (1 << bit)).join(" ")}`
    if (content)
      expect([content, ...new Set(ours.slice(offset, offset + content.length))]).toEqual([content, style])
    styles.add(style)
  }
  expect(styles.size).toBeGreaterThan(2)
}

const themes =
  process.env.THEMES === "all"
    ? Object.keys(bundledThemes)
    : ["dark-plus", "github-light", "dracula", "one-dark-pro", "catppuccin-mocha", "solarized-light"]
const samples = {
  css: ["source.css", "css.css"],
  python: ["source.python", "python.py"],
  rust: ["source.rust", "rust.rs"],
  html: ["text.html.basic", "html.html"],
}
const shiki = await createHighlighter({ themes, langs: [...Object.keys(samples), { ...toy, name: "toy" }] })

test.each(themes)("%s gives the colours that Shiki gives", async theme => {
  for (const [lang, [scope, file]] of Object.entries(samples)) {
    const text = readFileSync(new URL(`../../../languages/samples/${file}`, import.meta.url), "utf8")
    const module = loadTextMate(await findGrammar(scope), { theme: await bundledThemes[theme]() })
    const theirs = shiki.codeToTokens(text, { lang, theme, tokenizeTimeLimit: 0 })
    expectAsShiki(module, text, theirs)
    expect(module.editorColors).toMatchObject({ background: theirs.bg, foreground: theirs.fg })
  }
})

test("paths, direct parents, merging and resets rank as in Shiki", () => {
  const entry = (scope, foreground, fontStyle) => ({ scope, settings: { foreground, fontStyle } })
  const tokenColors = [
    entry(undefined, "#000001"),
    entry("string", "#000002", "bold underline"),
    entry("string", undefined, "italic strikethrough"),
    entry("constant, keyword.control,", "#000003"),
    entry("string constant", "#000004", ""),
    entry("string > constant.numeric", "#000005"),
    entry("meta.embedded > constant.numeric", undefined, "bold"),
    entry(["source keyword", "source.toy keyword.operator"], "#000006"),
    entry("meta keyword.operator", "#000007"),
    entry("comment punctuation", "#000008"),
  ]
  const theme = () => structuredClone({ name: "own", tokenColors })
  expectAsShiki(
    loadTextMate(toy, { theme: theme() }),
    toyText,
    shiki.codeToTokens(toyText, { lang: "toy", theme: theme() }),
  )
})

test("a .tmTheme colours HTML and the editor, and only with colours", () => {
  const settings = pairs =>
    `<key>settings</key><dict>${Object.entries(pairs)
      .map(([key, value]) => `<key>${key}</key><string>${value}</string>`)
      .join("")}</dict>`
  const theme = `<plist><dict><key>settings</key><array>
    <dict>${settings({ background: "#fff", foreground: "#111", selection: "#ccc", caret: "red} body {" })}</dict>
    <dict><key>scope</key><string>keyword</string>${settings({ foreground: "#00f", fontStyle: "bold underline" })}</dict>
    <dict><key>scope</key><string>constant</string>${settings({ foreground: "#000; position: fixed" })}</dict>
  </array></dict></plist>`
  const module = loadTextMate(toy, { theme })
  expect(module.editorColors).toMatchObject({
    dark: false,
    background: "#fff",
    selection: "#ccc",
    caret: "#111",
  })
  expect(highlightToHtml(module, "if 1", { highlighter: [] })).toBe(
    '<span style="color: #00f; font-weight: bold; text-decoration: underline">if</span><span style="color: #111"> 1</span>',
  )
})
