import type { Scan } from "../module/scan.js"
import { JoinedBuilder, type JoinedRules } from "./joined-builder.js"
import { Fact, isLookahead, Layout, memory } from "./joined-memory.js"
import { MAX_TOKEN, MAX_TRAILING } from "./matcher.js"
import type { Table } from "./table.js"

/**
 * The tokens that the last `read` found, each as `end << 11 | event`, where `end` counts from the start of that read.
 * All tables share the array, for the same reason as `memory`.
 */
const tokens = /* @__PURE__ */ new Int32Array(MAX_TOKEN + 1)

/**
 * A table with its tokens joined end to end. Where the plain table stops, a step of the joined table names the token
 * that ended, by an event, and already leads into the next one. So a loop can cross tokens without a branch, which
 * matters: a processor guesses wrong at most ends of tokens, and that costs more than reading them.
 */
export class JoinedTable {
  /** How many tokens `read` has found. They last until any joined table reads again. */
  count = 0
  /** The flag after the last of those tokens. */
  flag = 0
  /** Whether `read` stopped inside a token. If not, the text after the last token is plain. */
  inToken = false
  /** The outcome of a match that ends where `read` stopped and is no event, or 0 if none is known. */
  finalMatch = 0
  /** The state that `read` has got to. */
  private row = 0
  private readonly width: number
  private readonly builder: JoinedBuilder

  constructor(table: Table, flagCount: number, rules: JoinedRules) {
    this.width = table.width
    this.builder = new JoinedBuilder(table, flagCount, rules)
  }

  /**
   * Starts between tokens, after a character of column `before`. Reads up to `stop`, which is at most `MAX_TOKEN`
   * further, or to a character that it cannot take, and returns where that is.
   */
  read(scan: Scan, start: number, stop: number, flag: number, before: number): number {
    this.count = 0
    this.finalMatch = 0
    this.row = this.builder.startRow(flag, before)
    let pos = this.readBuilt(scan.text, start, start, stop)
    while (pos < stop) {
      const step = this.settle(scan, pos)
      if (step < 0) {
        this.finalMatch = step - Layout.Leave
        break
      }
      const event = step & Layout.EventMask
      if (event) tokens[this.count++] = ((pos - start) << Layout.EventBits) | event
      this.row = step >> Layout.EventBits
      pos = this.readBuilt(scan.text, start, pos + 1, stop)
    }

    const facts = this.row + this.width
    const tableRow = memory[facts + Fact.TableRow]
    this.flag = memory[facts + Fact.Flag]
    this.inToken = tableRow > 0
    if (tableRow >= 0) return pos
    // An empty match comes next, and the character that showed it is given back.
    this.finalMatch = tableRow
    return pos - 1
  }

  event(token: number): number {
    return tokens[token] & Layout.EventMask
  }

  /** Where a token ends, counted from the start of the `read`. */
  end(token: number): number {
    return tokens[token] >> Layout.EventBits
  }

  /**
   * The hot loop, which nearly all text goes through. It reads ASCII for as long as the steps are built and lead on.
   *
   * To need no branch, it writes a token down at every character, and counts it only if there was an event; otherwise
   * the next one overwrites it. `(event + 2047) >> 11` is 0 for event 0, and 1 for any other. Each `| 0` saves a test
   * for overflow.
   */
  private readBuilt(text: string, start: number, pos: number, stop: number): number {
    const { base } = this.builder
    let { row, count } = this
    for (; pos < stop; pos++) {
      const code = text.charCodeAt(pos)
      if (code > 127) break
      const column = memory[(base + code) | 0]
      const step = memory[(row + column) | 0]
      if (step <= 0) break
      const event = step & Layout.EventMask
      tokens[count] = ((pos - start) << Layout.EventBits) | event
      count = (count + ((event + Layout.EventMask) >> Layout.EventBits)) | 0
      row = step >> Layout.EventBits
    }
    this.row = row
    this.count = count
    return pos
  }

  /** The step for the character at `from`, once it is built and all that it must look ahead at is read. */
  private settle(scan: Scan, from: number): number {
    const { text } = scan
    const { builder } = this
    const { base } = builder
    const stop = Math.min(scan.end, from + MAX_TRAILING)
    let row = this.row
    let pos = from
    let step: number
    do {
      const code = text.charCodeAt(pos++)
      const built = code < 128 ? memory[row + memory[base + code]] : 0
      step = built || builder.stepFor(row, code)
      row = -step
    } while (isLookahead(step) && pos < stop)
    scan.read(pos)
    return isLookahead(step) ? Layout.Leave : step
  }
}
