// A backtracking matcher for PCRE and JavaScript patterns. Unlike `RegExp`, it says how far it read and can
// be stopped: `new Pattern(parseRegExp(source, flags)).match(text, at)`.
export { GAVE_UP, NO_MATCH, type Budget } from "./machine.js"
export { parsePcre, type PcreOptions } from "./parse-pcre.js"
export { parseRegExp } from "./parse-regexp.js"
export { defaultBudget, Pattern } from "./pattern.js"
export { PatternError, type Syntax } from "./syntax.js"
