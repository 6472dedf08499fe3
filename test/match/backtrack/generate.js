/** A seeded source of choices. */
export function chooser(seed) {
  const below = n => (seed = (seed * 48271) % 2147483647) % n
  return { below, pick: list => list[below(list.length)] }
}

const letters = ["a", "a", "b", "b", "c", "A", " ", "\n", "1", "é", "É", "😀", "_"]
const atoms = [..."aabbc.é😀 ", "[ab]", "[^a]", "[a-c\\d]", "\\w", "\\W", "\\s", "\\d", "\\n", "\\x41"]
const counts = ["*", "+", "?", "{2}", "{0,2}", "{1,}", "{2,3}"]

export function randomText({ below, pick }, most = 10) {
  return Array.from({ length: below(most) }, () => pick(letters)).join("")
}

/** A pattern made of the syntax that PCRE and JavaScript share, and of the `extra` atoms and group openers. */
export function randomPattern(random, extra = {}, depth = 3) {
  const { below, pick } = random
  const item = () => {
    if (below(8) === 0) return pick(["^", "$", "\\b", "\\B"])
    if (depth && below(8) === 0)
      return pick(["(?=", "(?!", "(?<=", "(?<!"]) + randomPattern(random, extra, depth - 1) + ")"
    const atom =
      depth && below(3) === 0
        ? pick(["(", "(", "(?:", ...(extra.openers ?? [])]) + randomPattern(random, extra, depth - 1) + ")"
        : pick([...atoms, ...(extra.atoms ?? [])])
    return below(2) ? atom : atom + pick(counts) + pick(["", "", "?"])
  }
  const branch = () => Array.from({ length: below(4) }, item).join("")
  return Array.from({ length: pick([1, 1, 2, 3]) }, branch).join("|")
}
