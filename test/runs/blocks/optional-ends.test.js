import fc from "fast-check"
import { expect, test } from "vitest"
import { summaryOf } from "../../../src/runs/blocks/summary.js"
import { BlockWalk } from "../../../src/runs/blocks/walk.js"
import { scanString } from "../../../src/runs/runs.js"
import { bundled } from "../../editor/typist.js"

/** The blocks that are open after the chunks before `pos`, by all their marks or by summaries. */
function openBefore(runs, pos, entersAll) {
  const walk = new BlockWalk(runs, { enters: (node, from) => entersAll || from + node.length > pos })
  while (walk.pos < pos && walk.step());
  return walk.stack.map(({ from, value }) => `${value} ${from}`)
}

test("summaries leave the same elements open as all marks do", () => {
  const names = ["li", "p", "ul", "div", "tr", "td", "dd", "b", "hr"]
  const pieces = [...names.flatMap(name => [`<${name}>`, `<${name}>`, `</${name}>`]), " ".repeat(700)]
  const property = fc.property(
    fc.array(fc.constantFrom(...pieces), { minLength: 200, maxLength: 600 }),
    parts => {
      const runs = scanString(bundled("html"), parts.join(""))
      for (const { to } of runs.list.chunks(0, runs.doc.length))
        expect(openBefore(runs, to, false)).toEqual(openBefore(runs, to, true))
    },
  )
  fc.assert(property, { numRuns: +(process.env.FUZZ_RUNS ?? 20), seed: +(process.env.FUZZ_SEED ?? 1) })
})

test.each(["<li>a", "<li>a</li>", "<p>a</p><div>b</div>", "<tr><td>a<td>b", "<dt>a<dd><p>b"])(
  "a long row of %s has a short summary",
  item => {
    const runs = scanString(bundled("html"), item.repeat(5000))
    expect(summaryOf(runs.list.root, runs.vocabulary).length).toBeLessThan(6)
  },
)
