/** A place in a language file. Lines and columns count from 1. */
export interface Place {
  readonly file: string
  readonly line: number
  readonly column: number
}

/** Something in a language file that was passed over or repaired. */
export interface LanguageWarning extends Place {
  readonly message: string
}

/** A language file cannot be loaded. The message starts with `file:line:column`. */
export class LanguageError extends Error implements Place {
  override readonly name = "LanguageError"
  readonly file: string
  readonly line: number
  readonly column: number
  /** The message without the place: the cause, and what to do. */
  readonly reason: string

  constructor(reason: string, place: Place, options?: { cause?: unknown }) {
    super(`${place.file}:${place.line}:${place.column}: ${reason}`, options)
    this.reason = reason
    this.file = place.file
    this.line = place.line
    this.column = place.column
  }
}
