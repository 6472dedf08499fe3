import { execFile } from "node:child_process"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"

export const checkout = fileURLToPath(new URL("../../..", import.meta.url))
export const readJson = path => JSON.parse(readFileSync(path, "utf8"))
export const manifest = readJson(join(checkout, "package.json"))

/** The peers that npm installs with the package, and Vite. */
export const peers = Object.keys(manifest.peerDependencies).filter(
  name => name === "vite" || !manifest.peerDependenciesMeta[name]?.optional,
)

/** The environment, less what npm and the test runner set for this run, which must not steer the installs. */
export const env = Object.fromEntries(
  Object.entries({ ...process.env, NO_COLOR: "1" }).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_ENV|GIT_(DIR|INDEX))/.test(name),
  ),
)

/** Runs a command and gives its standard output. It throws if the command fails. */
export async function exec(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 1 << 26 })).stdout
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error })
  }
}

export const node = (cwd, ...args) => exec(cwd, process.execPath, ...args)
export const npmInstall = cwd => exec(cwd, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund")

/** The path of a command that is installed in a folder. */
export const tool = (folder, name) => join(folder, "node_modules/.bin", name)
