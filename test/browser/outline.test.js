import { describe, expect, test } from "vitest"
import { screenshot, useBrowser } from "./harness.js"

const browser = useBrowser()
const poll = read => expect.poll(read, { timeout: 20_000 })

const filler = "  step\n".repeat(40)
const sample = `use local.h
system stdio.h
proto later;
class Shape {
  func draw {
${filler}  }
  // Says how large
  // it is.
  func area {
${filler}  }
}
odd <img/src=x>
func main {
}
`
const sampleNames = ["local.h", "stdio.h", "Shape", "draw", "area", "<img/src=x>", "main"]
const many = count => Array.from({ length: count }, (_, index) => `func f${index} {\n}\n`).join("")

async function open({ csp, ...options } = {}) {
  const page = await browser.open(new URL("./pages/outline.js", import.meta.url), { csp })
  await page.evaluate(options => window.mount(options), { doc: sample, ...options })
  if (options.config?.open !== false)
    await page.locator("[role=tree][aria-busy=false] [role=treeitem]").first().waitFor()
  return page
}

const names = page => page.locator("[role=treeitem] .cm-outlineName").allTextContents()
const row = (page, name) => page.getByRole("treeitem", { name: new RegExp(`^${name},`) })
const active = page => page.locator("[role=treeitem][aria-selected=true] .cm-outlineName").textContent()
const crumbs = page => page.locator(".cm-breadcrumb .cm-outlineName").allTextContents()
const selected = page =>
  page.evaluate(() => {
    const { state } = window.view
    return state.sliceDoc(state.selection.main.from, state.selection.main.to)
  })
const hasFocus = locator => locator.evaluate(dom => dom.getRootNode().activeElement === dom)

/** How far below the top of `container` an element is, or null if it is out of view there. */
async function offsetIn(container, locator) {
  const [outer, inner] = [await container.boundingBox(), await locator.boundingBox()]
  const offset = inner.y - outer.y
  return offset >= -1 && offset + inner.height <= outer.height + 1 ? offset : null
}

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key)
}

describe.each([
  ["beside the editor", {}],
  [
    "in a shadow root under a strict policy",
    { shadow: true, csp: true, dark: true, config: { side: "left" } },
  ],
  ["in the host's element", { hosted: true, csp: true, dark: true }],
])("the outline %s", (place, options) => {
  test("lists a tree, and a click selects the name below its comment", async () => {
    const page = await open(options)
    await poll(() => names(page)).toEqual(sampleNames)
    const aria = dom => [dom.ariaLabel, dom.ariaLevel, dom.ariaPosInSet, dom.ariaSetSize, dom.ariaExpanded]
    expect(await row(page, "Shape").evaluate(aria)).toEqual(["Shape, class", "1", "3", "5", "true"])
    expect(await row(page, "area").evaluate(aria)).toEqual(["area, method", "2", "2", "2", null])

    await row(page, "area").click()
    expect(await selected(page)).toBe("area")
    expect(await hasFocus(page.locator(".cm-content"))).toBe(true)
    await poll(() => offsetIn(page.locator(".cm-scroller"), page.getByText("Says how large"))).toBeLessThan(
      12,
    )
    expect(await row(page, "area").getAttribute("aria-current")).toBe("location")
    expect(await crumbs(page)).toEqual(["Shape", "area"])
    await screenshot(page, `outline ${place}`.replace(/\W+/g, "-"))

    await page.locator(".cm-breadcrumbItem").first().click()
    expect(await selected(page)).toBe("Shape")
  })

  test("works by keyboard alone", async () => {
    const page = await open(options)
    await page.locator(".cm-content").focus()
    await press(page, "ControlOrMeta+Shift+O")
    await page.keyboard.type("AR")
    await poll(() => names(page)).toEqual(["Shape", "area"])
    await press(page, "Enter")
    expect(await selected(page)).toBe("area")

    await press(page, "ControlOrMeta+Shift+O", "Escape", "Tab", "Tab", "Tab")
    expect(await hasFocus(page.getByRole("tree"))).toBe(true)
    await press(page, "ArrowLeft", "ArrowLeft")
    await poll(() => names(page)).not.toContain("draw")
    await press(page, "ArrowRight", "ArrowRight")
    expect(await active(page)).toBe("draw")
    await press(page, "End", "ArrowUp", "ArrowDown")
    const id = await page.getByRole("tree").getAttribute("aria-activedescendant")
    expect(await row(page, "main").getAttribute("id")).toBe(id)
    await page.keyboard.type("dr")
    await press(page, "Enter")
    expect(await selected(page)).toBe("draw")

    await press(page, "ControlOrMeta+Shift+O", "ControlOrMeta+Shift+O")
    expect(await page.getByRole("tree").count()).toBe(0)
    expect(await hasFocus(page.locator(".cm-content"))).toBe(true)
  })
})

