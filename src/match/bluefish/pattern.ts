// Parses the patterns of Bluefish's dialect, with its oddities, into steps: `a[bc]+(d|e)` is three.

/** Patterns are made of the codes below this. */
export const CODE_COUNT = 127
/** Every other character is read as this code. */
export const WIDE_CODE = 1

/** A set of characters as Bluefish has it: codes below `CODE_COUNT`, in ascending order. */
export type CodeSet = readonly number[]

/** One set of characters, and how often it may come. */
interface SetStep {
  readonly codes: CodeSet
  readonly optional?: boolean
  readonly repeats?: boolean
}

/** A group of alternatives. Groups do not nest. */
interface GroupStep {
  readonly alternatives: readonly (readonly SetStep[])[]
}

export type Step = SetStep | GroupStep

/** Is told where Bluefish reads a pattern otherwise than its author is likely to expect. */
type Warn = (message: string) => void

const isLetter = (code: number) => (code | 32) >= 97 && (code | 32) <= 122
const codeOf = (char: string) => (char.charCodeAt(0) < CODE_COUNT ? char.charCodeAt(0) : WIDE_CODE)

/** The steps for one character: by its code, plus 128 if it stands for both cases. */
const singles: SetStep[] = []

/** The step for one character. These are shared, since keyword lists need them by the ten thousand. */
export function characterStep(codePoint: number, ignoreCase: boolean): SetStep {
  const code = codePoint < CODE_COUNT ? codePoint : WIDE_CODE
  const both = ignoreCase && isLetter(code)
  return (singles[both ? code + 128 : code] ??= { codes: both ? [code & ~32, code | 32] : [code] })
}

export function parseLiteral(text: string, ignoreCase: boolean): SetStep[] {
  const steps: SetStep[] = []
  for (const char of text) steps.push(characterStep(char.charCodeAt(0), ignoreCase))
  return steps
}

/** Reads Bluefish's regular expressions, in which any text is a pattern. */
export function parseRegex(pattern: string, ignoreCase: boolean, warn: Warn = () => {}): Step[] {
  const text = ignoreCase ? pattern.replace(/[A-Z]+/g, letters => letters.toLowerCase()) : pattern
  return parseSequence([...text], ignoreCase, warn)
}

const nothing: SetStep = { codes: [] }
const anything: SetStep = { codes: /* @__PURE__ */ Array.from({ length: CODE_COUNT }, (_, code) => code) }

function parseSequence(chars: readonly string[], ignoreCase: boolean, warn: Warn): Step[] {
  const steps: Step[] = []
  for (let at = 0; at < chars.length;) {
    const read =
      chars[at] === "(" ? readGroup(chars, at, ignoreCase, warn) : readSetStep(chars, at, ignoreCase, warn)
    if (!read) return [nothing]
    steps.push(read.step)
    at = read.end
  }
  return steps
}

/** A step and where its source ends, or `undefined` for a fault that makes the whole sequence match nothing. */
type Read<Result extends Step> = { step: Result; end: number } | undefined

function readGroup(
  chars: readonly string[],
  start: number,
  ignoreCase: boolean,
  warn: Warn,
): Read<GroupStep> {
  const group = splitGroup(chars, start + 1)
  if (!group) {
    warn('A "(" is not closed. Write \\(.')
    return undefined
  }
  const alternatives = group.parts.map(part => parseAlternative(part, ignoreCase, warn))
  const operator = chars[group.end]
  // Bluefish's manual has `ab(fg)?`, though Bluefish itself takes that `?` as a character.
  if (operator === "?") return { step: { alternatives: [...alternatives, []] }, end: group.end + 1 }
  if (operator === "*" || operator === "+")
    warn(`"${operator}" after a group is an ordinary character: a group cannot repeat.`)
  return { step: { alternatives }, end: group.end }
}

