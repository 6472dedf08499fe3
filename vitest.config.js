import { defineConfig } from "vitest/config"
import { fromSource } from "./demo/from-source.js"

const installTests = "test/package/install/*.test.js"

/**
 * What `npm run test:quick` leaves out, besides the installs, to stay under a minute: tests that start a browser or
 * a process, and those that work through large or random inputs.
 */
const slowTests = [
  "test/browser/**/*.test.js",
  "test/package/*.test.js",
  "test/tools/{cli,process,vite}.test.js",
  "test/**/{bundled,fuzz,incremental,limits,memory,robust,runaways,work}.test.js",
  "test/match/dfa/regex.test.js",
  "test/formats/bflang/runs-dialect/scan.test.js",
  "test/formats/code/{formats,function-scan,hooks,lines,module,properties,recolor}.test.js",
  "test/formats/codeless/{far-failures,files}.test.js",
  "test/formats/states/{nesting,rules}.test.js",
  "test/match/backtrack/pcre.test.js",
  "test/editor/{tree/nesting,typing/comments,uses/uses}.test.js",
  "test/languages/markdown.test.js",
  "test/runs/layout/languages.test.js",
  "test/formats/textmate/{colors,languages}.test.js",
]

const project = (name, test) => ({ extends: true, test: { name, ...test } })

export default defineConfig({
  // Tests and the demo's examples import the package by its public names.
  plugins: [fromSource()],
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    projects: [
      project("quick", { include: ["test/**/*.test.{js,ts}"], exclude: [installTests, ...slowTests] }),
      project("slow", { include: slowTests, globalSetup: "test/browser/unpack.js" }),
      project("install", {
        include: [installTests],
        globalSetup: ["test/browser/unpack.js", "test/package/install/setup.js"],
        testTimeout: 900_000,
        hookTimeout: 900_000,
      }),
    ],
  },
})
