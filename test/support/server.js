import { createServer } from "node:http";

/**
 * A loopback server that speaks the OpenAI protocol. `answer(request)` returns, or resolves to:
 * a string (the reply's text), `{ content, finish, usage, message }`, `{ status, body, headers }` (a raw answer),
 * or undefined after using `request.response` itself. `request.document` is the text of the document asked about.
 */
export async function standIn(answer) {
  const requests = [];
  let inFlight = 0;
  const server = createServer(async (incoming, response) => {
    const chunks = [];
    incoming.on("data", (chunk) => chunks.push(chunk));
    await new Promise((resolve) => incoming.on("end", resolve));
    const raw = Buffer.concat(chunks).toString();
    const body = incoming.headers["content-type"]?.includes("json") && raw ? JSON.parse(raw) : undefined;
    const { url, method, headers } = incoming;
    const request = { url, method, headers, raw, body, response, at: Date.now(), ...readPrompt(body) };
    requests.push(request);
    stand.mostInFlight = Math.max(stand.mostInFlight, ++inFlight);
    const reply = await answer(request);
    inFlight--;
    if (reply === undefined) return;
    const payload = reply.status ? reply.body : completion(body, reply);
    response.writeHead(reply.status ?? 200, { "content-type": "application/json", ...reply.headers });
    response.end(typeof payload === "string" ? payload : JSON.stringify(payload));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  server.unref();
  const url = `http://127.0.0.1:${server.address().port}/v1`;
  const stand = {
    url,
    requests,
    mostInFlight: 0,
    env: { OPENAI_BASE_URL: url },
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
  return stand;
}

/** The body of a successful answer, in the form that the request asked for. */
export function completion(body, reply) {
  const { content = "", finish = "stop", usage, message } = typeof reply === "string" ? { content: reply } : reply;
  const call = { id: "call1", type: "function", function: { name: body.tools?.[0].function.name, arguments: content } };
  const said = message ?? (body.tools ? { content: null, tool_calls: [call] } : { content });
  return {
    choices: [
      { finish_reason: finish, ...(body.prompt ? { text: content } : { message: { role: "assistant", ...said } }) },
    ],
    usage: usage ?? {
      prompt_tokens: Math.ceil((body.prompt ?? body.messages.map(textOf).join("")).length / 3),
      completion_tokens: Math.ceil(content.length / 3),
    },
  };
}

export function refusal(status, message, details = {}, headers = {}) {
  return { status, body: { error: { message, ...details } }, headers };
}

export function readPrompt(body) {
  if (!body?.messages && !body?.prompt) return {};
  const turns = body.prompt?.split("\nInput: ") ?? body.messages.filter(({ role }) => role === "user").map(textOf);
  const last = turns.findLastIndex((turn) => turn.startsWith("<document>\n"));
  if (last === -1) return { document: turns.at(-1), isRepair: false };
  return { document: /^<document>\n(.*?)\n<\/document>/s.exec(turns[last])[1], isRepair: last < turns.length - 1 };
}

function textOf({ content }) {
  return Array.isArray(content) ? content[0].text : (content ?? "");
}
