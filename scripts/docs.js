// Writes docs/reference from the doc comments, one page for each entry. It reads the declarations in `dist`, so
// it shows just what users get. The pages are not committed: each install and each pack makes them anew.
import fs from "node:fs"
import { Application, Converter } from "typedoc"
import { inProject } from "./build/files.js"
import { manifest } from "./build/manifest.js"
import { entries, generatedEntries } from "./entries.js"

// Only compiled modules import `/compiled`, and a single language has only its default export.
const documented = Object.entries({ ...entries, ...generatedEntries })
  .filter(([path]) => !path.startsWith("./compiled") && !path.includes("*"))
  .map(([path, file]) => ({ name: manifest.name + path.slice(1), file: inProject("dist", `${file}.d.ts`) }))

if (!documented.every(({ file }) => fs.existsSync(file))) {
  console.error("The declarations are missing. Run `npm run build` first.")
  process.exit(1)
}

const app = await Application.bootstrapWithPlugins({
  name: "API reference",
  entryPoints: documented.map(({ file }) => file.replaceAll("\\", "/")),
  tsconfig: inProject("tsconfig.docs.json"),
  out: inProject("docs/reference"),
  plugin: ["typedoc-plugin-markdown"],
  router: "module",
  flattenOutputFiles: true,
  readme: "none",
  disableSources: true,
  excludePrivate: true,
  excludeExternals: true,
  skipErrorChecking: true,
  validation: { notExported: false },
  groupOrder: ["Functions", "Variables", "Classes", "*"],
  useCodeBlocks: true,
  expandParameters: true,
  useHTMLAnchors: true,
  hidePageHeader: true,
  logLevel: "Warn",
})

// A page is named for what programs import, in place of its file's path.
app.converter.on(Converter.EVENT_RESOLVE_BEGIN, context => {
  for (const module of context.project.children) {
    const file = context.getSymbolFromReflection(module).declarations[0].fileName
    module.name = documented.find(entry => entry.file.replaceAll("\\", "/") === file).name
  }
})

const project = await app.convert()
if (project) await app.generateOutputs(project)
if (!project || app.logger.hasErrors()) process.exitCode = 1
