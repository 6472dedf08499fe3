import { createRequire } from "node:module"
import { dirname, join } from "node:path"

/** The path of one of this package's own files. It goes by the package's name, as bundling moves this code. */
export function packageFile(path: string): string {
  const manifest = createRequire(import.meta.url).resolve("codemirror-syntax-runs/package.json")
  return join(dirname(manifest), path)
}
