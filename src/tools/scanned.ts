import type { LanguageModule } from "../module/module.js"
import type { DocumentRuns } from "../runs/document-runs.js"
import { scanString } from "../runs/runs.js"

/** Scans a whole text and reads the result at once. What a language would wait for stays plain. */
export function readScanned<T>(module: LanguageModule, text: string, read: (runs: DocumentRuns) => T): T {
  const runs = scanString(module, text)
  try {
    return read(runs)
  } finally {
    runs.close()
  }
}

/** The same, after waiting for all that comes late, such as the language of a Markdown fence. */
export async function readSettled<T>(
  module: LanguageModule,
  text: string,
  read: (runs: DocumentRuns) => T | Promise<T>,
): Promise<T> {
  const runs = scanString(module, text)
  try {
    for (let waits = runs.waits(); waits.length; waits = runs.waits()) {
      await Promise.all(waits.map(wait => wait.done))
      runs.scanTo(text.length)
    }
    return await read(runs)
  } finally {
    runs.close()
  }
}
