import { LanguageDescription } from "@codemirror/language"
import { expect, test } from "vitest"
import { chooseLanguage } from "../../../src/editor/choose/choose.js"

const candidates = Object.entries({
  text: { suffixes: [".txt"], mimeTypes: ["text/plain"] },
  c: { suffixes: [".c", ".h"], mimeTypes: ["text/x-csrc"] },
  cpp: { suffixes: [".C", ".h"], mimeTypes: ["text/x-c++hdr"], guess: text => +/^class /m.test(text) / 2 },
  ts: { suffixes: [".ts"] },
  dts: { suffixes: [".d.ts"] },
  cmake: { names: ["CMakeLists.txt", "Find*.c?ake*1"] },
  go: { mimeTypes: ["text/plain?go"] },
  shell: { guess: text => +text.startsWith("#!/bin/sh") },
  greedy: { names: ["*a".repeat(40) + "*b", "(.+)+["] },
}).map(([id, files]) => ({ id, files }))

test.each([
  [{ name: "src/CMakeLists.txt" }, "cmake"],
  [{ name: "C:\\src\\FindZ.cmake.1" }, "cmake"],
  [{ name: "Find/Z.cmake.1" }, undefined],
  [{ name: "MyCMakeLists.txt" }, "text"],
  [{ name: "a.d.ts" }, "dts"],
  [{ name: "a.ts", mimeType: "text/x-csrc" }, "ts"],
  [{ name: "a.c" }, "c"],
  [{ name: "a.C" }, "cpp"],
  [{ name: "A.TS" }, "ts"],
  [{ name: "a.h", text: "int x;" }, "c"],
  [{ name: "a.h", text: "class X {};" }, "cpp"],
  [{ name: "a.h", mimeType: "text/x-c++hdr" }, "cpp"],
  [{ name: "a.go" }, "go"],
  [{ mimeType: "Text/X-CSrc; charset=utf-8", text: "#!/bin/sh" }, "c"],
  [{ name: "run", mimeType: "text/plain", text: "#!/bin/sh\nclass x" }, "shell"],
  [{ name: "notes", mimeType: "text/plain", text: "hello" }, "text"],
  [{ name: "a".repeat(200) }, undefined],
  [{ name: "(.+)+[" }, "greedy"],
  [{}, undefined],
])("%j", (file, id) => {
  expect(chooseLanguage(candidates, file)?.id).toBe(id)
})

test("other packages' descriptions take part", () => {
  const other = LanguageDescription.of({ name: "Ruby", extensions: ["rb"], filename: /^Gemfile$/, load() {} })
  for (const name of ["a.rb", "Gemfile", "app/Gemfile"])
    expect(chooseLanguage([...candidates, other], { name })).toBe(other)
})
