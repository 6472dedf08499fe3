/** Whether text from a language file is a CSS colour and nothing more. */
export function isCssColor(text: string): boolean {
  return /^(#[\da-f]{3,8}|[a-z]+|(rgba?|hsla?|hwb|(ok)?l(ab|ch))\([\w\s.,%/+-]*\))$/i.test(text)
}

/** The CSS declarations for a run kind's own `color` and `fontStyle`. */
export function ownStyle({ color, fontStyle = "" }: { color?: string; fontStyle?: string }): string {
  const lines = [
    fontStyle.includes("underline") && "underline",
    fontStyle.includes("strike") && "line-through",
  ]
  const declarations = [
    color && isCssColor(color) && `color: ${color}`,
    fontStyle.includes("bold") && "font-weight: bold",
    fontStyle.includes("italic") && "font-style: italic",
    lines.some(Boolean) && `text-decoration: ${lines.filter(Boolean).join(" ")}`,
  ]
  return declarations.filter(Boolean).join("; ")
}

/** The CSS class of a run kind. Anything in its name but ASCII letters, digits, `_` and `-` becomes `-`. */
export function runClass(kind: string): string {
  return "cm-run-" + kind.replace(/[^\w-]/g, "-")
}
