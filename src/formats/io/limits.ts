/** What reading a language file may cost. Past any of these, it is refused with a `LanguageError`. */
export const textLimits = {
  /** Bytes in a file together with those that it names, or characters if they come as strings. */
  fileSize: 6 * 1024 * 1024,
  /** Characters in a definition once every entity and include is written out. */
  expandedSize: 16 * 1024 * 1024,
  /** Elements, attributes and entity references in that text. */
  nodes: 300_000,
  /** Attributes of one element. The parser slows down on many more. */
  attributes: 1_000,
  /** Values in a property list, in any of its forms. */
  values: 100_000,
  /** Declared entities. */
  entities: 10_000,
  /** Entities and includes inside one another. */
  includeDepth: 16,
  /** Different files that one definition includes. */
  includes: 256,
  /** Elements inside one another. */
  nesting: 200,
} as const

/** A limit as messages write it. */
export function formatCount(count: number): string {
  return count.toLocaleString("en-US")
}
