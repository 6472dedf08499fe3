import fs from "node:fs"
import os from "node:os"
import path from "node:path"
import { fileURLToPath } from "node:url"
import { afterAll, describe, expect, test } from "vitest"
import { compileToModule } from "../../../../src/formats/bflang/compile.js"
import { readDefinition } from "../../../../src/formats/bflang/definition.js"
import { loadBflang } from "../../../../src/formats/bflang/index.js"
import { LanguageError } from "../../../../src/index.js"
import { contextIn, offeredIn, bracketed, source } from "./support.js"

const runtime = fileURLToPath(new URL("../../../../src/formats/bflang/compiled.ts", import.meta.url))
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "compiled-"))
afterAll(() => fs.rmSync(folder, { recursive: true }))

const compile = (text, options) => compileToModule(readDefinition(text), { runtime, ...options })
const save = (name, code) => fs.writeFileSync(path.join(folder, name), code)
async function load(name, code) {
  save(name, code)
  return (await import(path.join(folder, name))).default
}

describe("the compiled form", () => {
  test("scans as the definition does, in Bluefish's dialect too", async () => {
    const text = `<bflang name="B" version="2.0"><header/><definition><context symbols=" ">
      <element pattern="if" highlight="keyword"/></context></definition></bflang>`
    const module = await load("bluefish.js", compile(text).code)
    expect(bracketed(module, "if iff")).toBe("[keyword if] iff")
    expect(bracketed(module, "if iff")).toBe(bracketed(loadBflang(text), "if iff"))
  })

  test("holds a long grammar as JSON", async () => {
    const words = Array.from({ length: 12_000 }, (_, i) => "w" + i).join(" ")
    const { code } = compile(source(`<autocomplete>${words}</autocomplete><words highlight="atom">a</words>`))
    expect(code).toContain("JSON.parse(")
    const module = await load("long.js", code)
    expect([bracketed(module, "a b"), offeredIn(module, "|").length]).toEqual(["[atom a] b", 12_001])
  })

  test.each([
    ["", `<element text="a"/>`],
    ["", `<element pattern="a+" matches="same"/>`],
    ["Embedding", `<element text="a"><context embed="css" ends="line"/></element>`],
    ["References", `<autocomplete string="a"><reference>A</reference></autocomplete>`],
  ])("imports %j beside its tables for %s", (part, rules) => {
    const { code } = compile(source(rules), { embeddable: [{ names: ["css"], specifier: "./css.js" }] })
    expect(/^import \{ packedLanguage, packedTable,? (\w*) ?\}/.exec(code)[1]).toBe(part)
  })

  test("keeps options switchable and names inert", async () => {
    const name = "</script>`${x}\u2028'\\"
    const text = source(`<words class="new" highlight="keyword">let</words>`, {
      name: name.replace("<", "&lt;"),
      header: `<option name="new"/>`,
    })
    const { code } = compile(text)
    const module = await load("options.js", code)
    expect(code).not.toContain("</script")
    expect(module.name).toBe(name)
    expect([module, module.withOptions({ new: true })].map(one => bracketed(one, "let"))).toEqual([
      "let",
      "[keyword let]",
    ])
  })

  test("loads reference texts on first use", async () => {
    const text = source(
      `<autocomplete string="open"><reference>Opens a <b>file</b>.</reference></autocomplete>`,
    )
    const { code, references } = compile(text, { referencesSpecifier: "./texts.js" })
    expect(code).not.toContain("Opens")
    const context = contextIn(await load("main.js", code), "|")
    save("texts.js", references)
    expect(await context.completions()[0].reference()).toBe("Opens a <b>file</b>.")
    expect(context.referenceFor("open")()).toBe("Opens a <b>file</b>.")
  })

  test("imports the languages that it names, and warns of unknown ones", async () => {
    save("inner.js", compile(source(`<words highlight="atom">red</words>`)).code)
    const outer = source("", { root: `embed="css"` })
    const module = await load(
      "outer.js",
      compile(outer, { embeddable: [{ names: ["css"], specifier: "./inner.js" }] }).code,
    )
    expect(bracketed(module, "red")).toBe("[atom red]")
    const warnings = []
    compile(outer, { onWarning: ({ message }) => warnings.push(message) })
    expect(warnings).toEqual([expect.stringContaining('No language is named "css"')])
  })

  test("refuses another format version, and a table that is too big", async () => {
    const { code } = compile(source(""))
    await expect(load("future.js", code.replace(/packedLanguage\(\d+/, "packedLanguage(99"))).rejects.toThrow(
      /format 99/,
    )
    expect(() => compile(source(`<element pattern="(a|b)*a(a|b){30}"/>`))).toThrow(LanguageError)
  })
})
