// A small language written straight against the LanguageModule interface, so that engine tests need no loader.
const kinds = [
  { name: "plain" },
  { name: "comment", tag: "comment" },
  { name: "string", tag: "string" },
  { name: "keyword", tag: "keyword" },
  { name: "bracket", tag: "bracket" },
]
const [PLAIN, COMMENT, STRING, KEYWORD, BRACKET] = kinds.keys()

const markTypes = {
  "{": { role: "open", key: "{", name: "braces" },
  "}": { role: "close", key: "{" },
  "(": { role: "open", key: "(", foldable: false },
  ")": { role: "close", key: "(" },
  "!": { role: "close" },
  "^": { role: "stretch", key: "{" },
  ";": { role: "end" },
  "=": { role: "level", key: "heading" },
  fn: {
    role: "entry",
    kind: "function",
    memberKind: "method",
    body: "next",
    key: "{",
    bodilessKind: "prototype",
  },
  class: { role: "entry", kind: "class", body: "next", key: "{" },
  use: { role: "entry", kind: "include", body: "line" },
  title: { role: "entry", kind: "heading", body: "current" },
  let: { role: "identifier", jump: true, complete: true },
}
const markIndex = name => Object.keys(markTypes).indexOf(name)

/**
 * Comments are a state. A string is one token, and is no string unless it closes, so it can read far.
 * `<%` to `%>` holds the language that `inner` gives.
 */
export function toyModule({ id = "toy", inner } = {}) {
  function token(scan) {
    const { pos, end } = scan
    const ahead = scan.text.slice(pos, Math.min(end, pos + 40))
    scan.read(pos + 41)
    if (ahead.startsWith("/*")) return (scan.run(COMMENT, pos + 2), "comment")
    if (inner && ahead.startsWith("<%")) return (scan.run(KEYWORD, pos + 2), { inner: inner().startState })
    let match
    if (ahead[0] === '"') {
      const close = scan.text.indexOf('"', pos + 1)
      if (close >= 0 && close < end) scan.run(STRING, close + 1)
      else {
        scan.read(end + 1)
        scan.run(PLAIN, pos + 1)
      }
    } else if ((match = /^(fn|class|use|let) (\w+)/.exec(ahead))) {
      scan.run(KEYWORD, pos + match[1].length)
      scan.mark(markIndex(match[1]), scan.pos + 1, pos + match[0].length)
      scan.run(PLAIN, pos + match[0].length)
    } else if ((pos === 0 || scan.text[pos - 1] === "\n") && (match = /^(=+) (\w+)/.exec(ahead))) {
      scan.mark(markIndex("="), pos, pos + match[1].length, match[1].length)
      scan.mark(markIndex("title"), pos + match[1].length + 1, pos + match[0].length)
      scan.run(KEYWORD, pos + match[0].length)
    } else if ("{}()!^;".includes(ahead[0])) {
      scan.mark(markIndex(ahead[0]), pos, pos + 1)
      scan.run(BRACKET, pos + 1)
    } else scan.run(PLAIN, pos + /^(\w+|[^])/.exec(ahead)[0].length)
    return "code"
  }

  const startsAt = (scan, text, at) => at + text.length <= scan.end && scan.text.startsWith(text, at)

  function comment(scan) {
    const closes = startsAt(scan, "*/", scan.pos)
    scan.run(COMMENT, scan.pos + (closes ? 2 : 1))
    return closes ? "code" : "comment"
  }

  function embedded(scan, before) {
    const { state, ended } = scan.embed(inner(), before.inner, (from, to) => {
      scan.read(to + 1)
      for (let at = from; at < to; at++) if (startsAt(scan, "%>", at)) return at
      return -1
    })
    if (!ended) return { inner: state }
    scan.run(KEYWORD, scan.pos + 2)
    return "code"
  }

  const module = {
    id,
    name: id,
    kinds,
    marks: Object.values(markTypes),
    startState: "code",
    scan(scan, state) {
      while (scan.pos < scan.limit)
        state = state === "code" ? token(scan) : state === "comment" ? comment(scan) : embedded(scan, state)
      return state
    },
    sameState: (a, b) => a === b || (!!a.inner && !!b.inner && inner().sameState(a.inner, b.inner)),
    contextOf: state => (state.inner ? inner().contextOf(state.inner) : { language: module, stack: [state] }),
  }
  return module
}

export const toySample = `= One
use lib
/* a comment
   { of two lines */
class Shape {
  fn area(a, b) { let total; "text }" }
  fn later(c);
}
== Two
fn main() {
  call(1, <% fn inside() { "x" } %>)
}
`
