/** Limits a piece of work. It decides only how much is done now, never what the results are. */
export class Budget {
  private readonly deadline: number

  constructor(
    private characters = Infinity,
    milliseconds = Infinity,
  ) {
    this.deadline = milliseconds === Infinity ? Infinity : performance.now() + milliseconds
  }

  spend(characters: number): void {
    this.characters -= characters
  }

  get spent(): boolean {
    return this.characters <= 0 || (this.deadline !== Infinity && performance.now() > this.deadline)
  }
}
