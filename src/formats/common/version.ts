/** Refuses a compiled language whose format version is not the one that this package reads. */
export function checkFormatVersion(version: number, known: number): void {
  if (version !== known)
    throw new RangeError(
      `This language was compiled to format ${version}, which this codemirror-syntax-runs cannot read. Compile it again.`,
    )
}
