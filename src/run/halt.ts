import { setMaxListeners } from "node:events";
import { ExtractError } from "../errors.ts";

/** How long calls in flight may still finish once the server has said that the run cannot go on. */
const GRACE_MS = 3000;

/** The ways in which a run ends early: first no new work starts, then work in flight is dropped. */
export class Halt {
  readonly #starting = new AbortController();
  readonly #running = new AbortController();

  constructor() {
    setMaxListeners(0, this.#starting.signal, this.#running.signal);
  }

  /** Aborts when nothing new may start. Its reason is the ExtractError that stopped the run. */
  get starting(): AbortSignal {
    return this.#starting.signal;
  }

  get running(): AbortSignal {
    return this.#running.signal;
  }

  /** Calls in flight are within the budget and will be billed, so a spent budget waits for all of them. */
  stop(error: ExtractError): void {
    if (this.starting.aborted) return;
    this.#starting.abort(error);
    if (error.code !== "budget_exhausted") setTimeout(() => this.#running.abort(error), GRACE_MS).unref();
  }

  interrupt = (): void => {
    this.#starting.abort(new ExtractError("interrupted", "The run was interrupted. Run it again to resume."));
    this.#running.abort(this.starting.reason);
  };
}
