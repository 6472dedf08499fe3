import { expect, test } from "vitest"
import { inFolder, run } from "./run.js"

const htmlOf = (bytes, ...flags) => {
  inFolder({ "a.py": Buffer.from(bytes) })
  return run(["html", ...flags, "a.py"])
}
const russian = [0x23, 0x20, 0xe4, 0xe0]

test.each([
  ["windows-1251", russian, "# да"],
  ["Shift_JIS", [0x23, 0x20, 0x95, 0x5c], "# 表"],
  ["latin-1", [0x23, 0x20, 0xc3, 0xa9, 0x80], "# Ã©€"],
  ["MacRoman", [0x23, 0x20, 0x8e], "# é"],
  ["utf-16be", [0x65, 0xe5], "日"],
  ["windows-1251", Buffer.from("\uFEFF# é"), "# é"],
])("--encoding %s reads %j as %s", async (encoding, bytes, text) => {
  expect(await htmlOf(bytes, "--encoding", encoding)).toEqual({
    code: 0,
    stdout: expect.stringContaining(`>${text}<`),
    stderr: "",
  })
})

test("a guess names the encoding that was used, and the flag", async () => {
  const { code, stderr } = await htmlOf(russian)
  expect(code).toBe(0)
  expect(stderr).toMatch(/a\.py:1:3: .*Windows-1252.*--encoding/)
})

test.each([
  "# -*- coding: cp1251 -*-\n",
  "#!/usr/bin/python\n# vim: set fileencoding=windows-1251 :\n",
  '@charset "windows-1251";\n',
  "<html>\n<head>\n<meta charset=windows-1251>\n",
])("a source that starts with %j needs no flag", async head => {
  const { stdout, stderr } = await htmlOf([...Buffer.from(head), ...russian])
  expect([stdout, stderr]).toEqual([expect.stringContaining("# да"), ""])
})

test.each(["# coding: utf-8\n", "# coding: klingon\n", "encoding=cp1251\n", "\n\n# coding: cp1251\n"])(
  "a source that starts with %j is still guessed at",
  async head => expect((await htmlOf([...Buffer.from(head), ...russian])).stderr).toContain("--encoding"),
)

test("bytes that fit no guess, or not the named encoding, are an error with their place", async () => {
  const mixed = [...Buffer.from("# é\n"), ...russian]
  for (const flags of [[], ["--encoding", "utf-8"]]) {
    const { code, stderr } = await run(["html", "python", "-", ...flags], { stdin: mixed })
    expect([code, stderr]).toEqual([1, expect.stringMatching(/:2:3: .*not UTF-8.*--encoding/)])
  }
})

test("an unknown encoding is a misuse", async () => {
  const { code, stderr } = await htmlOf(russian, "--encoding", "klingon")
  expect([code, stderr]).toEqual([2, expect.stringContaining('--encoding "klingon" is unknown')])
})

test("--language chooses among the languages of a bundle", async () => {
  const language = code =>
    `{ BBLMLanguageDisplayName = ${code}; BBLMLanguageCode = ${code}; BBLMColorsSyntax = YES; }`
  inFolder({ "Info.plist": `{ com.barebones.bblminfo = (${language("One1")}, ${language("Two2")}); }` })
  const { stdout, stderr } = await run(["html", "Info.plist", "-", "--language", "two2"], { stdin: "x" })
  expect([stdout, stderr]).toEqual([expect.stringContaining('data-language="Two2"'), ""])
})
