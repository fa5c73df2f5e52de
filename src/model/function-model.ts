import pLimit from "p-limit";
import { untilAborted } from "../abort.ts";
import { ExtractError, messageOf } from "../errors.ts";
import { sha256 } from "../hash.ts";
import { promptAsString } from "../prompt/prompt.ts";
import { estimateTokens } from "../prompt/tokens.ts";
import type { Model, ModelFunction, Reply } from "./model.ts";

/** A user's own function as the model. It reports no usage, so its token counts are estimates. */
export function functionModel(answer: ModelFunction, concurrency: number): Model {
  const limit = pLimit(concurrency);
  return {
    keyOf: ({ messages }) => sha256(JSON.stringify(messages)),
    call: ({ messages, inputTokens }, signal, { admit, keep }) =>
      limit(async () => {
        admit();
        let text: unknown;
        try {
          text = await untilAborted(answer(promptAsString(messages), { messages, signal }), signal);
        } catch (cause) {
          signal.throwIfAborted();
          throw new ExtractError("model_failed", `The model function threw: ${messageOf(cause)}`, { cause });
        }
        if (typeof text !== "string") {
          throw new ExtractError("model_failed", `The model function must return a string, but gave ${typeof text}.`);
        }
        const reply: Reply = { text, end: "complete", inputTokens, outputTokens: estimateTokens(text) };
        keep(reply);
        return reply;
      }),
  };
}
