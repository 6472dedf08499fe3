/** A stretch of text, with `to` exclusive. */
export interface Span {
  readonly from: number
  readonly to: number
}
