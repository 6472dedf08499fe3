/** Refuses a compiled language of any format version but the one that this package reads. */
export function checkFormatVersion(version: number, known: number): void {
  if (version === known) return
  throw new RangeError(
    `This language was compiled to format ${version}, but this codemirror-syntax-runs reads format ${known}. Compile it again with this version.`,
  )
}
