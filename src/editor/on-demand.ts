// Completion, hover and jumps to definitions can answer late, so their code is a chunk that loads when needed.
// Reach these files only through `import()`: a static import puts them back into every site's first download.
export { completeInContext, completeNested } from "./complete.js"
export { goToDefinition } from "./definition.js"
export { clickLink, showLink, underlineLink } from "./link-pointer.js"
export { referenceTooltip } from "./reference-text.js"
export { lookUpReference } from "./reference-url.js"
