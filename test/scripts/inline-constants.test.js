import ts from "typescript"
import { expect, it } from "vitest"
import { inlineConstants } from "../../scripts/inline-constants.js"

const constants =
  "export const BITS = 4, SIZE = 1 << BITS, LEAVE = -SIZE, ENDLESS = 1 / 0; export let count = 0"

/** Compiles a line that can use `constants`, and gives its JavaScript. */
function compiled(line) {
  const files = {
    "/constants.ts": constants,
    "/main.ts": `import { BITS, count, ENDLESS, LEAVE, SIZE as LENGTH } from "./constants"\nimport * as all from "./constants"\n${line}`,
  }
  const options = { target: ts.ScriptTarget.ES2022, noLib: true, types: [], verbatimModuleSyntax: true }
  const program = ts.createProgram(Object.keys(files), options, {
    ...ts.createCompilerHost(options),
    fileExists: name => name in files,
    directoryExists: () => true,
    getSourceFile: (name, target) => ts.createSourceFile(name, files[name], target, true),
  })
  let output
  const before = [inlineConstants(program.getTypeChecker())]
  program.emit(program.getSourceFile("/main.ts"), (_, text) => (output = text), undefined, false, { before })
  return output.split("\n")[2]
}

it.each([
  ["f(LENGTH / 2)", "f(16 /* LENGTH */ / 2);"],
  ["f(1 - LEAVE)", "f(1 - (-16) /* LEAVE */);"],
  ["f({ [BITS]: BITS })", "f({ [4 /* BITS */]: 4 /* BITS */ });"],
])("writes the value into %s", (line, expected) => {
  expect(compiled(line)).toBe(expected)
})

it.each([
  "f(count, ENDLESS);",
  "f({ BITS }, other.BITS);",
  "f(BITS => BITS);",
  "const { BITS: bits } = all;",
  "export { BITS };",
])("leaves %s as it is", line => {
  expect(compiled(line)).toBe(line)
})
