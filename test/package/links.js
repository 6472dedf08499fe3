import { existsSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"

const withoutFences = file => readFileSync(file, "utf8").replace(/^ *(`{3,}).*\n[^]*?^ *\1$/gm, "")

/** The anchors that GitHub gives the headings of a page. A repeated one gets "-1", "-2" and so on. */
function anchorsOf(file) {
  const counts = new Map()
  return Array.from(withoutFences(file).matchAll(/^#+ (.*)/gm), ([, heading]) => {
    const text = heading.replace(/\]\(.*?\)/g, "").toLowerCase()
    const anchor = text.replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", "-")
    const count = counts.get(anchor) ?? 0
    counts.set(anchor, count + 1)
    return count ? `${anchor}-${count}` : anchor
  })
}

function leadsSomewhere(page, link) {
  const [path, anchor] = decodeURI(link).split("#")
  const target = path ? join(dirname(page), path) : page
  if (!existsSync(target)) return false
  if (!anchor || !target.endsWith(".md")) return true
  return anchorsOf(target).includes(anchor) || readFileSync(target, "utf8").includes(`<a id="${anchor}">`)
}

/** The links of Markdown pages that lead to no file, or to no heading in it. Web addresses are not tried. */
export function deadLinks(root, pages) {
  return pages.flatMap(page => {
    const prose = withoutFences(join(root, page)).replace(/(`+).*?\1/g, "")
    const links = new Set(Array.from(prose.matchAll(/\]\(([^)\s]+)/g), match => match[1]))
    return [...links]
      .filter(link => !/^\w+:/.test(link) && !leadsSomewhere(join(root, page), link))
      .map(link => `${page}: ${link}`)
  })
}