test("the switches sort by name and list prototypes", async () => {
  const page = await open({ doc: "func b {}\nproto c;\nclass a { func z {} func y {} }" })
  await page.getByRole("button", { name: "Sort by name" }).click()
  await poll(() => names(page)).toEqual(["a", "y", "z", "b"])
  await page.getByRole("button", { name: "Show prototypes" }).click()
  await poll(() => names(page)).toEqual(["a", "y", "z", "b", "c"])
})

test("includes go to the host", async () => {
  const page = await open()
  for (const name of ["local.h", "stdio.h", "main"]) await row(page, name).click()
  expect(await page.evaluate(() => window.includes)).toEqual([
    { name: "local.h", system: false },
    { name: "stdio.h", system: true },
  ])
})

test("a language's own kind has its badge, and its words stay text", async () => {
  const page = await open({ phrases: { Filter: "Filtern" } })
  const badge = page.getByRole("treeitem", { name: "<img/src=x>, <b>Odd</b>" }).locator(".cm-outlineBadge")
  const look = dom => [dom.textContent, dom.dataset.shape, getComputedStyle(dom).color]
  expect(await badge.evaluate(look)).toEqual(["!", "triangle", "rgb(0, 128, 128)"])
  expect(await page.locator(".cm-outline img, .cm-outline b").count()).toBe(0)
  expect(await page.getByPlaceholder("Filtern").count()).toBe(1)
})

test("typing updates it, and a collapsed entry stays so under a new name", async () => {
  const page = await open()
  await row(page, "Shape").locator(".cm-outlineToggle").click()
  await row(page, "Shape").click()
  await page.keyboard.type("Form")
  await press(page, "ControlOrMeta+Home")
  await page.keyboard.type("func first {}\n")
  await poll(() => names(page)).toEqual(["first", "local.h", "stdio.h", "Form", "<img/src=x>", "main"])
  expect(await hasFocus(page.locator(".cm-content"))).toBe(true)
})

test("a language without an outline lists its jump identifiers", async () => {
  const page = await open()
  await page.evaluate(() => window.useIdentifiersOnly())
  await poll(() => names(page)).toEqual(["Shape", "draw", "area", "main"])
  await row(page, "draw").click()
  await press(page, "ArrowDown", "ArrowDown")
  expect(await crumbs(page)).toEqual(["Shape", "draw"])
})

test("the edge can be dragged, and the text makes room", async () => {
  const page = await open()
  const { x, y } = await page.getByRole("separator").boundingBox()
  const textWidth = async () => (await page.locator(".cm-scroller").boundingBox()).width
  const before = await textWidth()
  await page.mouse.move(x + 2, y + 50)
  await page.mouse.down()
  await page.mouse.move(x - 98, y + 50)
  await page.mouse.up()
  expect(await textWidth()).toBe(before - 100)
})

