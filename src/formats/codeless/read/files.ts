import { quote } from "../../io/source.js"
import type { CodelessDefinition } from "../definition.js"
import type { Sections } from "./sections.js"

/** The files that a module is for. Its preferred suffix comes first. */
export function readFileTypes({ top, suffixes: entries }: Sections): CodelessDefinition["files"] {
  const preferred = top.text("BBLMPreferredFilenameExtension")
  const suffixes = new Set(preferred ? [preferred.replace(/^\.?/, ".")] : [])
  const headerSuffixes = new Set<string>()
  const names = new Set(top.texts("BBLMFileNamesToMatch"))
  for (const entry of entries) {
    let suffix = entry.text("BBLMLanguageSuffix")
    if (!suffix) {
      entry.warn(entry.place, 'This entry has an empty "BBLMLanguageSuffix", or none. It is passed over.')
      continue
    }
    if (!suffix.startsWith(".")) {
      // Taken as written, "pp" would claim "main.cpp". But "Makefile" and "_test.go" are meant that way.
      const name = suffix.includes(".") ? suffix.replace(/^\*?/, "*") : suffix
      names.add(name)
      const readings = `the suffix ${quote("." + suffix)} and as the file name ${quote(name)}`
      entry.warn(
        entry.value("BBLMLanguageSuffix")!.place,
        `This suffix lacks its dot. It is read as ${readings}.`,
      )
      suffix = "." + suffix
    }
    suffixes.add(suffix)
    if (entry.boolean("BBLMIsHeaderKind")) headerSuffixes.add(suffix)
  }
  return { suffixes: [...suffixes], headerSuffixes: [...headerSuffixes], names: [...names] }
}
