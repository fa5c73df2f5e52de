import { type ExtractError, hasCode, SETUP_CODES, STOP_CODES } from "../errors.ts";

export const EXIT = { ok: 0, failures: 1, usage: 2, stopped: 3, SIGINT: 130, SIGTERM: 143 } as const;

export function exitCodeOf(error: ExtractError): number {
  if (hasCode(error, ...SETUP_CODES)) return EXIT.usage;
  return hasCode(error, ...STOP_CODES) ? EXIT.stopped : EXIT.failures;
}
