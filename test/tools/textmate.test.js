import { expect, test } from "vitest"
import { inFolder, run } from "./run.js"

const grammar = (scopeName, patterns, rest) => JSON.stringify({ scopeName, patterns, ...rest }, null, 1)
const files = {
  "a.tmLanguage.json": grammar("source.a", [{ match: "if", name: "keyword" }, { include: "source.b" }]),
  "b.tmLanguage.json": grammar("source.b", [{ match: "\\d", name: "constant.numeric" }]),
  "a.txt": "if 1",
}

test("check finds what a scan may never come to", async () => {
  const repository = {
    unused: { match: "(" },
    slow: { match: "(a+)+b" },
    loop: { patterns: [{ include: "#loop" }, { include: "#nothing" }] },
    endless: { begin: "a" },
  }
  inFolder({
    "bad.json": grammar("source.bad", [], { repository }),
    "broken.tmLanguage": "<plist>",
    ...files,
  })
  const { code, stdout } = await run(["check", "bad.json"])
  expect(code).toBe(0)
  expect(stdout.match(/^bad.*/gm)).toEqual([
    expect.stringMatching(
      /^bad.json:1:1: warning: The grammar beside this one is left out: broken.tmLanguage:1:8/,
    ),
    expect.stringMatching(/^bad.json:6:13: warning: The "match" of the rule repository.unused .* is faulty/),
    expect.stringMatching(/^bad.json:9:13: .* can run away, as on "a" many times/),
    expect.stringMatching(/^bad.json:11:11: .* includes itself/),
    expect.stringMatching(/^bad.json:17:17: .* names "#nothing"/),
    expect.stringMatching(/^bad.json:21:14: .* has no "end"/),
  ])
  expect((await run(["check", "broken.tmLanguage"])).code).toBe(1)
})

test("scan and test take a grammar, with those beside it", async () => {
  inFolder({ ...files, "a.sample": "x if 1\n# ^^ keyword\n#    ^ number\n" })
  expect((await run(["scan", "--runs", "a.tmLanguage.json", "a.txt"])).stdout).toMatch(
    /keyword +"if"\n.*number +"1"/,
  )
  expect(await run(["test", "a.tmLanguage.json", "a.sample"])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("2 assertions"),
  })
})

test("a .plist may be a grammar, and an installed grammar fills its includes or serves by name", async () => {
  inFolder({
    "a.plist": '{ scopeName = "source.a"; patterns = ({ include = "source.lua"; }); }',
    "a.lua": "return",
  })
  for (const language of [["a.plist"], ["lua"], []])
    expect((await run(["scan", "--runs", ...language, "a.lua"])).stdout).toMatch(/controlKeyword +"return"/)
  expect(await run(["check", "lua"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("no file of its own"),
  })
})

test("html takes a theme", async () => {
  const theme = {
    colors: { "editor.background": "#000", "editor.foreground": "#eee" },
    tokenColors: [{ scope: "keyword", settings: { foreground: "#f00" } }],
  }
  inFolder({ ...files, "theme.json": JSON.stringify(theme), "a.py": "if" })
  expect((await run(["html", "--theme", "theme.json", "a.tmLanguage.json", "a.txt"])).stdout).toBe(
    '<pre class="syntax-runs" data-language="a" style="background-color: #000; color: #eee"><code><span style="color: #f00">if</span><span style="color: #eee"> 1</span></code></pre>\n',
  )
  expect((await run(["html", "--theme", "theme.json", "a.py"])).stdout).toContain(
    '<span style="color: #f00">if</span>',
  )
  expect(await run(["html", "--theme", "theme.json", "bflang2", "a.txt"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("needs a TextMate grammar"),
  })
})

test("compile takes in only the grammars that are included, and names the missing", async () => {
  inFolder({
    ...files,
    "c.tmLanguage.json": grammar("source.c", [{ include: "source.b" }, { include: "source.none" }]),
  })
  const { stdout, stderr } = await run(["compile", "c.tmLanguage.json"])
  expect(stdout).toContain("constant.numeric")
  expect(stdout).not.toContain("source.a")
  expect(stderr).toContain('It includes "source.none", which will be left out')
})
