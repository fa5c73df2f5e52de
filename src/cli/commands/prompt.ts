import type { ModelRequest } from "../../model/model.ts";
import type { Server } from "../../model/server.ts";
import { toJson } from "../../output/json.ts";
import { promptAsString } from "../../prompt/prompt.ts";
import { firstRequests } from "../../run/prompts.ts";
import { EXIT } from "../exit-codes.ts";
import { inputFor, naming } from "../inputs.ts";
import type { Flags } from "../options.ts";
import { sessionFor } from "../session.ts";
import { printAll } from "../stdout.ts";
import { Terminal } from "../terminal.ts";

export async function promptCommand([file = ""]: string[], flags: Flags): Promise<number> {
  const session = await sessionFor({ ...flags, engine: "model" }, new Terminal(flags));
  const requests = await naming(file, async () => firstRequests(session, await inputFor(file)));
  const shown = requests.map((request, index) => {
    if (flags.format === "json") return toJson((session.server as Server).bodyOf(request));
    const heading = requests.length > 1 ? `=== part ${index + 1} of ${requests.length} ===\n` : "";
    return heading + (flags.mode === "completion" ? promptAsString(request.messages) : asTurns(request));
  });
  await printAll(`${shown.join("\n")}\n`);
  return EXIT.ok;
}

function asTurns({ messages, images }: ModelRequest): string {
  const turns = messages.map(({ role, content }) => `--- ${role} ---\n${content}`);
  return [...turns, ...(images?.urls.map(() => "--- a page image ---") ?? [])].join("\n");
}
