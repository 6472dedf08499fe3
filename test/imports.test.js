import { readdirSync, readFileSync } from "node:fs"
import { posix } from "node:path"
import ts from "typescript"
import { expect, test } from "vitest"

const root = new URL("../src/", import.meta.url)

/** The files that each source file imports or re-exports, types included, by their paths under `src`. */
function importGraph() {
  const files = readdirSync(root, { recursive: true })
    .map(file => file.replaceAll("\\", "/"))
    .filter(file => file.endsWith(".ts"))
  const importsOf = file =>
    ts
      .preProcessFile(readFileSync(new URL(file, root), "utf8"))
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .map(({ fileName }) => posix.join(posix.dirname(file), fileName).replace(/\.js$/, ".ts"))
  return new Map(files.map(file => [file, importsOf(file)]))
}

/** At least one circle for each group of files that import each other, as `a -> b -> a`. */
function circlesIn(graph) {
  const circles = []
  const seen = new Set()
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" -> "))
    if (seen.has(file)) return
    seen.add(file)
    for (const imported of graph.get(file) ?? []) visit(imported, [...path, file])
  }
  for (const file of graph.keys()) visit(file, [])
  return circles
}

test("a circle is found, and a file that two others import is none", () => {
  const graph = { a: ["b", "d"], b: ["c", "d"], c: ["a"], d: [] }
  expect(circlesIn(new Map(Object.entries(graph)))).toEqual(["a -> b -> c -> a"])
})

test("no source files import each other in a circle, but for the types of the contract", () => {
  const graph = importGraph()
  expect(graph.get("runs/document-runs.ts")).toContain("runs/store/run-list.ts")
  // A module scans into a `Scan`, which can embed a module. ESLint keeps `module` from importing the layers above it.
  for (const file of graph.keys()) if (file.startsWith("module/")) graph.delete(file)
  expect(circlesIn(graph)).toEqual([])
})
