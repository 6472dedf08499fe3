// The executable as a process, with streams that fail.
import { spawn, spawnSync } from "node:child_process"
import { once } from "node:events"
import { existsSync, symlinkSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { expect, test } from "vitest"
import { runsDialect } from "./definitions.js"
import { inFolder, run } from "./run.js"

const bin = fileURLToPath(new URL("../../dist/tools/cli/bin.js", import.meta.url))
const passing = "1\n// <- number\n"
const failing = "let a\n// <- string\n"

/** The exit code of a command whose "stdout" or "stderr" nobody reads. */
async function codeWithClosed(stream, args) {
  const child = spawn(process.execPath, [bin, ...args])
  child[stream].destroy()
  const [code] = await once(child, "exit")
  return code
}

test("samples that fail give exit code 1, though the reader stops early", async () => {
  inFolder({ "samples/a.js": failing.repeat(1000), "samples/b.py": "pass\n# <- keyword\n" })
  expect(await codeWithClosed("stdout", ["test", "samples"])).toBe(1)
})

test("a warning that nobody reads is no failure", async () => {
  inFolder({ "odd.bflang2": runsDialect('<element text="a" colour="red"/>') })
  expect((await run(["compile", "odd.bflang2"])).stderr).toContain("warning")
  expect(await codeWithClosed("stderr", ["compile", "odd.bflang2", "-o", "odd.js"])).toBe(0)
  expect(existsSync("odd.js")).toBe(true)
})

test.runIf(existsSync("/dev/full"))("a full disk is reported in one line", () => {
  inFolder({ "a.js": passing })
  const result = spawnSync("sh", ["-c", '"$0" "$1" html a.js >/dev/full', process.execPath, bin])
  expect(String(result.stderr)).toBe("syntax-runs: Cannot write to standard output: The disk is full.\n")
  expect(result.status).toBe(2)
})

test("in a folder, a link to a file counts and a link to a folder is passed over", async () => {
  inFolder({ "samples/a.js": passing })
  symlinkSync("a.js", "samples/b.js")
  symlinkSync(".", "samples/loop")
  expect(await run(["test", "samples"])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("2 passed"),
  })
})

test.each([
  ["samples/*.js", "2 passed, 0 failed"],
  ["samples/**", "2 passed, 1 failed"],
  ["samples/{a,deep/c}.js", "1 passed, 1 failed"],
  ["samples/[id].js", "1 passed, 0 failed"],
])("the glob %s gives %s", async (glob, summary) => {
  inFolder({ "samples/a.js": passing, "samples/[id].js": passing, "samples/deep/c.js": failing })
  expect((await run(["test", glob])).stdout).toContain(summary)
})

test("a glob that matches nothing is misuse", async () => {
  inFolder({})
  expect(await run(["check", "*.bflang2"])).toMatchObject({
    code: 2,
    stderr: "syntax-runs: No file matches *.bflang2.\n",
  })
})
