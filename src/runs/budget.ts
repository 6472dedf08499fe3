/** Limits a piece of work. It decides only how much is done now, never what the results are. */
export class Budget {
  readonly #characters: number
  readonly #deadline: number
  readonly #certain: number
  #used = 0

  /** The first `certain` characters are granted however slow the machine is. */
  constructor(characters = Infinity, milliseconds = Infinity, certain = 0) {
    this.#characters = characters
    this.#deadline = performance.now() + milliseconds
    this.#certain = certain
  }

  spend(characters: number): void {
    this.#used += characters
  }

  get spent(): boolean {
    return (
      this.#used >= this.#characters || (this.#used >= this.#certain && performance.now() > this.#deadline)
    )
  }
}
