import { ExtractError } from "../errors.ts";
import { parseJson } from "../parse-json.ts";
import { isRecord } from "../schema/field.ts";
import type { Reply } from "./model.ts";

/** A server's "no", in one shape for all servers. */
export interface Refusal {
  status: number;
  message: string;
  param: string | undefined;
  raw: string;
}

export function readRefusal(status: number, raw: string): Refusal {
  const [body] = [parseJson(raw)].flat();
  const error = isRecord(body) ? (body.error ?? body.detail ?? body) : raw.replace(/<[^>]*>/g, " ");
  const said = isRecord(error) ? (error.message ?? error) : error;
  const message = (typeof said === "string" ? said : JSON.stringify(said)).replace(/\s+/g, " ").trim().slice(0, 400);
  const param = isRecord(error) && typeof error.param === "string" ? error.param : undefined;
  return { status, message: message || "no reason given", param, raw };
}

const OVERFLOW =
  /context[_ ](?:length|size|window)|maximum context|exceed the configured limit|request too large|prompt is too long|input is too long|too many (?:input )?tokens|at most \d+ image|maximum number of tokens/i;
const WINDOW = /(?:"n_ctx":\s*|context length (?:is|of) (?:only )?|configured limit of |context size \()(\d+)/i;

/** A prompt that is too long is an answer of sorts: the engine goes on with a shorter one. */
export function asOverflow({ status, raw }: Refusal): Reply | undefined {
  if (status !== 413 && !OVERFLOW.test(raw)) return undefined;
  const window = Number(WINDOW.exec(raw)?.[1]) || undefined;
  return { text: raw, end: "overflow", window, inputTokens: 0, outputTokens: 0 };
}

interface Context {
  url: string;
  model: string;
  hasImages: boolean;
}

/** What a refusal means for the run. Only `rate_limited` and `server_error` are worth another attempt. */
export function refusalError({ status, message, raw }: Refusal, { url, model, hasImages }: Context): ExtractError {
  const error = (code: ExtractError["code"], cause: string, wayOut: string) =>
    new ExtractError(code, `${cause} (HTTP ${status}: ${message}). ${wayOut}`, { raw });

  if (
    status === 402 ||
    /"code":\s*402\b/.test(raw) ||
    /insufficient_quota|credit.balance|(?:spend|usage)_limit_exceeded|billing_hard_limit/i.test(raw)
  ) {
    return error(
      "credit_exhausted",
      "The account is out of credit",
      "Add credit, then run the same command to resume.",
    );
  }
  if (
    /model_not_found|DeploymentNotFound|try pulling|invalid model|model.{0,80}(?:not found|does not exist)/i.test(raw)
  ) {
    return error("model_not_found", `The server has no model "${model}"`, "Name one that it has with --model.");
  }
  if (/content_filter|ResponsibleAIPolicyViolation|content.policy|moderation/i.test(raw)) {
    return error(
      "model_refused",
      "The server's content filter blocked this document",
      "Use --engine local or another server.",
    );
  }
  if (status === 401 || status === 403 || status === 407 || /API key not valid/i.test(raw)) {
    return error(
      "auth_failed",
      `${url} denied access`,
      `Check ${status === 407 ? "the proxy's password" : "OPENAI_API_KEY"}.`,
    );
  }
  if (hasImages && status !== 429 && /image|vision|multimodal|mmproj/i.test(message)) {
    return error("model_unsuitable", `The model "${model}" takes no images`, "Drop --vision, or name a vision model.");
  }
  if (status === 404 || status === 405 || (status >= 300 && status < 400)) {
    const wayOut = "Check --base-url, which usually ends in /v1, and that the server offers this --mode.";
    return error("server_unreachable", `${url} does not serve this request`, wayOut);
  }
  if (status === 429)
    return error("rate_limited", "The server kept limiting our rate", "Lower --concurrency and run again.");
  if (status >= 500 || status === 408 || status === 409 || status === 200) {
    return error("server_error", "The server failed", "Run the same command again to retry.");
  }
  return error("request_rejected", "The server rejected the request", "Check --param, or try another --mode.");
}
