/** Makes an element. Strings among its children become text, never markup. */
export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Readonly<Record<string, string>>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const dom = document.createElement(name)
  for (const [attribute, value] of Object.entries(attributes)) dom.setAttribute(attribute, value)
  dom.append(...children)
  return dom
}

/** Sets an attribute, or removes it for `null`. An unchanged one is left alone, so screen readers stay quiet. */
export function setAttribute(dom: Element, name: string, value: string | number | boolean | null): void {
  if (value === null) dom.removeAttribute(name)
  else if (dom.getAttribute(name) !== String(value)) dom.setAttribute(name, String(value))
}
