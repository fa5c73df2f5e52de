import { ExtractError } from "../errors.ts";
import { parseJson } from "../parse-json.ts";
import { type Body, routeOf } from "./request-body.ts";
import type { HttpAnswer, Server } from "./server.ts";

export interface Batch {
  id: string;
  status: string;
  input_file_id: string;
  output_file_id?: string | null;
  error_file_id?: string | null;
  errors?: { data?: { code?: string; message?: string }[] } | null;
  request_counts?: { total: number; completed: number; failed: number };
}

/** A line of a result file: the server's answer to one request, or the reason why there is none. */
export type BatchLine = { key: string } & ({ answer: HttpAnswer } | { answer?: undefined; reason: string });

interface RawLine {
  custom_id?: string;
  response?: { status_code?: number; body?: unknown } | null;
  error?: { code?: string; message?: string } | null;
}

/** The provider's Files and Batches routes, under the server's own retries and time limit. */
export class BatchApi {
  readonly #server: Server;
  readonly #signal: AbortSignal;

  constructor(server: Server, signal: AbortSignal) {
    this.#server = server;
    this.#signal = signal;
  }

  line(key: string, body: Body): string {
    return `${JSON.stringify({ custom_id: key, method: "POST", url: this.#route, body })}\n`;
  }

  async upload(lines: string[]): Promise<string> {
    const file = new File(lines, "requests.jsonl");
    const uploaded = await this.#retried(() =>
      this.#json<{ id: string }>((client, options) => client.files.create({ file, purpose: "batch" }, options)),
    );
    return uploaded.id;
  }

  /** After any doubt about an earlier attempt, the batch is looked for before it is created. */
  start(fileId: string, mayExist: boolean): Promise<Batch> {
    let lookFirst = mayExist;
    return this.#retried(async () => {
      const existing = lookFirst ? await this.#find(fileId) : undefined;
      lookFirst = true;
      const body = { input_file_id: fileId, endpoint: this.#route, completion_window: "24h" } as const;
      return existing ?? this.#json<Batch>((client, options) => client.batches.create(body, options));
    });
  }

  /** Undefined when the provider no longer knows the batch. */
  status(id: string): Promise<Batch | undefined> {
    return this.#retried(async () => {
      const answer = await this.#server.send((client, options) => client.batches.retrieve(id, options), this.#signal);
      return answer.status === 404 ? undefined : this.#parsed<Batch>(answer);
    });
  }

  /** A file that has expired has no lines. */
  async lines(fileId: string): Promise<BatchLine[]> {
    const text = await this.#retried(async () => {
      const answer = await this.#server.send((client, options) => client.files.content(fileId, options), this.#signal);
      if (answer.status >= 300 && answer.status !== 404) throw this.#server.failureOf(answer);
      return answer.status === 404 ? "" : answer.text;
    });
    return text.split("\n").flatMap((line): BatchLine | [] => {
      const { custom_id: key, response, error } = (parseJson(line) ?? {}) as RawLine;
      if (key === undefined) return [];
      if (!response?.status_code) return { key, reason: error?.message ?? error?.code ?? "no reason given" };
      return { key, answer: { status: response.status_code, text: JSON.stringify(response.body ?? error ?? null) } };
    });
  }

  get #route(): "/v1/completions" | "/v1/chat/completions" {
    return `/v1${routeOf(this.#server.settings.mode)}`;
  }

  async #find(fileId: string): Promise<Batch | undefined> {
    for (let after: string | undefined; ; ) {
      const query = { limit: 100, ...(after ? { after } : {}) };
      const page = await this.#json<{ data: Batch[]; has_more?: boolean }>((client, options) =>
        client.batches.list(query, options),
      );
      const found = page.data.find((batch) => batch.input_file_id === fileId);
      after = page.data.at(-1)?.id;
      if (found || !page.has_more || !after) return found;
    }
  }

  async #json<Value>(call: Parameters<Server["send"]>[0]): Promise<Value> {
    return this.#parsed(await this.#server.send(call, this.#signal));
  }

  #parsed<Value>(answer: HttpAnswer): Value {
    if ([404, 405, 501].includes(answer.status)) {
      throw new ExtractError(
        "model_unsuitable",
        `${this.#server.settings.endpoint.url} has no Batch API. Drop --batch.`,
      );
    }
    const value = answer.status < 300 ? parseJson(answer.text) : undefined;
    if (value === undefined) throw this.#server.failureOf(answer);
    return value as Value;
  }

  #retried<Value>(attempt: () => Promise<Value>): Promise<Value> {
    return this.#server.pool.run(attempt, this.#signal);
  }
}
