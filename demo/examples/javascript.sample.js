// The colours, folds, outline and completions all come from one language file.
// Type here, edit that file, or drop one of your own on the page.

import { EventEmitter } from "node:events"

const DURATION = /^(?<amount>\d+(?:\.\d+)?)\s*(?<unit>ms|s|m)$/
const UNITS = { ms: 1, s: 1_000, m: 60_000 }

/**
 * Reads a duration such as "250ms" or "1.5 s".
 * @param {string} text
 */
export function parseDuration(text) {
  const { amount, unit } = DURATION.exec(text)?.groups ?? {}
  if (!unit) throw new RangeError(`Not a duration: ${JSON.stringify(text)}`)
  return amount * UNITS[unit]
}

/** Runs jobs a few at a time, and tries those that fail again. */
export class JobQueue extends EventEmitter {
  #waiting = []
  #running = 0

  constructor({ limit = 4, retries = 2, pause = "250ms" } = {}) {
    super()
    Object.assign(this, { limit, retries, pause: parseDuration(pause) })
  }

  get size() {
    return this.#waiting.length + this.#running
  }

  // Resolves with the job's result.
  add(job) {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ job, resolve, reject })
      this.#next()
    })
  }

  async #next() {
    if (this.#running >= this.limit || !this.#waiting.length) return
    const { job, resolve, reject } = this.#waiting.shift()
    this.#running++
    await this.#attempt(job).then(resolve, reject)
    this.#running--
    this.size ? this.#next() : this.emit("idle")
  }

  // Each pause is twice as long as the one before.
  async #attempt(job, failures = 0) {
    try {
      return await job()
    } catch (error) {
      if (failures >= this.retries) throw error
      await sleep(this.pause * 2 ** failures)
      return this.#attempt(job, failures + 1)
    }
  }
}

function sleep(milliseconds) {
  return new Promise(resolve => setTimeout(resolve, milliseconds))
}

export function describe(queue) {
  const share = Math.min(queue.size / queue.limit, 1)
  return `${queue.size} ${queue.size === 1 ? "job" : "jobs"}, ${share * 100}% busy\n`
}
