// A backtracking matcher for PCRE and JavaScript patterns. Unlike `RegExp`, it says how far it read and can
// be stopped: `new Pattern(parseRegExp(source, flags)).match(text, at)`.
export { type StepBudget, defaultBudget } from "./budget.js"
export { CharSet } from "./char-set.js"
export { TO_THE_END } from "./dead-ends.js"
export { GAVE_UP, NO_MATCH } from "./machine.js"
export { parsePcre, parsePcreClass, type PcreOptions } from "./parse-pcre.js"
export { parseRegExp } from "./parse-regexp.js"
export { Pattern } from "./pattern.js"
export { findRunaway } from "./runaway.js"
export { StepAccount } from "./step-account.js"
export { anchoredAtEnd, PatternError, type Syntax } from "./syntax.js"
export { Throttle } from "./throttle.js"
