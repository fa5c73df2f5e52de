import type { Issue } from "../issue.ts";
import { defuse } from "./input-formatters.ts";

const MOST_ISSUES = 20;

/** What the model is told in a repair round. */
export function repairFeedback(issues: readonly Issue[], valid: boolean): string {
  const lines = issues.slice(0, MOST_ISSUES).map(({ path, message }) => `- ${path && `${path}: `}${message}`);
  return [
    valid ? "Your answer does not seem to agree with the document:" : "Your answer does not fit the form:",
    defuse(lines.join("\n")),
    "Read the last document again and give the whole answer once more, in the same format. " +
      "Change a value only where the document prints another. Never adjust a number to make a sum work, " +
      "and never invent a value: if the document itself does not add up, keep what it prints.",
  ].join("\n");
}

export const PART_NOTE =
  "This is one part of a longer document. Give only what this part prints, and no value for anything else.";
