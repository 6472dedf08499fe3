// A backtracking matcher for the patterns of PCRE, JavaScript and Oniguruma. Unlike `RegExp`, it says how far it read
// and can be stopped: `new Pattern(parseRegExp(source, flags)).match(text, at)`.
//
// A parser makes a tree (syntax.ts), which is compiled (compile.ts) to instructions (program.ts) that one loop runs
// (machine.ts). An *attempt* is one such run at one position, and its work is counted in *steps* (budget.ts). The
// other files either spare attempts and steps without changing a result (prefilter, guards, closers, leading-run,
// dead-ends), or bound their sum over a document (throttle, step-account, failure-debt).
export { type StepBudget, defaultBudget } from "./budget.js"
export { CharSet } from "./char-set.js"
export { TO_THE_END } from "./dead-ends.js"
export { GAVE_UP, NO_MATCH } from "./attempt.js"
export { parsePcre, parsePcreClass, type PcreOptions } from "./parse-pcre.js"
export { parseRegExp } from "./parse-regexp.js"
export { Pattern } from "./pattern.js"
export { findRunaway } from "./runaway.js"
export { StepAccount } from "./step-account.js"
export { anchoredAtEnd, PatternError, type Syntax } from "./syntax.js"
export { Throttle } from "./throttle.js"
