/** Whether text from a language file is a CSS colour and nothing more. */
export function isCssColor(text: string): boolean {
  return /^(#[\da-f]{3,8}|[a-z]+|(rgba?|hsla?|hwb|(ok)?l(ab|ch))\([\w\s.,%/+-]*\))$/i.test(text)
}

/** The CSS class of a run kind. Anything in its name but ASCII letters, digits, `_` and `-` becomes `-`. */
export function runClass(kind: string): string {
  return "cm-run-" + kind.replace(/[^\w-]/g, "-")
}
