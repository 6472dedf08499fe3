// The one list of what the package offers for import. After changing it, run `npm run entries`, which writes
// `exports` and `typesVersions` in package.json.

/** Each public path, and its source in `src`, without the ending. It is built to the same place in `dist`. */
export const entries = {
  ".": "index",
  "./bflang": "formats/bflang/index",
  "./codeless": "formats/codeless/index",
  "./states": "formats/states/index",
  "./textmate": "formats/textmate/index",
  "./code": "formats/code/index",
  "./compiled": "formats/bflang/compiled",
  "./compiled/codeless": "formats/codeless/compiled",
  "./compiled/textmate": "formats/textmate/compiled",
  "./lint": "editor/lint/index",
  "./html": "tools/html",
  "./vite": "tools/vite/index",
}

/** Public paths whose files the build makes from `languages`. A new language needs no line here. */
export const generatedEntries = {
  "./languages": "languages/index",
  "./languages/*": "languages/*",
  "./textmate/languages": "languages/internal/with-grammars",
  "./markdown": "languages/internal/markdown-with",
}

/** Sources that are not public, but that generated files import. */
export const internalEntries = ["formats/textmate/languages/catalog", "formats/bflang/catalog"]

/** The source of the `syntax-runs` command. */
export const command = "tools/cli/bin"
