import { defineConfig } from "vite"
import { fromSource } from "./from-source.js"

export default defineConfig({
  root: import.meta.dirname,
  base: "./",
  plugins: [fromSource()],
  // Older targets would have `light-dark()` rewritten, which breaks the theme switch for the editors' styles.
  build: {
    target: "es2022",
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    chunkSizeWarningLimit: 1000,
  },
})
