// What a site's bundler keeps of the built package.
import { existsSync, readFileSync } from "node:fs"
import { relative, resolve } from "node:path"
import { fileURLToPath } from "node:url"
import { gzipSync } from "node:zlib"
import { build } from "vite"
import { describe, expect, test } from "vitest"

const root = fileURLToPath(new URL("../..", import.meta.url))
const manifest = JSON.parse(readFileSync(`${root}package.json`, "utf8"))

/** Bundles a page as a site would, less the peers. Gives what loads at once, and the files that it comes from. */
async function bundle(code, plugins = []) {
  const entry = `${root}page.js`
  const page = {
    name: "page",
    resolveId: id => (id === entry ? id : null),
    load(id) {
      if (id === entry) return code
      // With our source maps, the site's own map names the files of `src` that have code in the page.
      if (!existsSync(`${id}.map`)) return null
      return { code: readFileSync(id, "utf8"), map: readFileSync(`${id}.map`, "utf8") }
    },
  }
  const { output } = await build({
    root,
    configFile: false,
    logLevel: "error",
    plugins: [page, ...plugins],
    build: {
      write: false,
      modulePreload: false,
      sourcemap: "hidden",
      rolldownOptions: { input: entry, external: Object.keys(manifest.peerDependencies) },
    },
  })
  const chunks = output.filter(file => file.type === "chunk")
  const atOnce = new Set(chunks.filter(chunk => chunk.isEntry))
  for (const { imports } of atOnce)
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) atOnce.add(chunk)
  const files = [...atOnce]
    .flatMap(chunk => chunk.map?.sources ?? [])
    .map(source => relative(root, resolve(root, "dist/assets", source)).replaceAll("\\", "/"))
    .filter(file => file !== "page.js")
  return {
    size: [...atOnce].reduce((sum, chunk) => sum + gzipSync(chunk.code, { level: 9 }).length, 0),
    code: [...atOnce].map(chunk => chunk.code).join("\n"),
    loadsLater: chunks.length - atOnce.size,
    from: pattern => files.filter(file => pattern.test(file)),
  }
}

/** A page that uses all that these entries export. */
const usingAll = paths =>
  paths
    .map((path, index) => `import * as m${index} from "${manifest.name}${path}"; console.log(m${index})`)
    .join("\n")

describe("syntaxRuns with JavaScript", () => {
  const page = bundle(`import { syntaxRuns } from "codemirror-syntax-runs"
    import javascript from "codemirror-syntax-runs/languages/javascript"
    console.log(syntaxRuns(javascript))`)
  const everything = bundle(
    usingAll(["", "/bflang", "/codeless", "/states", "/code", "/lint", "/languages/html"]),
  )

  const peer = bundle('import { javascript } from "@codemirror/lang-javascript"; console.log(javascript())')

  // The aim is to be smaller than the peer, and is not met: see docs/bundling.md. This keeps the gap from growing unseen.
  test("is at most 1.55 times @codemirror/lang-javascript, both minified and gzipped", async ({
    annotate,
  }) => {
    const [ours, theirs] = [(await page).size, (await peer).size]
    await annotate(`${ours} bytes, against ${theirs}`)
    expect(ours / theirs).toBeLessThan(1.55)
  })

  test("is whole in that: nothing loads later", async () => {
    expect((await page).loadsLater).toBe(0)
  })

  // If one of these fails, look in the files that it names for a top-level call that lacks /* @__PURE__ */.
  test.each([
    ["a parser of patterns", /match\/dfa\/parse/],
    ["what only other languages use", /bflang\/(pango|too-big|scan\/embedding)/],
    ["an XML parser", /node_modules|formats\/xml/],
    ["the backtracking matcher", /match\/backtrack/],
    ["Bluefish's tables", /bluefish/],
    ["the other formats", /formats\/(codeless|states|code)\//],
    ["the outline panel", /editor\/outline/],
    ["uses or sticky scroll", /editor\/(uses|sticky)|names\/uses/],
    ["the index for other languages", /syntax-index/],
    ["the linter", /editor\/lint|blocks\/(unpaired|loose-marks)/],
    ["spelling, debugging, choosing or settings", /editor\/(spelling|color\/debug|choose|core\/settings)/],
    ["another language", /dist\/languages\/(?!javascript)/],
  ])("does not hold %s", async (_, pattern) => {
    expect((await everything).from(pattern), "a page that imports it").not.toEqual([])
    expect((await page).from(pattern)).toEqual([])
  })
})

test("a page with only syntaxIndex holds no tree, indentation or typing help", async ({ annotate }) => {
  const pageWith = name => bundle(`import { ${name} } from "codemirror-syntax-runs"; console.log(${name})`)
  const [index, whole] = await Promise.all([pageWith("syntaxIndex"), pageWith("syntaxRuns")])
  await annotate(`${index.size} bytes, against ${whole.size}`)
  // Completion closes tags, for which it reads `layout/elements`.
  for (const pattern of [/editor\/tree/, /editor\/indent/, /runs\/layout\/(?!elements)/, /editor\/typing/]) {
    expect(whole.from(pattern)).not.toEqual([])
    expect(index.from(pattern)).toEqual([])
  }
})

test("no top-level statement of an editor's chunks stays in a page that does not use it", async () => {
  // Our `sideEffects: false` lets a bundler drop a chunk whole. It cannot if the page uses any part of the chunk.
  const keepChunks = {
    name: "keep-chunks",
    transform: code => ({ code, map: null, moduleSideEffects: true }),
  }
  const { code } = await bundle('import "codemirror-syntax-runs"; import "codemirror-syntax-runs/compiled"', [
    keepChunks,
  ])
  expect(code.replace(/import\s*["`][^"`]+["`];?/g, "").trim(), "calls that lack /* @__PURE__ */").toBe("")
})

test("a scan with no editor holds nothing of the editor", async () => {
  const { from } = await bundle('import { scanText } from "codemirror-syntax-runs"; console.log(scanText)')
  expect(from(/src\/runs/)).not.toEqual([])
  expect(from(/src\/editor/)).toEqual([])
})

test("the list of languages holds none of them, and no scanner", async () => {
  const { from, loadsLater } = await bundle(usingAll(["/languages"]))
  expect(loadsLater).toBeGreaterThan(20)
  expect(from(/dist\/languages\/(?!index|internal)|src\/match/)).toEqual([])
})

test("Markdown with the host's languages holds no other, and loads none later", async () => {
  const { from, loadsLater } = await bundle(usingAll(["/markdown", "/languages/json"]))
  expect(from(/dist\/languages\/(?!internal)/)).toEqual(["dist/languages/json.js"])
  expect(loadsLater).toBe(0)
})

test("static HTML holds nothing of the editor", async () => {
  const { from } = await bundle(usingAll(["/html"]))
  expect(from(/src\/tools\/html/)).not.toEqual([])
  expect(from(/src\/(editor|formats|match)/)).toEqual([])
})
