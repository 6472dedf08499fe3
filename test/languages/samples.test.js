import { readdirSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { expect, test } from "vitest"
import { run } from "../tools/run.js"

const folder = fileURLToPath(new URL("../../languages/", import.meta.url))
const files = readdirSync(folder, { recursive: true }).map(path => path.replaceAll("\\", "/"))
const names = files.flatMap(path => /^([^/]+)\.bflang2$/.exec(path)?.[1] ?? [])
const samples = files.filter(path => path.startsWith("samples/"))
const languageOf = sample => /^samples\/([^.]*)/.exec(sample)[1]

test.each(names)("the samples of %s hold", async name => {
  const own = samples.filter(sample => languageOf(sample) === name)
  expect(own, `languages/samples/${name}.*`).not.toEqual([])
  const { code, stdout, stderr } = await run(["test", name, ...own.map(sample => folder + sample)])
  expect(code, stdout + stderr).toBe(0)
  expect(stderr).toBe("")
})

test("each sample is named after a bundled language", () => {
  expect(samples.filter(sample => !names.includes(languageOf(sample)))).toEqual([])
})
