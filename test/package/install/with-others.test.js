// Runs the code of docs/with-others.md and docs/bundling.md, and tries what they say of other packages.
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { screenshot, useBrowser } from "../../browser/harness.js"
import { writeFiles } from "../../tools/run.js"
import { checkout, exec, node, tool } from "./commands.js"
import { follow } from "./follow.js"
import { filesOf, inModules, installed, openBuilt, pageWith, project, textsOf } from "./project.js"

const browser = useBrowser()

/** A project with the files of a page of the docs, and some more. The page's commands are not run. */
async function projectOf(page, files = {}) {
  const folder = project({ "index.html": pageWith("main.js") })
  await follow(join(checkout, "docs", page), folder, () => {})
  writeFiles(folder, files)
  return folder
}
const withOthers = files => projectOf("with-others.md", files)

test("React: a new render keeps the colours and the options", async () => {
  const folder = await withOthers({
    "main.js": `import { languageOptions, setLanguageOptions } from "codemirror-syntax-runs"
      import { createElement, useState } from "react"
      import { createRoot } from "react-dom/client"
      import { Editor } from "./Editor.jsx"
      function App() {
        const [value, onChange] = useState("pass")
        return [
          createElement(Editor, { key: 0, value, onChange, onCreateEditor: view => (window.view = view) }),
          createElement("output", { key: 1 }, value),
        ]
      }
      createRoot(document.body.appendChild(document.createElement("div"))).render(createElement(App))
      window.option = () => languageOptions(view.state)[0]
      window.flip = () => setLanguageOptions(view, { [option().name]: !option().value })`,
  })
  const page = await openBuilt(browser, folder)
  const texts = textsOf(page)
  await texts(".cm-line span").toEqual(["pass"])
  const before = await page.evaluate("option().value")
  await page.evaluate("flip()")
  await page.locator(".cm-line").click()
  await page.keyboard.type(" # note")
  await texts("output").toEqual(["pass # note"])
  await texts(".cm-line span").toEqual(["pass", "# note"])
  expect(await page.evaluate("option().value")).toBe(!before)
})

test("Vue: the editor has an outline that follows the typing", async () => {
  const folder = await withOthers({
    "vite.config.js": 'import vue from "@vitejs/plugin-vue"; export default { plugins: [vue()] }',
    "main.js": `import { createApp } from "vue"
      import Editor from "./Editor.vue"
      createApp(Editor).mount(document.body)`,
  })
  const page = await openBuilt(browser, folder)
  await page.locator(".cm-line").click()
  await page.keyboard.type("def greet(): pass")
  await textsOf(page)(".cm-outlineName").toEqual(["greet"])
})

test("Jest runs the test with no settings, and loads a language late", async () => {
  const folder = await withOthers({
    "lazy.test.cjs": `test("lazy", async () => {
      expect((await require("codemirror-syntax-runs/languages").loadLanguage("md")).id).toBe("markdown")
    })`,
  })
  const report = JSON.parse(await exec(folder, tool(installed, "jest"), "--json", "--runInBand"))
  expect(report).toMatchObject({ numPassedTests: 2, numFailedTests: 0 })
})

test("a page with an import map makes at most a dozen requests for us", async ({ annotate }) => {
  const html = readFileSync(join(await withOthers(), "import-map.html"), "utf8")
  const packages = new Set(html.match(/(?<=\/node_modules\/)(@[\w-]+\/)?[\w-]+/g))
  const served = [...packages].map(name => filesOf(inModules(name), `/node_modules/${name}/`))
  const page = await browser.visit(Object.assign({ "/index.html": html }, ...served), "/")
  await textsOf(page)(".cm-line span").toEqual(["return", "1"])
  const requests = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name))
  const ours = requests.filter(url => url.includes("/codemirror-syntax-runs/"))
  await annotate(`${ours.length} requests`)
  expect(ours.length).toBeLessThanOrEqual(12)
})

