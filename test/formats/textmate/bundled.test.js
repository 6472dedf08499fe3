import { LanguageDescription } from "@codemirror/language"
import { chooseLanguage, scanText } from "codemirror-syntax-runs"
import { highlightToHtmlAsync } from "codemirror-syntax-runs/html"
import { loadLanguage as loadBundled } from "codemirror-syntax-runs/languages"
import { languages, loadLanguage } from "codemirror-syntax-runs/textmate/languages"
import { bundledLanguagesInfo } from "shiki"
import { expect, test } from "vitest"
import { grammarCatalog } from "../../../src/formats/textmate/languages/catalog.js"
import { shikiGrammars } from "../../../src/formats/textmate/languages/shiki-grammars.js"

test("the list is in step with Shiki's", async () => {
  const ours = shikiGrammars.map(([names, name]) => [names, name])
  expect(ours).toEqual(
    bundledLanguagesInfo.map(({ id, aliases = [], name }) => [[id, ...aliases].join(" "), name]),
  )
  for (const [names, , scopeName, , load] of shikiGrammars)
    expect((await load()).default.at(-1)).toMatchObject({ name: names.split(" ")[0], scopeName })
})

test("each of Shiki's names finds one language, and each ending has one grammar", () => {
  for (const name of bundledLanguagesInfo.flatMap(({ id, aliases = [] }) => [id, ...aliases]))
    expect(
      languages.filter(({ alias }) => alias.includes(name)),
      name,
    ).toHaveLength(1)
  const suffixes = grammarCatalog().flatMap(({ files }) => files.suffixes)
  expect(suffixes.filter((suffix, i) => suffixes.indexOf(suffix) !== i)).toEqual([])
})

test.each([
  ["Main.kt", "Kotlin"],
  ["a.cs", "C#"],
  ["Dockerfile", "Dockerfile"],
  ["a.ts", "TypeScript"],
])("%s is %s", (name, language) => {
  expect(chooseLanguage(languages, { name }).name).toBe(language)
  expect(LanguageDescription.matchFilename(languages, name).name).toBe(language)
})

test("our own language stands in for a grammar, and a grammar loads once", async () => {
  expect(await loadLanguage("py")).toBe(await loadBundled("python"))
  const kotlin = await loadLanguage("kt")
  expect(kotlin).toBe(await loadLanguage("Kotlin"))
  expect(scanText(kotlin, "fun")).toEqual([{ from: 0, to: 3, kind: "keyword", language: "kotlin" }])
  expect(loadLanguage("klingon")).toBeUndefined()
})

test("Markdown's fences find every language, and a grammar finds those that it embeds", async () => {
  expect(await highlightToHtmlAsync(await loadLanguage("md"), "```lua\nreturn\n```")).toContain(
    '"tok-keyword">return<',
  )
  const vue = await highlightToHtmlAsync(
    await grammarCatalog()
      .find(({ id }) => id === "vue")
      .load(),
    '<template>{{ 12 }}</template>\n<style lang="scss">\n// a\n</style>',
  )
  expect(vue).toContain('"tok-number">12<')
  expect(vue).toContain('"tok-comment">// a<')
})

const markers = {
  "//": `actionscript-3 apex ballerina bicep c cpp csharp d dart fsharp gleam glsl go groovy hack haxe hlsl java javascript
    jsonc jsonnet jsx kotlin less objective-c objective-cpp odin pascal php prisma proto qml rust sass scala scss solidity
    stylus swift system-verilog tsx typescript typst v vala verilog wgsl zig`,
  "#": `awk cmake coffee crystal docker dotenv elixir fish gdscript gherkin graphql hcl ini julia make mojo nginx nim nix
    nushell perl powershell puppet python r raku ruby shellscript tcl terraform toml yaml`,
  "--": "ada applescript elm haskell lean lua luau plsql purescript sql vhdl",
  ";": "asm clojure common-lisp emacs-lisp llvm racket scheme",
  "%": "erlang latex matlab prolog",
  "!": "fortran-free-form",
  "'": "vb",
  '"': "abap viml",
  "*>": "cobol",
  REM: "bat",
  "/*": "css sas",
  "(*": "ocaml wolfram",
  "<!--": "astro html markdown svelte vue xml",
}

test.each(Object.entries(markers))(
  "the common languages that comment with %s do so",
  async (marker, names) => {
    const catalog = grammarCatalog()
    for (const name of names.split(/\s+/)) {
      const module = await catalog.find(({ id }) => id === name).load()
      const { line, block } = module.contextOf(module.startState).comments
      expect(line ?? block.open, name).toBe(marker)
    }
  },
)
