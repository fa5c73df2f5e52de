import { ExtractError } from "../errors.ts";
import type { Mode } from "./model.ts";
import type { Refusal } from "./refusal.ts";
import type { Body } from "./request-body.ts";

const ESSENTIAL = ["model", "messages", "prompt", "tools", "response_format"];
const RENAMES: Record<string, string> = { max_tokens: "max_completion_tokens", max_completion_tokens: "max_tokens" };

interface Adaptation {
  id: string;
  notice: string;
  apply(body: Body): Body;
}

/** What this server turned out not to accept. Each change is learned once and holds for all later requests. */
export class Adaptations {
  readonly #learned = new Map<string, Adaptation>();
  readonly #mode: Mode;
  readonly #warn: (message: string) => void;

  constructor(mode: Mode, warn: (message: string) => void) {
    this.#mode = mode;
    this.#warn = warn;
  }

  apply(body: Body): Body {
    return [...this.#learned.values()].reduce((changed, adaptation) => adaptation.apply(changed), body);
  }

  /** True when `sent` is worth sending again, changed. Throws when the chosen mode cannot work here. */
  learn(refusal: Refusal, sent: Body): boolean {
    const adaptation = this.#adaptationFor(refusal, sent);
    if (!adaptation) return false;
    if (!this.#learned.has(adaptation.id)) {
      this.#learned.set(adaptation.id, adaptation);
      this.#warn(adaptation.notice);
    }
    return true;
  }

  #adaptationFor({ status, message, param }: Refusal, sent: Body): Adaptation | undefined {
    const isVerdict =
      [400, 404, 415, 422, 501].includes(status) || (status === 500 && /support|grammar|jinja/i.test(message));
    if (!isVerdict) return undefined;
    const said = `${param ?? ""} ${message}`;

    if (sent.tools && said.includes("reasoning_effort") && sent.reasoning_effort === undefined) {
      if (this.#learned.has("drop reasoning_effort")) throw this.#unsuitable(message);
      const notice = 'The server takes tools only with reasoning_effort "none", so that is sent.';
      return { id: "no reasoning", notice, apply: (body) => ({ ...body, reasoning_effort: "none" }) };
    }
    const named = Object.keys(sent).filter((key) => !ESSENTIAL.includes(key) && said.split(/\W+/).includes(key));
    const rejected = named.find((key) => key === param) ?? named[0] ?? thinkingParameter(said, sent);
    if (rejected) return this.#renameOrDrop(rejected, said);

    const aboutSchema = /response_format|json_schema|json_object|schema|structured|grammar|guided|strict/i.test(said);
    if (sent.response_format && aboutSchema && this.#mode === "auto") {
      const notice = "The server refuses structured output, so the prompt alone sets the format.";
      return { id: "step down", notice, apply: ({ response_format: _, ...body }) => body };
    }
    if ((sent.response_format && aboutSchema) || (sent.tools && /tool|function/i.test(said)))
      throw this.#unsuitable(message);
    return undefined;
  }

  #renameOrDrop(key: string, said: string): Adaptation {
    const other = RENAMES[key];
    // max_tokens is a cap on the bill, so it is renamed where possible, but never back and forth.
    if (other && !this.#learned.has(`rename ${other}`) && (this.#mode !== "completion" || said.includes(other))) {
      const apply = ({ [key]: value, ...body }: Body) => (value === undefined ? body : { ...body, [other]: value });
      return { id: `rename ${key}`, notice: `The server rejects ${key}, so it is sent as ${other}.`, apply };
    }
    const notice = `The server rejects ${key}, so it is left out.`;
    return { id: `drop ${key}`, notice, apply: ({ [key]: _, ...body }) => body };
  }

  #unsuitable(message: string): ExtractError {
    return new ExtractError(
      "model_unsuitable",
      `The server refuses --mode ${this.#mode} (${message}). Use --mode prompt.`,
    );
  }
}

/** Ollama does not name the parameter when a model cannot reason. */
function thinkingParameter(said: string, sent: Body): string | undefined {
  return /thinking/i.test(said) && "reasoning_effort" in sent ? "reasoning_effort" : undefined;
}
