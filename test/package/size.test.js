import { readFileSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { gzipSync } from "node:zlib"
import { build } from "vite"
import { describe, expect, test } from "vitest"

const root = fileURLToPath(new URL("../..", import.meta.url))
const manifest = JSON.parse(readFileSync(`${root}package.json`, "utf8"))

/** Bundles a page as a site would, less the peers. Gives what loads at once, and the files that it comes from. */
async function bundle(code) {
  const entry = `${root}page.js`
  const { output } = await build({
    root,
    configFile: false,
    logLevel: "error",
    plugins: [
      { name: "page", resolveId: id => (id === entry ? id : null), load: id => (id === entry ? code : null) },
    ],
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: {
        input: entry,
        external: Object.keys(manifest.peerDependencies),
      },
    },
  })
  const chunks = new Set(output.filter(chunk => chunk.isEntry))
  for (const { imports } of chunks)
    for (const chunk of output) if (imports.includes(chunk.fileName)) chunks.add(chunk)
  const files = [...chunks]
    .flatMap(chunk => Object.entries(chunk.modules))
    .filter(([id, { renderedLength }]) => renderedLength && id !== entry && id[0] !== "\0")
    .map(([id]) => id.replace(/.*\/(?=dist\/|node_modules\/)/, ""))
  const size = [...chunks].reduce((sum, chunk) => sum + gzipSync(chunk.code, { level: 9 }).length, 0)
  return {
    size,
    loadsLater: output.length - chunks.size,
    from: pattern => files.filter(file => pattern.test(file)),
  }
}

const xmlParser = /node_modules|formats\/text\/(xml|parse)/
const patternParser = /match\/dfa\/parse/
const otherParts = /bflang\/(pango|help-texts|too-big|scan\/embedding)/
const pcreMatcher = /match\/pcre/

describe("syntaxRuns with JavaScript", () => {
  const page = bundle(`import { syntaxRuns } from "codemirror-syntax-runs"
    import javascript from "codemirror-syntax-runs/languages/javascript"
    console.log(syntaxRuns(javascript))`)

  test("is at most 30 KB, minified and gzipped", async ({ annotate }) => {
    const { size } = await page
    await annotate(`${size} bytes`)
    expect(size).toBeLessThanOrEqual(30 * 1024)
  })

  test("is whole in that: nothing loads later", async () => {
    expect((await page).loadsLater).toBe(0)
  })

  test.each([
    ["a parser of patterns", patternParser],
    ["the parts that only other languages use", otherParts],
    ["an XML parser", xmlParser],
    ["the PCRE matcher", pcreMatcher],
    ["Bluefish's tables", /bluefish/],
    ["the other formats", /formats\/(codeless|states|code)\//],
    ["the outline panel", /editor\/outline/],
    ["spelling, debugging, choosing or settings", /editor\/(spell|debug|choose|describe|settings)/],
    ["reference texts", /languages\/references/],
  ])("does not hold %s", async (_, pattern) => {
    expect((await page).from(pattern)).toEqual([])
  })
})

test("what it does not hold is there for those who import it", async () => {
  const everything = await bundle(
    ["", "/bflang", "/codeless"]
      .map(
        (entry, index) =>
          `import * as m${index} from "codemirror-syntax-runs${entry}"; console.log(m${index})`,
      )
      .join("\n"),
  )
  for (const pattern of [
    xmlParser,
    patternParser,
    otherParts,
    pcreMatcher,
    /bluefish/,
    /editor\/outline/,
    /editor\/spell/,
  ])
    expect(everything.from(pattern)).not.toEqual([])
})

test("the list of languages holds none of them, and no scanner", async () => {
  const { from } = await bundle(
    'import { languages } from "codemirror-syntax-runs/languages"; console.log(languages)',
  )
  expect(from(/dist\/languages\/(?!index|internal)|dist\/match/)).toEqual([])
})

test("static HTML holds nothing of the editor", async () => {
  const { from } = await bundle(
    'import { highlightToHtml } from "codemirror-syntax-runs/html"; console.log(highlightToHtml)',
  )
  expect(from(/dist\/(editor|formats|match)/)).toEqual([])
})
