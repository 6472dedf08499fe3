import { expect, test } from "vitest"
import { checkout, exec, tool } from "./commands.js"
import { entryNames, project } from "./project.js"

// The plugin's types are Vite's, which need newer settings than some of these.
const imports = entryNames()
  .filter(name => !name.endsWith("/vite"))
  .map((name, index) => `export * as entry${index} from "${name}"`)

const program = `/// <reference types="codemirror-syntax-runs/vite/client" />
  import { EditorState } from "@codemirror/state"
  import { outline, syntaxRuns } from "codemirror-syntax-runs"
  import json from "codemirror-syntax-runs/languages/json"
  import own from "./own.bflang2"
  ${imports.join("\n")}

  outline(EditorState.create({ extensions: [syntaxRuns(json), syntaxRuns(own)] }))
  // @ts-expect-error The types are there, and are not \`any\`.
  syntaxRuns(json.id)`

test.each([
  ["node10", "commonjs", { module: "commonjs", moduleResolution: "node10", ignoreDeprecations: "6.0" }],
  ["node16", "commonjs", { module: "node16" }],
  ["node16", "module", { module: "node16" }],
  ["bundler", "module", { module: "preserve" }],
])("with resolution %s in a %s project for ES2020, every entry has sound types", async (_, type, options) => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "ES2020",
    skipLibCheck: false,
    types: [],
    ...options,
  }
  const folder = project({ "main.ts": program, "tsconfig.json": JSON.stringify({ compilerOptions }) }, type)
  expect(await exec(folder, tool(checkout, "tsc"))).toBe("")
})

test("to the types too, a module of one copy suits the other", async () => {
  const use = other => `import { syntaxRuns } from "codemirror-syntax-runs"
    import json from "codemirror-syntax-runs/languages/json"
    export const language = json
    export const load = async () => void syntaxRuns((await import("./${other}")).language)`
  const compilerOptions = { strict: true, noEmit: true, module: "node16", skipLibCheck: true, types: [] }
  const folder = project({
    "a.mts": use("b.cjs"),
    "b.cts": use("a.mjs"),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  })
  expect(await exec(folder, tool(checkout, "tsc"))).toBe("")
})
