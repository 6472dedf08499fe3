import { SourceReader } from "../source-reader.js"
import { PatternError } from "./syntax.js"

/** A position in the source of a pattern, which can report a fault there. */
export class Reader extends SourceReader {
  fail(message: string, offset = this.pos): never {
    throw new PatternError(message, offset)
  }
}
