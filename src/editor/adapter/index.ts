// All that rests on behaviour which CodeMirror and Lezer do not document. The rest of the package uses only their
// public contracts. `test/editor/adapter/assumptions.test.js` tries each assumption under its number, so a new version
// that breaks one is named by a test.
//
// parse-context.ts
//   1. `ensureSyntaxTree` calls the parser with a viewport that starts at 0.
//   2. A state field that reads `syntaxTree` while it is made or updated makes the parser run first.
//   3. A finished parse starts again when a range that it skipped is asked for, even past the document's end.
//   4. A skipping parser that is run inside another parse marks its range as unfinished in that one.
// lazy-tree.ts
//   5. Lezer reads a tree's `children` and `positions` only when it goes into that tree, so they can be getters.
//   6. `highlightTree` walks with `tree.cursor()`, and passes over a nameless node if that cursor shows it one.
//   7. A `NodeSet` keeps the array that it is given, so types can be added later.
// language-data.ts
//   8. `indentOnInput` calls nothing but `test` on its pattern.
//   9. The data that `defineLanguageFacet` was given is the last value of that facet.
// closed-bracket.ts
//  10. `insertBracket` records its closing bracket in an effect that can be mapped to another place.

export { closedAt } from "./closed-bracket.js"
export { addedData, patternFrom } from "./language-data.js"
export { type Contents, growingNodeSet, LazyTop, LazyTree, type TreeProps } from "./lazy-tree.js"
export { parseAgain, reportUnfinished, requestedEnd, transactionEnd } from "./parse-context.js"
