import OpenAI from "openai";
import { getProxyForUrl } from "proxy-from-env";
import { Agent, type Dispatcher, ProxyAgent, request } from "undici";
import { ExtractError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import type { Endpoint } from "./endpoint.ts";

const CONNECT_TIMEOUT_MS = 5000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The SDK with its own retries and time limits off: the caller's signal is the only clock. */
export function createClient(endpoint: Endpoint): OpenAI {
  return new OpenAI({
    baseURL: endpoint.url,
    apiKey: endpoint.apiKey ?? "none",
    defaultQuery: endpoint.query,
    defaultHeaders: { ...(endpoint.apiKey ? {} : { authorization: null }), ...endpoint.headers },
    maxRetries: 0,
    timeout: LONGEST_TIMER_MS,
    logLevel: "off",
    fetch: createFetch(endpoint),
  });
}

/**
 * Node's own fetch gives up after 300 s, ignores proxy variables and follows redirects to other hosts.
 * This one also reads the whole body, so that a stalled or endless one is caught in the same place.
 */
function createFetch(endpoint: Endpoint): typeof fetch {
  const dispatcher = createDispatcher(endpoint.url);
  const send: typeof fetch = async (input, init = {}) => {
    const url = String(input);
    const headers = Object.fromEntries(new Headers(init.headers));
    let body = init.body as string | Buffer | undefined;
    if (init.body instanceof FormData) {
      const form = new Response(init.body);
      headers["content-type"] = form.headers.get("content-type") ?? "";
      body = Buffer.from(await form.arrayBuffer());
    }
    const method = init.method as Dispatcher.HttpMethod;
    const response = await request(url, { method, headers, body, signal: init.signal, dispatcher });
    // A batch's result file holds thousands of replies.
    const text = await readBody(response.body, /\/files\/[^/]+\/content/.test(url) ? Infinity : LIMITS.replyBytes);
    const failed = response.statusCode >= 300;
    // The SDK discards error bodies that are not shaped like OpenAI's, so it gets each one as a message.
    return new Response(failed ? JSON.stringify({ error: { message: endpoint.redact(text) } }) : text || null, {
      status: response.statusCode,
      headers: Object.entries(response.headers).map(([name, value]): [string, string] => [name, String(value)]),
    });
  };
  // With this the SDK skips a probe request before uploads.
  return Object.assign(send, { Response });
}

function createDispatcher(url: string): Dispatcher {
  const options = { headersTimeout: 0, bodyTimeout: 0, connectTimeout: CONNECT_TIMEOUT_MS };
  const proxy = getProxyForUrl(url);
  if (!proxy) return new Agent(options);
  if (!/^https?:/.test(proxy)) {
    throw new ExtractError("bad_usage", "Only http:// and https:// proxies work. Change or unset the proxy variable.");
  }
  return new ProxyAgent({ ...options, uri: proxy, proxyTunnel: url.startsWith("https:") });
}

async function readBody(body: AsyncIterable<Buffer>, limit: number): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > limit) {
      const message = `The reply is over the limit of ${limit / 2 ** 20} MB. Cap it with --param max_tokens=N.`;
      throw new ExtractError("reply_too_large", message);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
