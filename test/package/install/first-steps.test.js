// The README and the tutorial, each with the install that it tells its reader to make.
import { mkdtempSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { screenshot, useBrowser } from "../../browser/harness.js"
import { writeFiles } from "../../tools/run.js"
import { checkout, exec, manifest } from "./commands.js"
import { follow } from "./follow.js"
import { openBuilt, openServed, scratch, tarball, textsOf } from "./project.js"

const browser = useBrowser()
const viteIn = folder => join(folder, "node_modules/vite")

/** Follows a page in an empty folder, with the tarball for the package. Vite is there to serve the result. */
async function followed(page, name) {
  const folder = mkdtempSync(join(scratch, name))
  const install = line => line.replace(manifest.name, `--prefer-offline vite ${tarball}`)
  const shell = lines => exec(folder, "sh", "-ec", lines.replace(/^npm install .*/m, install))
  await follow(join(checkout, page), folder, shell)
  return folder
}

test("the README's code gives a coloured editor, and its state table works", async () => {
  const folder = await followed("README.md", "readme")
  const html = '<link rel="icon" href="data:,"><script type="module" src="./main.js"></script>'
  writeFiles(folder, { "index.html": html })
  const page = await openBuilt(browser, folder, viteIn(folder))
  await textsOf(page)("[role=treeitem]").toEqual([expect.stringContaining("greet")])
  const colorOf = selector =>
    page
      .locator(selector)
      .first()
      .evaluate(node => getComputedStyle(node).color)
  expect(await colorOf(".cm-line span")).not.toBe(await colorOf(".cm-line"))

  const script = `import { EditorState } from "@codemirror/state"
      import { blocks, outline, syntaxRuns } from "codemirror-syntax-runs"
      import tiny from "./tiny.js"
      const state = EditorState.create({ doc: "fn go {\\n}", extensions: syntaxRuns(tiny) })
      console.log([...outline(state)][0].name, String([...blocks(state)][0].foldable))`
  expect(await exec(folder, process.execPath, "--input-type=module", "-e", script)).toBe("go true\n")
})

test("the tutorial leads from an empty folder to an editor with folding, an outline and completion", async () => {
  const folder = await followed("docs/tutorial.md", "tutorial")
  const { page } = await openServed(browser, folder, viteIn(folder))
  const texts = textsOf(page)
  await texts("[role=treeitem]").toEqual([expect.stringContaining("square")])
  await page.getByText("forward", { exact: true }).hover()
  await texts(".cm-tooltip-hover").toEqual([expect.stringContaining("Moves the turtle by steps.")])
  await page.locator("[title='Fold line']").first().click()
  await texts(".cm-line:nth-child(2)").toEqual(["to square(size) {…}"])
  await page.locator(".cm-line").last().click()
  await page.keyboard.type("col")
  await texts(".cm-completionLabel").toEqual(["color"])
  await page.locator(".cm-completionLabel").click()
  await texts(".cm-completionLabel").toEqual(["blue", "green", "red"])
  await screenshot(page, "tutorial")
})
