// Writes the list in entries.js into package.json.
import fs from "node:fs"
import { entryFields, manifest, manifestFile } from "./build/manifest.js"

fs.writeFileSync(manifestFile, JSON.stringify({ ...manifest, ...entryFields() }, null, 2) + "\n")
