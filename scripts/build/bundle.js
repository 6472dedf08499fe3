// Bundles with Rolldown. Each function gives a map from a path in `dist` to its text.
import fs from "node:fs"
import path from "node:path"
import { rolldown } from "rolldown"
import { command, entries, internalEntries } from "../entries.js"
import { inProject } from "./files.js"
import { manifest } from "./manifest.js"

const endings = { esm: "js", cjs: "cjs" }

/** Whether an import names another package. */
export const isPackage = id => !id.startsWith(".") && !id.startsWith("\0") && !path.isAbsolute(id)

/** Dependencies that cannot be required. They alone are bundled, and only into the CommonJS build. */
const esmOnly = ["oniguruma-parser"].filter(name => name in manifest.dependencies)

/** The licences of the dependencies that are bundled. */
export function licences() {
  const textOf = name => fs.readFileSync(inProject("node_modules", name, "LICENSE"), "utf8")
  return new Map(esmOnly.map(name => [`licenses/${name}.txt`, textOf(name)]))
}

/**
 * The chunks that an editor loads. Each takes the sources that match, and all that they import, unless an
 * earlier chunk has it. Rolldown splits the rest by which entries use it.
 *
 * Few chunks mean few requests for a page without a bundler. A page with one drops a whole chunk that it does
 * not use, and from the others each unused statement that is free of side effects.
 */
const chunks = {
  // The list of languages needs `variants.ts` too, and must not bring the scanner for it.
  module: /^(util\/|module\/|formats\/common\/variants\.ts$)/,
  runs: /^runs\//,
  editor: /^editor\/core\/support\.ts$/,
  features: /^index\.ts$/,
  scanner: /^formats\/bflang\/module\.ts$/,
  compiled: /^formats\/bflang\/compiled\.ts$/,
}

const sourceName = id => path.relative(inProject("src"), id).replaceAll(path.sep, "/")

const groups = Object.entries(chunks).map(([name, pattern], index, all) => ({
  name,
  test: id => pattern.test(sourceName(id)),
  priority: all.length - index,
}))

async function generate(inputOptions, format, outputOptions) {
  const bundle = await rolldown({
    cwd: inProject(),
    // A warning, such as one of an import that is not found, fails the build.
    onLog: (level, log, handle) => handle(level === "warn" ? "error" : level, log),
    checks: { pluginTimings: false },
    ...inputOptions,
  })
  try {
    const { output } = await bundle.generate({
      dir: inProject("dist"),
      format,
      entryFileNames: `[name].${endings[format]}`,
      chunkFileNames: `chunks/[name].${endings[format]}`,
      exports: "named",
      minifyInternalExports: false,
      ...outputOptions,
    })
    return new Map(output.map(file => [file.fileName, file.code ?? file.source]))
  } finally {
    await bundle.close()
  }
}

/** Bundles `src` as "esm" or "cjs". The source maps point into `src`, which is published too. */
export function bundleSources(format) {
  const names = [...Object.values(entries), ...internalEntries, ...(format === "esm" ? [command] : [])]
  const options = {
    input: Object.fromEntries(names.map(name => [name, `src/${name}.ts`])),
    external: id => isPackage(id) && !(format === "cjs" && esmOnly.includes(id.split("/")[0])),
    transform: { target: "es2022" },
    optimization: { inlineConst: { mode: "all", pass: 3 } },
  }
  return generate(options, format, {
    codeSplitting: { groups },
    sourcemap: true,
    sourcemapExcludeSources: true,
  })
}

/** Makes a CommonJS twin of each generated ES module. Its imports lead to the twins of their targets. */
export function commonJsTwins(files) {
  const modules = [...files.keys()].filter(name => name.endsWith(".js"))
  const textOf = new Map(modules.map(name => [inProject("dist", name), files.get(name)]))
  const generated = {
    name: "generated",
    resolveId(specifier, importer) {
      if (importer && isPackage(specifier)) return { id: specifier, external: true }
      const id = importer ? path.resolve(path.dirname(importer), specifier) : specifier
      return textOf.has(id) ? id : { id: specifier.replace(/\.js$/, ".cjs"), external: true }
    },
    load: id => textOf.get(id),
  }
  const input = Object.fromEntries(modules.map(name => [name.replace(/\.js$/, ""), inProject("dist", name)]))
  return generate({ input, plugins: [generated], makeAbsoluteExternalsRelative: false }, "cjs", {
    preserveModules: true,
    preserveModulesRoot: inProject("dist"),
    // Jest has no `import()`.
    dynamicImportInCjs: false,
  })
}
