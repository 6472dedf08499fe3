/** Limits a piece of work. It decides only how much is done now, never what the results are. */
export class Budget {
  private readonly characters: number
  private readonly deadline: number
  private readonly certain: number
  private used = 0

  /** The first `certain` characters are granted however slow the machine is. */
  constructor(characters = Infinity, milliseconds = Infinity, certain = 0) {
    this.characters = characters
    this.deadline = milliseconds < Infinity ? performance.now() + milliseconds : Infinity
    this.certain = certain
  }

  spend(characters: number): void {
    this.used += characters
  }

  get spent(): boolean {
    if (this.used >= this.characters) return true
    return this.used >= this.certain && this.deadline < Infinity && performance.now() > this.deadline
  }
}
