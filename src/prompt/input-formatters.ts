import { ExtractError } from "../errors.ts";
import type { InputFormatter, PromptParts } from "../schema/define.ts";

const FORMATTERS: Record<string, InputFormatter> = {
  tags: (text) => `<document>\n${text}\n</document>`,
  none: (text) => text,
  "triple-quotes": (text) => `"""\n${text}\n"""`,
  "text-prefix": (text) => `Text: """\n${text}\n"""`,
};

// Our own tags, and the turn markers that local servers recognise inside a message.
const FRAME_TAG =
  /<(?=\s*\/?\s*(?:document|json|csv|xml|think|s|bos|eos|(?:start|end)_of_turn|system|user|assistant|tool_call)\s*\/?>|[|｜])/gi;

export function resolveInputFormatter(choice: PromptParts["inputFormatter"] = "tags"): InputFormatter {
  const format = typeof choice === "function" ? choice : FORMATTERS[choice];
  if (format) return (text) => format(defuse(text));
  const names = Object.keys(FORMATTERS).join(", ");
  throw new ExtractError("bad_usage", `inputFormatter must be a function or one of ${names}, but got ${choice}.`);
}

/** Swaps punctuation, and only that, wherever a document's text could pass for a part of the prompt's frame. */
export function defuse(text: string): string {
  return text
    .replace(FRAME_TAG, "‹")
    .replace(/"{3,}/g, (quotes) => "”".repeat(quotes.length))
    .replace(/\[(\/?INST)\]/g, "($1)")
    .replace(/^(?=(?:Input|Output):)/gm, "· ");
}