function parseAlternative(chars: readonly string[], ignoreCase: boolean, warn: Warn): SetStep[] {
  const steps: SetStep[] = []
  for (let at = 0; at < chars.length;) {
    if (chars[at] === "(") {
      warn("Groups do not nest: this alternative matches nothing.")
      return [nothing]
    }
    const read = readSetStep(chars, at, ignoreCase, warn)
    if (!read) return [nothing]
    steps.push(read.step)
    at = read.end
  }
  return steps
}

/** Reads a character, a dot or a set, and any `?`, `*` or `+` after it. */
function readSetStep(
  chars: readonly string[],
  start: number,
  ignoreCase: boolean,
  warn: Warn,
): Read<SetStep> {
  const read = readAtom(chars, start, ignoreCase, warn)
  const operator = read && chars[read.end]
  if (!read || (operator !== "?" && operator !== "*" && operator !== "+")) return read
  return {
    step: { codes: read.step.codes, optional: operator !== "+", repeats: operator !== "?" },
    end: read.end + 1,
  }
}

function readAtom(chars: readonly string[], start: number, ignoreCase: boolean, warn: Warn): Read<SetStep> {
  const char = chars[start]
  if (char === ".") return { step: anything, end: start + 1 }
  if (char === "[") {
    const set = parseSet(chars, start + 1, ignoreCase, warn)
    if (!set) warn('A "[" is not closed, so this matches nothing. Write \\[ for the character.')
    return set && { step: { codes: set.codes }, end: set.end }
  }
  if (char !== "\\") return { step: characterStep(char.charCodeAt(0), ignoreCase), end: start + 1 }
  const escaped = chars[start + 1] ?? "\0"
  if (/[dwsnt]/i.test(escaped)) warn(`\\${escaped} is only the letter ${escaped} in Bluefish.`)
  return { step: characterStep(escaped.charCodeAt(0), ignoreCase), end: start + 2 }
}

/** Splits the inside of a group at each `|` up to the first `)`, even inside a set. */
function splitGroup(chars: readonly string[], from: number): { parts: string[][]; end: number } | undefined {
  const parts: string[][] = [[]]
  for (let at = from; at < chars.length; at++) {
    const char = chars[at]
    const part = parts[parts.length - 1]
    if (char === ")") return { parts, end: at + 1 }
    if (char === "|") parts.push([])
    else if (char === "\\" && (chars[at + 1] === "|" || chars[at + 1] === ")")) part.push(chars[++at])
    else part.push(char)
  }
  return undefined
}

function parseSet(
  chars: readonly string[],
  from: number,
  ignoreCase: boolean,
  warn: Warn,
): { codes: CodeSet; end: number } | undefined {
  const negated = chars[from] === "^"
  const members = new Array<boolean>(CODE_COUNT).fill(negated)
  const add = (code: number) => {
    // Leaving out one non-ASCII character must not leave out all of them.
    if (!negated || code !== WIDE_CODE) members[code] = !negated
  }
  let at = negated ? from + 1 : from
  if (chars[at] === "]") {
    warn('A "]" that starts a set stands for "[" in Bluefish.')
    members[codeOf("[")] = true
    at++
  }
  for (const first = at; chars[at] !== "]"; at++) {
    if (at >= chars.length) return undefined
    if (chars[at] !== "-") {
      add(codeOf(chars[at]))
    } else if (at === first || chars[at + 1] === "]" || at + 1 === chars.length) {
      if (negated) warn('A "-" at either end of a set is matched, even after "^".')
      members[codeOf("-")] = true
    } else {
      const [low, high] = [chars[at - 1].charCodeAt(0), chars[++at].charCodeAt(0)]
      for (let code = low; code <= Math.min(high, CODE_COUNT - 1); code++) add(code)
      if (high >= CODE_COUNT && low <= high) add(WIDE_CODE)
    }
  }
  const has = (code: number) => members[code] || (ignoreCase && isLetter(code) && members[code ^ 32])
  const codes = anything.codes.filter(has)
  if (negated && codes.some(code => !members[code]))
    warn('With case_insens, a set that starts with "^" still matches the letters that it lists.')
  return { codes, end: at + 1 }
}