test("destroying the editor in mid-build leaves nothing behind", async () => {
  const page = await open({ hosted: true })
  const timersLeft = await page.evaluate(async doc => {
    const { view, setTimeout: schedule } = window
    view.dispatch({ changes: { from: 0, insert: doc } })
    await new Promise(resolve => schedule(resolve, 70))
    view.destroy()
    await new Promise(resolve => schedule(resolve, 20))
    let count = 0
    window.setTimeout = window.requestIdleCallback = () => count++
    await new Promise(resolve => schedule(resolve, 300))
    return count
  }, many(100_000))
  expect(timersLeft).toBe(0)
  expect(await page.locator("aside > *").count()).toBe(0)
})

describe("20,000 entries", () => {
  test("are all listed without scrolling the text, in a few rows of DOM", async () => {
    const page = await open({ doc: many(20_000) })
    const tree = page.getByRole("tree")
    await tree.focus()
    await press(page, "End")
    expect(await active(page)).toBe("f19999")
    expect(await offsetIn(tree, row(page, "f19999"))).not.toBe(null)
    expect((await names(page)).length).toBeLessThan(50)
    expect(await page.evaluate(() => window.view.scrollDOM.scrollTop)).toBe(0)
  })

  test("follow the caret, and keep their place and focus when entries are added above", async () => {
    const page = await open({ doc: many(20_000) })
    const tree = page.getByRole("tree")
    await page.evaluate(anchor => window.view.dispatch({ selection: { anchor } }), many(12_000).length + 6)
    await poll(() => offsetIn(tree, row(page, "f12000"))).not.toBe(null)

    await tree.focus()
    await tree.evaluate(dom => (dom.scrollTop = 5000 * 24 + 7))
    const before = await offsetIn(tree, row(page, "f5003"))
    await page.evaluate(
      insert => window.view.dispatch({ changes: { from: 0, insert } }),
      "func added {}\n".repeat(30),
    )
    await poll(() => row(page, "f5003").getAttribute("aria-posinset")).toBe("5034")
    expect(await offsetIn(tree, row(page, "f5003"))).toBe(before)
    expect(await hasFocus(tree)).toBe(true)
    await press(page, "Enter")
    expect(await selected(page)).toBe("f12000")
  })

  test("can be reached when they are taller than a browser allows", async () => {
    const page = await open({ doc: many(20_000) })
    const tree = page.getByRole("tree")
    await page.evaluate(() => {
      document.body.style.setProperty("--cm-outline-row-height", "2000px")
    })
    await poll(() => tree.evaluate(dom => dom.scrollHeight)).toBe(8_000_000)
    await tree.evaluate(dom => (dom.scrollTop = dom.scrollHeight))
    await poll(() => names(page)).toContain("f19999")
  })
})

test.each([
  ["a MergeView", true],
  ["a plain box", false],
])("in %s that scrolls, the panel fills what shows, and its last row can be reached", async (_, merge) => {
  const page = await browser.open(new URL("./pages/outline.js", import.meta.url))
  await page.evaluate(options => window.mountInBox(options), { doc: many(100), merge })
  const placeInBox = () =>
    page.locator(".cm-outline").evaluate(panel => {
      const { top, height } = panel.getBoundingClientRect()
      return [Math.round(Math.abs(top - window.box.getBoundingClientRect().top)), height]
    })
  await poll(placeInBox).toEqual([0, 300])
  await page.evaluate(() => window.box.scrollTo(0, 1000))
  await poll(placeInBox).toEqual([0, 300])
  await page.evaluate(() => (window.box.style.height = "200px"))
  await poll(placeInBox).toEqual([0, 200])

  await page.getByRole("tree").evaluate(tree => tree.scrollTo(0, tree.scrollHeight))
  await row(page, "f99").click()
  await poll(() => page.evaluate(() => window.box.scrollTop)).toBeGreaterThan(3000)
  await poll(placeInBox).toEqual([0, 200])
  await screenshot(page, `outline-in-${merge ? "merge-view" : "box"}`)
})
