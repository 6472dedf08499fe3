import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { useBrowser } from "../../browser/harness.js"
import { checkout, exec, node, tool } from "./commands.js"
import { entryNames, filesOf, installed, pageWith, project, textsOf } from "./project.js"

const browser = useBrowser()

test("each entry can be required, with no help from Node's require of ES modules", async () => {
  const script = `for (const name of ${JSON.stringify(entryNames())}) {
    const required = Object.keys(require(name)).sort()
    import(name).then(module => require("assert").deepEqual(required, Object.keys(module).sort(), name))
  }
  require("codemirror-syntax-runs/languages").loadLanguage("py").then(module => console.log(module.id))`
  expect(await node(project(), "--no-experimental-require-module", "-e", script)).toBe("python\n")
})

const editor = `const { EditorView } = require("@codemirror/view")
  const { outlinePanel, syntaxRuns } = require("codemirror-syntax-runs")
  const markdown = require("codemirror-syntax-runs/languages/markdown").default
  const extensions = [syntaxRuns(markdown, { runClasses: true }), outlinePanel()]
  new EditorView({ doc: "# Title\\n\\n~~~python\\nx = 12\\n~~~", extensions, parent: document.body })`

const webpack = `require("webpack")({ mode: "development", devtool: false, entry: "./main.js" }, (error, stats) => {
  if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(String(stats))
})`

test.each([
  ["webpack", folder => node(folder, "-e", webpack)],
  ["esbuild", folder => exec(folder, tool(installed, "esbuild"), "main.js", "--bundle", "--outdir=dist")],
])("an editor that %s bundles from require() works", async (_, bundle) => {
  const folder = project({ "main.js": editor, "dist/index.html": pageWith("main.js") }, "commonjs")
  await bundle(folder)
  const texts = textsOf(await browser.visit(filesOf(join(folder, "dist")), "/"))
  await texts("[role=treeitem]").toEqual([expect.stringContaining("Title")])
  await texts(".cm-run-number").toEqual(["12"])
})

test("a module of any format that one copy makes works with the other", async () => {
  const examples = join(checkout, "demo/examples")
  const folder = project({
    ...filesOf(examples, "examples/"),
    "compare.js": readFileSync(new URL("two-copies.js", import.meta.url)),
  })
  const programs = readdirSync(examples).filter(name => /^[\w-]+\.ts$/.test(name))
  const compile = (...flags) =>
    exec(
      folder,
      tool(installed, "esbuild"),
      ...programs.map(name => `examples/${name}`),
      "--outdir=examples",
      ...flags,
    )
  await compile("--format=esm")
  await compile("--format=cjs", "--out-extension:.js=.cjs")
  const compared = (await node(folder, "compare.js")).trim().split("\n")
  expect(compared).toEqual(expect.arrayContaining(["html", "sketch", "zig", "tiny", "setext", "tex"]))
})
