import { existsSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { publint } from "publint"
import { expect, test } from "vitest"
import { deadLinks } from "../links.js"
import { checkout, exec, manifest, readJson, tool } from "./commands.js"
import { inModules, scratch, tarball } from "./project.js"

const root = inModules(manifest.name)
const files = (await exec(scratch, "tar", "-tzf", tarball))
  .trim()
  .replace(/^package\//gm, "")
  .split("\n")

test("it holds what was built just now, and no cache", () => {
  const expected =
    /^((dist|src|languages|docs|demo\/examples)\/.*|package\.json|client\.d\.c?ts|LICENSE|\w+\.md)$/
  expect(files.filter(file => !expected.test(file))).toEqual([])
  expect(files).not.toContain("dist/stale.js")
  expect(files).toEqual(expect.arrayContaining(["dist/index.js", "dist/languages/javascript.cjs", "LICENSE"]))
})

test("each chunk has a source map, and our sources are there", () => {
  // The bundler's own helpers, and a chunk that only exports from another, have no source.
  const hasSource = file =>
    !file.includes("rolldown-runtime") && !/^export .*\s*$/.test(readFileSync(join(root, file), "utf8"))
  const chunks = files.filter(file => /^dist\/chunks\/.*js$/.test(file) && hasSource(file))
  const sources = chunks.flatMap(chunk =>
    readJson(join(root, `${chunk}.map`)).sources.map(source => join(dirname(chunk), source)),
  )
  expect(sources).toContain("src/editor/core/support.ts")
  expect(sources.filter(file => !file.includes("node_modules") && !existsSync(join(root, file)))).toEqual([])
})

test("no link is dead in the installed package", () => {
  const pages = files.filter(file => /^(docs\/.*|[^/]*)\.md$/.test(file))
  expect(pages).toContain("README.md")
  expect(deadLinks(root, pages)).toEqual([])
})

test.each([
  ["", "syntaxRuns"],
  [".html", "highlightToHtml"],
  [".markdown", "markdownWith"],
])("the reference page %j has the signature of %s", (entry, name) => {
  const page = readFileSync(join(root, `docs/reference/${manifest.name}${entry}.md`), "utf8")
  expect(page).toMatch(new RegExp(`function ${name}\\(\\s*\\w+: `))
})

test("satisfies publint", async () => {
  const { messages } = await publint({
    pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
    strict: true,
  })
  expect(messages).toEqual([])
})

test("satisfies are-the-types-wrong", async () => {
  const report = await exec(
    checkout,
    tool(checkout, "attw"),
    tarball,
    "--include-entrypoints",
    "./languages/javascript",
  )
  expect(report).toContain("codemirror-syntax-runs/languages/javascript")
})

test("the lockfile names no host, so that it installs from any registry", () => {
  const { packages } = readJson(join(checkout, "package-lock.json"))
  expect(Object.keys(packages).filter(path => packages[path].resolved)).toEqual([])
})
