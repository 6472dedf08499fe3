// The tests in this folder use the package as its users do, outside the checkout. This packs it once, and installs
// the tarball once beside the tools in packages.json. Each test then makes a project below that install.
//
// To work on one test, set INSTALL_FOLDER: the install is kept there, and used again until you delete the folder.
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { checkout, exec, manifest, npmInstall, readJson } from "./commands.js"

/** Copies the files as they are now into a repository of their own, so that packing leaves this `dist` alone. */
async function snapshot(source) {
  const files = await exec(checkout, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
  for (const file of files.split("\0"))
    if (file && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(source, file))
  await exec(source, "git", "init", "-q")
  await exec(source, "git", "add", ".")
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"]
  await exec(source, "git", ...settings.flatMap(setting => ["-c", setting]), "commit", "-qm", "Snapshot")
}

async function pack({ scratch, source }) {
  await snapshot(source)
  symlinkSync(join(checkout, "node_modules"), join(source, "node_modules"), "junction")
  // A test sees that this is not packed.
  mkdirSync(join(source, "dist"))
  writeFileSync(join(source, "dist/stale.js"), "")
  await exec(source, "npm", "pack", "--pack-destination", scratch)
}

async function install({ installed, tarball }) {
  const dependencies = {
    [manifest.name]: `file:${tarball}`,
    ...Object.fromEntries(
      Object.keys(manifest.peerDependencies).map(name => [name, manifest.devDependencies[name]]),
    ),
    ...readJson(new URL("packages.json", import.meta.url)),
  }
  mkdirSync(installed, { recursive: true })
  writeFileSync(join(installed, "package.json"), JSON.stringify({ private: true, dependencies }))
  await npmInstall(installed)
}

export default async function setup(project) {
  const kept = process.env.INSTALL_FOLDER
  if (kept) mkdirSync(kept, { recursive: true })
  const scratch = realpathSync(kept || mkdtempSync(join(tmpdir(), "syntax-runs-install-")))
  const paths = {
    scratch,
    source: join(scratch, "source"),
    tarball: join(scratch, `${manifest.name}-${manifest.version}.tgz`),
    installed: join(scratch, "installed"),
  }
  if (!existsSync(paths.tarball)) await pack(paths)
  if (!existsSync(join(paths.installed, "node_modules", manifest.name))) await install(paths)
  project.provide("install", paths)
  return () => {
    if (!kept) rmSync(scratch, { recursive: true, force: true })
  }
}
