import { mkdirSync, mkdtempSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { afterAll, expect, test } from "vitest"
import { loadBflang } from "../../../src/formats/bflang/index.js"
import { diskFiles } from "../../../src/tools/files.js"
import { definition, errorOf, paint } from "../bflang/bluefish/support.js"

const top = mkdtempSync(join(tmpdir(), "syntax-runs-"))
afterAll(() => rmSync(top, { recursive: true }))
const at = path => join(top, path)

for (const folder of ["lang/parts", "lang-private"]) mkdirSync(at(folder), { recursive: true })
for (const file of ["lang/parts/x", "lang/..x", "lang/huge", "lang-private/x"])
  writeFileSync(at(file), '<element pattern="a" highlight="A"/>')
truncateSync(at("lang/huge"), 1e7)
symlinkSync(at("lang/parts/x"), at("lang/inside"))
symlinkSync(at("lang-private/x"), at("lang/outside"))
symlinkSync(at("lang-private"), at("lang/door"))
symlinkSync(at("lang"), at("alias"))

function load(name, options, folder = "lang") {
  writeFileSync(at("lang/main"), definition("&x;", { doctype: `<!ENTITY x SYSTEM "${name}">` }))
  const { content, file, include, files } = diskFiles(at(`${folder}/main`), options)
  return { painted: paint(loadBflang(content, { file, include }), "a"), files }
}

test.each(["parts/x", "..x", "inside", "parts/../inside"])("%s is in the folder", name => {
  expect(load(name)).toEqual({ painted: "«A a»", files: [at("lang/main"), at(`lang/${name}`)] })
  expect(load(name, {}, "alias").painted).toBe("«A a»")
})

test.each(["../lang-private/x", at("lang-private/x"), "outside", "door/x"])(
  "way out %# is closed unless allowed",
  name => {
    expect(errorOf(() => load(name))).toMatchObject({
      line: 3,
      reason: expect.stringContaining("outside the"),
    })
    expect(load(name, { allowOutside: true }).painted).toBe("«A a»")
  },
)

test.each([
  ["../absent", "outside the definition's folder"],
  ["absent", "There is no such file"],
  ["parts", "It is a folder"],
  ["huge", "larger than the limit"],
])("%s is refused: %s", (name, reason) => expect(errorOf(() => load(name)).reason).toContain(reason))

test("a missing definition is a LanguageError", () => {
  expect(errorOf(() => diskFiles(at("absent"))).reason).toContain("There is no such file")
})
