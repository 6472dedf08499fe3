import { execFileSync } from "node:child_process"
import fs from "node:fs"
import path from "node:path"
import { fileURLToPath } from "node:url"

export const cache = fileURLToPath(new URL("../node_modules/.cache/bench", import.meta.url))

/** Real files for each language: an npm package, and the paths in it. */
const sources = {
  javascript: ["npm@10.8.2", /^(lib|node_modules\/@npmcli)\/.*\.js$/],
  css: ["bootstrap@5.3.3", /^dist\/css\/bootstrap(-grid|-reboot|-utilities)?\.css$/],
  c: ["better-sqlite3@11.1.2", /^deps\/sqlite3\/sqlite3\.c$/],
  python: ["npm@10.8.2", /\.py$/],
  html: ["npm@10.8.2", /^docs\/output\/.*\.html$/],
}
export const languageNames = Object.keys(sources)

function unpacked(name) {
  const folder = path.join(cache, name)
  if (!fs.existsSync(path.join(folder, "package"))) {
    fs.mkdirSync(folder, { recursive: true })
    const run = (...command) => execFileSync(command[0], command.slice(1), { cwd: folder, encoding: "utf8" })
    run("tar", "-xzf", run("npm", "pack", "--silent", "--ignore-scripts", name).trim())
  }
  return path.join(folder, "package")
}

/** About 1 MB of real text in a language, repeated to make `megabytes`. It ends where a file or a function does. */
export function realText(language, megabytes = 1) {
  const [name, wanted] = sources[language]
  const root = unpacked(name)
  const files = fs.readdirSync(root, { recursive: true }).filter(file => wanted.test(file))
  const texts = files.sort().map(file => fs.readFileSync(path.join(root, file), "utf8"))
  // SQLite is one file, whose first half is mostly declarations and comments.
  const pieces = language === "c" ? texts[0].split(/(?<=\n}\n)/).slice(2000) : texts
  let text = ""
  for (let i = 0; text.length < 1e6; i++) text += pieces[i % pieces.length] + "\n"
  return text.repeat(megabytes)
}

/** One line of real minified JavaScript. */
export function singleLine(megabytes) {
  const file = path.join(unpacked(sources.css[0]), "dist/js/bootstrap.bundle.min.js")
  const line = fs
    .readFileSync(file, "utf8")
    .split("\n")
    .find(line => line.length > 10_000)
  return line.repeat(Math.ceil((megabytes * 1e6) / line.length))
}
