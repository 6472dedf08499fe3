import { mkdtempSync } from "node:fs"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { beforeAll, describe, expect, test } from "vitest"
import { useBrowser } from "../../browser/harness.js"
import { writeFiles } from "../../tools/run.js"
import { exec, manifest, node, npmInstall, peers, readJson, tool } from "./commands.js"
import { openBuilt, scratch, source } from "./project.js"
import { addSite, useSite } from "./use-site.js"

const browser = useBrowser()

describe("installed from a git URL, with the oldest peers that the ranges allow", () => {
  const oldest = Object.fromEntries(
    peers.map(name => [name, manifest.peerDependencies[name].match(/[\d.]+/)[0]]),
  )
  let site
  beforeAll(async () => {
    const url = `git+${pathToFileURL(source)}`
    const dependencies = { [manifest.name]: url, ...oldest, "@codemirror/commands": "6.3.3" }
    site = addSite(mkdtempSync(join(scratch, "git-")))
    writeFiles(site, { "package.json": JSON.stringify({ private: true, type: "module", dependencies }) })
    await npmInstall(site)
  })

  test("those are the only copies", () => {
    const installed = Object.entries(readJson(join(site, "package-lock.json")).packages)
    for (const name of peers) {
      const copies = installed.filter(([path]) => path.endsWith(`node_modules/${name}`))
      expect(
        copies.map(([, { version }]) => version),
        name,
      ).toEqual([oldest[name]])
    }
  })

  test("a built Vite site works", async () => {
    await useSite(await openBuilt(browser, site, join(site, "node_modules/vite")), "site-oldest")
  })

  test("it can be required", async () => {
    const script = 'console.log(require("codemirror-syntax-runs/languages/json").default.id)'
    expect(await node(site, "-e", script)).toBe("json\n")
  })

  test("the command runs", async () => {
    expect(await exec(site, tool(site, "syntax-runs"), "scan", "--outline", "main.ts")).toMatch(
      /function show/,
    )
  })
})
