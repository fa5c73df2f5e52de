import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CORPORA, folder, hasCorpora, ROOT, run } from "../support/cli.js";

const { LIVE_BASE_URL, LIVE_MODEL = "local", LIVE_API_KEY = "", LIVE_DOCUMENTS = "19" } = process.env;
const modes = (process.env.LIVE_MODES ?? "auto,prompt,tools,json-schema,completion").split(",");
if (!LIVE_BASE_URL) throw new Error("Set LIVE_BASE_URL to an OpenAI-compatible server. See docs/development.md.");
if (!hasCorpora) console.log("The public corpora are absent, so the project's own invoices are used.");

const nearby = join(CORPORA, "nearby");
const source = hasCorpora ? join(nearby, "test") : join(ROOT, "fixtures/invoices");
const schema = hasCorpora
  ? ["-s", join(nearby, "schema.json"), "--examples", join(nearby, "examples")]
  : ["-s", "invoice"];
const BAD_REPLY = ["reply_empty", "reply_unreadable", "reply_cut_off", "validation_failed", "model_refused"];

test.each(modes)("a real server takes mode %s", { timeout: 4 * 3600_000 }, async (mode) => {
  const documents = folder();
  const names = readdirSync(source)
    .sort()
    .slice(0, 2 * Number(LIVE_DOCUMENTS));
  for (const name of names) cpSync(join(source, name), join(documents, name));
  const env = { OPENAI_BASE_URL: LIVE_BASE_URL, OPENAI_API_KEY: LIVE_API_KEY, XDG_CACHE_HOME: folder() };
  const options = [
    ...schema,
    "-m",
    LIVE_MODEL,
    "--mode",
    mode,
    "-c",
    "1",
    "--timeout",
    "1800",
    "--param",
    "max_tokens=700",
  ];

  const result = await run(["eval", documents, ...options, "--format", "json"], { env });

  expect(result.code, result.stderr).toBe(0);
  const { summary, failed, f1, exact, silentlyWrong } = result.json();
  const failures = {};
  for (const { code } of failed) failures[code] = (failures[code] ?? 0) + 1;
  console.log(JSON.stringify({ mode, f1, exact, silentlyWrong, ...summary, failures }));
  expect(summary.documents).toBe(names.length / 2);
  expect(summary.modelCalls).toBeGreaterThanOrEqual(summary.documents);
  expect(summary.outputTokens).toBeGreaterThan(0);
  // A small model may answer badly, but the server must take every request.
  expect(failed.filter(({ code }) => !BAD_REPLY.includes(code))).toEqual([]);
});
