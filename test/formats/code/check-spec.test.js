import { expect, test } from "vitest"
import { lineModule, recolorModule, runModule } from "../../../src/formats/code/index.js"
import { syntaxRuns } from "../../../src/index.js"

const hook = () => {}
const styles = [
  more => runModule({ id: "m", calculateRuns: hook, ...more }),
  more => recolorModule({ id: "m", recolorRange: hook, ...more }),
  more => lineModule({ id: "m", syntaxInfoForLineFragment: hook, ...more }),
]

test.each([
  [{ outlineKinds: { task: { label: "Task" } } }, "`outlineKinds` must be an array, but is of type object"],
  [{ outlineKinds: [{ label: "Task" }] }, "`outlineKinds[0].name` must be a string, but is missing"],
  [
    { outlineKinds: [{ name: "a", badge: { letter: 1 } }] },
    "`outlineKinds[0].badge.letter` must be a string",
  ],
  [{ kinds: ["comment", null] }, "`kinds[1]` must be an object, but is null"],
  [{ files: { suffixes: ".c" } }, "`files.suffixes` must be an array, but is of type string"],
  [{ keywords: ["if"] }, "`keywords` must be an object, but is an array"],
  [{ keywordPatterns: { number: "\\d+" } }, "`keywordPatterns.number` must be a regular expression"],
  [{ comments: { block: ["/*", "*/"] } }, "`comments.block` must be an object"],
  [{ spellable: ["comment"] }, "`spellable` must be an object"],
  [{ documentData: {} }, "`documentData.create` must be a function, but is missing"],
  [{ scanFunctions: true }, "`scanFunctions` must be a function"],
])("%j is refused at once", (more, message) => {
  for (const make of styles) {
    expect(() => make(more)).toThrow(TypeError)
    expect(() => make(more)).toThrow(`In the module "m", ${message}`)
  }
})

test("a spec may leave keys undefined, and have keys of its own", () => {
  for (const make of styles) expect(make({ aliases: undefined, helper: 1 }).id).toBe("m")
})

test("a plain module whose list is no array is refused when an editor is given it", () => {
  const module = { id: "m", name: "M", kinds: [{ name: "plain" }], scan: hook, outlineKinds: {} }
  expect(() => syntaxRuns(module)).toThrow('In the module "m", `outlineKinds` must be an array')
})
