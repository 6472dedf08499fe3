// The plugin, with the versions of Vite that bundle in different ways.
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, test } from "vitest"
import { useBrowser } from "../../browser/harness.js"
import { runsDialect, withInclude } from "../../tools/definitions.js"
import { writeFiles } from "../../tools/run.js"
import { node } from "./commands.js"
import { filesOf, inModules, openServed, pageWith, project, startVite, textsOf } from "./project.js"

const browser = useBrowser()
const config = `import syntaxRuns from "codemirror-syntax-runs/vite"
  export default { plugins: [syntaxRuns()] }`
const words = list => `<words highlight="keyword">${list}</words>`

/** A site that shows the styled words of a text, in the language that it imports from `specifier`. */
const site = (specifier, files) =>
  project({
    "vite.config.js": config,
    "index.html": pageWith("main.js"),
    "main.js": `import { scanText } from "codemirror-syntax-runs"
      import language from "${specifier}"
      const text = "one two = 12"
      const runs = scanText(language, text).filter(run => run.kind !== "plain")
      document.body.textContent = runs.map(run => text.slice(run.from, run.to)).join(" ")`,
    ...files,
  })

const embedsJson = '<element text="=" context="in"/><context id="in" embed="json"/>'

describe.each(["vite5", "vite7", "vite"])("%s", name => {
  const vite = inModules(name)

  test("a watched build follows edits to a language file and to its include", async () => {
    const folder = site("./my.bflang2", {
      "my.bflang2": withInclude(words("ownOld")),
      "words.bfinc": `<bfinc>${words("moreOld")}</bfinc>`,
    })
    const log = startVite(folder, ["build", "--watch"], vite)
    const builds = () => log().match(/built in/g)?.length ?? 0
    const builtWords = () => {
      const code = Object.values(filesOf(join(folder, "dist"))).join()
      return ["ownOld", "ownNew", "moreOld", "moreNew", "mainNew"].filter(word => code.includes(word))
    }
    async function edit(files, expected) {
      const before = builds()
      // The watcher starts a moment after a build reports, so the edit is made until it is seen.
      const editUnlessBuilt = () => {
        if (builds() === before) writeFiles(folder, files)
        return builds()
      }
      await expect.poll(editUnlessBuilt, { timeout: 120_000, interval: 2000 }).toBeGreaterThan(before)
      await expect.poll(builtWords, { timeout: 120_000 }).toEqual(expected)
    }

    await expect.poll(builds, { timeout: 120_000 }).toBeGreaterThan(0)
    await edit({ "my.bflang2": withInclude(words("ownNew")) }, ["ownNew", "moreOld"])
    await edit({ "words.bfinc": `<bfinc>${words("moreNew")}</bfinc>` }, ["ownNew", "moreNew"])
    const main = readFileSync(join(folder, "main.js"), "utf8")
    await edit({ "main.js": `${main};console.log("mainNew")` }, ["ownNew", "moreNew", "mainNew"])
  })

  test("the server takes a dependency that imports its own language file", async () => {
    const folder = site("lang-own", {
      "node_modules/lang-own/package.json": '{"name": "lang-own", "version": "1.0.0", "type": "module"}',
      "node_modules/lang-own/index.js": 'export { default } from "./own.bflang2"',
      "node_modules/lang-own/own.bflang2": withInclude(embedsJson),
      "node_modules/lang-own/words.bfinc": `<bfinc>${words("two")}</bfinc>`,
    })
    const { page, log } = await openServed(browser, folder, vite)
    await textsOf(page)("body").toEqual(["two 12"])
    expect(log()).not.toMatch(/error|deprecated/i)
  })

  test("an embedded bundled language does not make the server optimize again", async () => {
    const folder = site("./my.bflang2", { "my.bflang2": runsDialect(words("one") + embedsJson) })
    const { page, log } = await openServed(browser, folder, vite)
    await textsOf(page)("body").toEqual(["one 12"])
    expect(log()).not.toMatch(/new dependencies optimized|reloading|failed/i)
  })
})

test("the plugin can be required", async () => {
  const script = `require("codemirror-syntax-runs/vite").default().config()
    .then(config => console.log(config.optimizeDeps.include.join(" ")))`
  expect(await node(project(), "-e", script)).toContain("codemirror-syntax-runs/languages/json")
})
