import { readFileSync } from "node:fs"
import { expect, test } from "vitest"

// Programs rely on each of these for good. A name may be added here, and never removed.
const promised = {
  ".": `afterColoring blockKeymap blockNames blocks chooseLanguage colorRange contextStack cursorMatchingBlock
    debugColoring definitionKeymap describeLanguage documentLocation dropColoring externalNames focusOutline
    foldBlocks goToDefinition identifiers kindAt LanguageError languageOptions listKinds lookUpReference outline
    outlineBreadcrumb outlineIsOpen outlineKeymap outlinePanel referenceKeymap referenceUrl runDecorations runsIn
    scanStats scanText setLanguageOptions spellChecking spellingRanges syntaxRuns toggleOutline typingKeymap unfoldBlocks
    highlightUses selectNextUse selectPreviousUse selectUses stickyScroll syntaxIndex usesKeymap usesOf`,
  "./bflang": "LanguageError loadBflang loadBflangFromUrl renderPango",
  "./codeless": "loadCodeless loadCodelessBundle loadCodelessBundleFromUrl loadCodelessFromUrl",
  "./states": "stateTable",
  "./textmate": "loadTextMate loadTextMateFromUrl scopesOf",
  "./code": "lineModule recolorByLines recolorFromTop recolorModule runModule",
  "./compiled": `BluefishLanguage bluefishTable compiledLanguage Containers Delimiters Embedding FORMAT_VERSION lazyTable packedLanguage
    packedTable References`,
  "./compiled/codeless": "compiledCodeless FORMAT_VERSION",
  "./languages": "languages loadLanguage",
  "./languages/*": "default",
  "./compiled/textmate": "compiledTextMate FORMAT_VERSION",
  "./textmate/languages": "findGrammar languages loadLanguage",
  "./markdown": "markdownWith",
  "./lint": "lintBlocks unpairedBlocks",
  "./html": "highlightToHtml highlightToHtmlAsync",
  "./vite": "default",
}

const read = path => readFileSync(new URL(`../${path}`, import.meta.url), "utf8")
const entries = Object.entries(JSON.parse(read("package.json")).exports).filter(
  ([, target]) => target?.default,
)

test("the entries are those that are promised", () => {
  expect(entries.map(([path]) => path).sort()).toEqual(Object.keys(promised).sort())
})

test.each(entries)("%s exports what is promised, and the API page names it", async (path, target) => {
  const names = promised[path].split(/\s+/).sort()
  const file = new URL(`../${target.default.replace("*", "json")}`, import.meta.url)
  expect(Object.keys(await import(file)).sort()).toEqual(names)
  const page = read("docs/api.md")
  // Whole names count, so that `outlinePanel` does not stand in for `outline`.
  const named = new Set(page.match(/(?<=`)\w+/g))
  expect(names.filter(name => name !== "default" && !named.has(name))).toEqual([])
})
