import fs from "node:fs"
import path from "node:path"
import { fileURLToPath } from "node:url"

/** The absolute path of a file of the project. */
export const inProject = (...parts) => path.join(fileURLToPath(new URL("../..", import.meta.url)), ...parts)

/** The paths of all files below a folder, from that folder and with "/" on every system. */
export function filesBelow(folder) {
  if (!fs.existsSync(folder)) return []
  return fs
    .readdirSync(folder, { recursive: true })
    .filter(name => fs.statSync(path.join(folder, name)).isFile())
    .map(name => name.replaceAll(path.sep, "/"))
}

/** Leaves an unchanged file alone, so that a watcher sees only real changes. */
export function writeIfChanged(file, text) {
  if (fs.existsSync(file) && fs.readFileSync(file, "utf8") === text) return
  fs.mkdirSync(path.dirname(file), { recursive: true })
  fs.writeFileSync(file, text)
}

/** Makes a folder hold just these files, which are a map from path to text. */
export function replaceFiles(folder, files) {
  for (const [name, text] of files) writeIfChanged(path.join(folder, name), text)
  for (const name of filesBelow(folder)) if (!files.has(name)) fs.rmSync(path.join(folder, name))
}
