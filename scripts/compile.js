// Compiles src to dist as `tsc` does, with the values of numeric constants written in.
import { fileURLToPath } from "node:url"
import ts from "typescript"
import { inlineConstants } from "./inline-constants.js"

const configFile = fileURLToPath(new URL("../tsconfig.build.json", import.meta.url))
const config = ts.getParsedCommandLineOfConfigFile(configFile, {}, ts.sys)
const program = ts.createProgram(config.fileNames, config.options)
const { diagnostics } = program.emit(undefined, undefined, undefined, false, {
  before: [inlineConstants(program.getTypeChecker())],
})

const faults = [...config.errors, ...program.getSyntacticDiagnostics(), ...diagnostics]
if (faults.length) {
  console.error(ts.formatDiagnostics(faults, ts.createCompilerHost(config.options)))
  process.exitCode = 1
}
