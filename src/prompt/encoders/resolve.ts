import { ExtractError } from "../../errors.ts";
import type { Encoder, PromptParts } from "../../schema/define.ts";
import { csvEncoder } from "./csv.ts";
import { jsonEncoder } from "./json.ts";
import { xmlEncoder } from "./xml.ts";

/** `tags` is off where the server itself holds the reply to bare JSON. */
export function resolveEncoder(choice: PromptParts["encoder"] = "json", tags: boolean): Encoder {
  if (choice === "json") return jsonEncoder({ tags });
  if (choice === "csv") return csvEncoder();
  if (choice === "xml") return xmlEncoder();
  if ([choice.encode, choice.decode, choice.instructions].every((part) => typeof part === "function")) return choice;
  throw new ExtractError(
    "bad_usage",
    'encoder must be "json", "csv", "xml", or an object with the functions instructions, encode and decode.',
  );
}
