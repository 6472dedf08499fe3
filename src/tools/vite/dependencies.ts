// The development server bundles a site's dependencies ahead, with a bundler of its own that runs no Vite
// plugin. This tells that step about language files.
import type { DepOptimizationOptions } from "vite"
import { bundledLanguages, specifierOf } from "../bundled.js"
import { formats } from "../definition.js"

/** Gives the module of a language file, or `undefined` for any other file. */
type Compile = (path: string) => Promise<string | undefined>

/** The part of esbuild's plugin interface that is used here. */
interface EsbuildSetup {
  onLoad(
    options: { filter: RegExp; namespace: string },
    load: (file: { path: string }) => Promise<{ contents: string } | undefined>,
  ): void
}

/** All that a compiled language may import. Vite's search misses these, and a late find reloads the page. */
export async function possibleImports(): Promise<string[]> {
  return [...formats.map(format => format.runtime), ...(await bundledLanguages()).map(specifierOf)]
}

/** Compiles the language files that dependencies import, from Vite 8 on. */
export function withRolldown(name: string, compile: Compile): DepOptimizationOptions {
  const load = async (path: string) => {
    const code = await compile(path)
    return code === undefined ? undefined : { code, moduleType: "js" }
  }
  return { rolldownOptions: { plugins: [{ name, load }] } }
}

/** The same up to Vite 7. */
export function withEsbuild(name: string, compile: Compile): DepOptimizationOptions {
  const setup = (build: EsbuildSetup) =>
    build.onLoad({ filter: /./, namespace: "file" }, async ({ path }) => {
      const contents = await compile(path)
      return contents === undefined ? undefined : { contents }
    })
  return { esbuildOptions: { plugins: [{ name, setup }] } }
}
