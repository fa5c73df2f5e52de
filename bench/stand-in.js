import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

/**
 * A chat server on loopback that replies, after `delay` ms, with the data that `answer` gives for the request's
 * user messages, last first. It speaks both structured output and the tagged JSON that a plain prompt asks for.
 */
export async function startStandIn(answer, delay = 0) {
  const standIn = { calls: 0 };
  const server = createServer(async (request, response) => {
    const [{ messages, response_format }] = await Promise.all([json(request), delay > 0 && sleep(delay)]);
    standIn.calls++;
    const data = answer(
      messages
        .filter(({ role }) => role === "user")
        .map(({ content }) => content)
        .reverse(),
    );
    const reply = JSON.stringify({ [response_format?.json_schema.name ?? "invoice"]: data ?? null });
    const message = { role: "assistant", content: response_format ? reply : `<json>${reply}</json>` };
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify({ choices: [{ index: 0, message, finish_reason: "stop" }] }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  standIn.url = `http://127.0.0.1:${server.address().port}/v1`;
  standIn.close = () => server.close().closeAllConnections();
  return standIn;
}
