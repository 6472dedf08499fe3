/** Limits a piece of work. It decides only how much is done now, never what the results are. */
export class Budget {
  readonly #deadline: number
  #used = 0

  /** The first `certain` characters are granted however slow the machine is. */
  constructor(
    private readonly characters = Infinity,
    milliseconds = Infinity,
    private readonly certain = 0,
  ) {
    this.#deadline = milliseconds === Infinity ? Infinity : performance.now() + milliseconds
  }

  spend(characters: number): void {
    this.#used += characters
  }

  get spent(): boolean {
    if (this.#used >= this.characters) return true
    return this.#used >= this.certain && this.#deadline !== Infinity && performance.now() > this.#deadline
  }
}
