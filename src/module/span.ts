/** A stretch of text, with `to` exclusive. */
export interface Span {
  readonly from: number
  readonly to: number
}

export function moveSpan({ from, to }: Span, by: number): Span {
  return { from: from + by, to: to + by }
}
