/** An element of index.html. */
export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type
}

/** Makes an element. Strings among its children become text, never markup. */
export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const dom = Object.assign(document.createElement(name), properties)
  dom.append(...children)
  return dom
}

export function heading(text: string): HTMLElement {
  return element("h2", {}, text)
}

export function labelledSwitch(
  label: string,
  checked: boolean,
  onChange: (checked: boolean) => void,
): HTMLElement {
  const input = element("input", { type: "checkbox", role: "switch", checked })
  input.onchange = () => onChange(input.checked)
  return element("label", { className: "switch" }, input, label)
}

const MESSAGE_MILLISECONDS = 6000
let messageTimer: ReturnType<typeof setTimeout> | undefined

/** Shows a line of text for a while. */
export function say(text: string): void {
  byId("message").textContent = text
  clearTimeout(messageTimer)
  messageTimer = setTimeout(() => (byId("message").textContent = ""), MESSAGE_MILLISECONDS)
}

export function sayError(error: unknown): void {
  say(error instanceof Error ? error.message : String(error))
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`
}
