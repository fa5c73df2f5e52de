import { ExtractError, hasCode, STOP_CODES } from "../errors.ts";
import { Report } from "../output/report.ts";
import { extractAll } from "../run/extract-all.ts";
import { type Extraction, failure, identity } from "../run/extraction.ts";
import type { Session } from "../run/session.ts";
import { EXIT } from "./exit-codes.ts";
import type { NamedInput } from "./inputs.ts";
import type { Flags } from "./options.ts";
import { ClosedPipe } from "./stdout.ts";
import type { Terminal } from "./terminal.ts";

export interface Job {
  session: Session;
  inputs: NamedInput[];
  flags: Flags;
  terminal: Terminal;
  /** Gets every input's result once, in order. If it throws an ExtractError or ClosedPipe, the run stops. */
  take(result: Extraction, input: NamedInput): void | Promise<void>;
  /** Leaves failures and reviews for `take` to show. */
  silent?: boolean;
}

export interface Ending {
  report: Report;
  /** Set when the run ended early. */
  exitCode: number | undefined;
  isPipeClosed: boolean;
}

/** Runs a job under the terminal: progress, signals, and an entry for every input however the run ends. */
export async function drive({ session, inputs, flags, terminal, take, silent }: Job): Promise<Ending> {
  const ending: Ending = { report: new Report(priceOf(flags)), exitCode: undefined, isPipeClosed: false };
  const { report } = ending;
  const controller = new AbortController();
  let stop: ExtractError | undefined;
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    // Only once, so that a second signal ends the process at once.
    process.once(signal, () => {
      ending.exitCode ??= EXIT[signal];
      controller.abort();
    });
  }
  const accept = async (result: Extraction) => {
    report.add(result);
    if (!silent && !ending.isPipeClosed && !hasCode(result.errors[0], ...STOP_CODES)) terminal.outcome(result);
    try {
      await take(result, inputs[result.index] as NamedInput);
    } catch (error) {
      if (error instanceof ClosedPipe) ending.isPipeClosed = true;
      else if (error instanceof ExtractError) stop ??= error;
      else throw error;
      controller.abort();
    }
    terminal.progress(report.summary.documents, inputs.length);
  };

  try {
    terminal.progress(0, inputs.length);
    for await (const result of extractAll(session, inputs, controller.signal)) await accept(result);
  } catch (error) {
    if (!hasCode(error, ...STOP_CODES)) throw error;
    stop ??= error;
    for (let index = report.summary.documents; index < inputs.length; index++) {
      await accept(failure(identity(inputs[index]?.id ?? index, index), stop));
    }
  } finally {
    terminal.clearProgress();
  }
  if (ending.isPipeClosed) return { ...ending, exitCode: EXIT.ok };
  if (!stop) return ending;
  terminal.error(stop.message);
  return { ...ending, exitCode: ending.exitCode ?? EXIT.stopped };
}

/** A batch is billed at half the list price. */
export function priceOf({ price, batch }: Flags): Flags["price"] {
  return price && batch ? { input: price.input / 2, output: price.output / 2 } : price;
}
