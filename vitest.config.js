import { defineConfig } from "vitest/config"
import { fromSource } from "./demo/from-source.js"

export default defineConfig({
  // The demo's examples import the package by its public names.
  plugins: [fromSource()],
  test: {
    include: ["test/**/*.test.{js,ts}"],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    globalSetup: "test/browser/unpack.js",
  },
})
