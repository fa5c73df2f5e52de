import { ExtractError } from "../errors.ts";

/** Holds a run to its tokens. Calls in flight count at their estimate until their real cost is known. */
export class Budget {
  readonly #limit: number;
  readonly #estimates = new Map<string, number>();
  #committed = 0;

  constructor(limit = Infinity) {
    this.#limit = limit;
  }

  reserve(key: string, estimate: number): void {
    if (this.#estimates.has(key)) return;
    if (this.#committed + estimate > this.#limit) {
      throw new ExtractError(
        "budget_exhausted",
        `The next call (about ${estimate} tokens) would pass the budget of ${this.#limit} tokens. ` +
          (estimate > this.#limit
            ? "Raise --token-budget."
            : "Run the same command again to go on from here, or raise --token-budget."),
      );
    }
    this.#estimates.set(key, estimate);
    this.#committed += estimate;
  }

  settle(key: string, spent: number): void {
    this.#committed += spent - (this.#estimates.get(key) ?? 0);
    this.#estimates.delete(key);
  }
}
