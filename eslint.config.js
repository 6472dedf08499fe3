import js from "@eslint/js"
import { defineConfig } from "eslint/config"
import globals from "globals"
import ts from "typescript-eslint"

/** Forbids the files of one layer to import from the layers above it. */
const layer = (folder, above) => ({
  files: [`src/${folder}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      { patterns: [{ regex: `^(\\.\\./)+(${above.join("|")})/`, message: "Imports point one way." }] },
    ],
  },
})

export default defineConfig(
  { ignores: ["**/dist", ".cache", "languages/**", "test/fixtures", "demo/examples/*.sample.*"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ["src/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "no-restricted-syntax": [
        "error",
        { selector: "PrivateIdentifier", message: "Mark a member with `private`." },
      ],
    },
  },
  layer("util", ["module", "match", "runs", "formats", "editor", "tools"]),
  layer("module", ["match", "runs", "formats", "editor", "tools"]),
  layer("match", ["runs", "formats", "editor", "tools"]),
  layer("runs", ["match", "formats", "editor", "tools"]),
  layer("formats", ["editor", "tools"]),
  layer("editor", ["match", "formats", "tools"]),
)
