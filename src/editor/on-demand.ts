// CodeMirror lets completion and hover answer late, so their code is a chunk that loads on first use.
// Reach these files only through `import()`: a static import puts them back into every site's first download.
export { completeInContext, completeNested } from "./complete.js"
export { referenceTooltip } from "./reference-text.js"