test("ifNotIn knows strings and comments by the listed names, and the list is whole", async () => {
  const script = `import { CompletionContext } from "@codemirror/autocomplete"
    import { EditorState } from "@codemirror/state"
    import { syntaxRuns } from "codemirror-syntax-runs"
    import { languages, loadLanguage } from "codemirror-syntax-runs/languages"
    import { comments, completeColors, literals } from "./complete.js"
    const extensions = syntaxRuns(await loadLanguage("js"))
    const offered = ["f(cr)", "'a\\\\n cr'", "// cr", "/* cr */", "/** cr */", "x = /cr/", "\`cr\`"].filter(doc =>
      completeColors(new CompletionContext(EditorState.create({ doc, extensions }), doc.indexOf("cr") + 2, true)))
    const modules = await Promise.all(languages.map(language => loadLanguage(language.alias[0])))
    const unlisted = modules.flatMap(module => module.kinds.map(kind => kind.name))
      .filter(name => /comment|string/i.test(name) && ![...comments, ...literals].includes(name))
    console.log(JSON.stringify({ offered, unlisted }))`
  const result = await node(await withOthers({ "main.js": script }), "main.js")
  expect(JSON.parse(result)).toEqual({ offered: ["f(cr)"], unlisted: [] })
})

test("other extensions work, or need Lezer, as the table says", async () => {
  const folder = await withOthers({
    "main.js": `import { MergeView } from "@codemirror/merge"
      import { expandAbbreviation } from "@emmetio/codemirror6-plugin"
      import { colorPicker } from "@replit/codemirror-css-color-picker"
      import { indentationMarkers } from "@replit/codemirror-indentation-markers"
      import { vim } from "@replit/codemirror-vim"
      import { basicSetup, EditorView } from "codemirror"
      import { outlinePanel, syntaxRuns } from "codemirror-syntax-runs"
      import ours from "codemirror-syntax-runs/languages/css"
      import { extensions as beside } from "./beside-lezer.js"

      const box = id => Object.assign(document.body.appendChild(document.createElement("div")), { id })
      const doc = "a {\\n  color: #f00;\\n}"
      for (const [id, language] of [["ours", syntaxRuns(ours)], ["lezer", beside]]) {
        const extensions = [vim(), basicSetup, language, indentationMarkers(), colorPicker]
        new EditorView({ doc, extensions, parent: box(id) })
        const view = new EditorView({ doc: "a { p10 }", selection: { anchor: 7 }, extensions: language })
        expandAbbreviation(view)
        box(id + "-emmet").textContent = view.state.doc.toString()
      }
      const long = { doc: (doc + "\\n").repeat(50), extensions: [syntaxRuns(ours), outlinePanel()] }
      new MergeView({ a: { doc }, b: long, parent: box("merge") }).dom.style.height = "300px"`,
  })
  const page = await openBuilt(browser, folder)
  const count = selector => expect.poll(() => page.locator(selector).count(), { timeout: 30_000 })
  await count("#lezer input[type=color]").toBe(1)
  await textsOf(page)("#lezer .cm-outlineName").toEqual(["a"])
  await count("#ours input[type=color]").toBe(0)
  expect(await page.innerText("#lezer-emmet")).toContain("padding: 10px")
  expect(await page.innerText("#ours-emmet")).not.toContain("padding")
  await count("#ours .cm-indent-markers").toBeGreaterThan(0)
  await expect.poll(async () => (await page.locator("#merge .cm-outline").boundingBox()).height).toBe(300)
  await screenshot(page, "with-others")

  await page.locator("#ours .cm-content").focus()
  await page.keyboard.type("f{d%")
  await textsOf(page)("#ours .cm-line").toEqual(["a "])
})

test("the navigation page's editor has an outline, uses and diagnostics", async () => {
  const page = await openBuilt(
    browser,
    await projectOf("navigation.md", { "main.js": 'import "./beside.js"' }),
  )
  const texts = textsOf(page)
  await texts(".cm-outlineName").toEqual(["greet"])
  await page.locator(".cm-content").getByText("name").first().click()
  await texts(".cm-use").toEqual(["name", "name"])
  await page.keyboard.type("]")
  await texts(".cm-lintRange-error").toEqual(["]"])
})

test("Rollup writes Markdown with the host's languages as one file", async () => {
  const folder = await projectOf("bundling.md")
  await exec(folder, tool(installed, "rollup"), "one-file.js", "--plugin", "node-resolve", "--file", "out.js")
  expect(await node(folder, "out.js")).toBe("true\n")
})
