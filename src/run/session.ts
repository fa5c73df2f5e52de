import { createLocalEngine, type LocalEngine } from "../engines/local.ts";
import type { ModelEngine } from "../engines/model/engine.ts";
import { Prompter } from "../engines/model/prompter.ts";
import { ExtractError, messageOf } from "../errors.ts";
import type { Example } from "../examples/example.ts";
import { type Examples, loadExamples } from "../examples/load.ts";
import { describeIssues } from "../issue.ts";
import { resolveEndpoint } from "../model/endpoint.ts";
import { functionModel } from "../model/function-model.ts";
import type { Mode, Model } from "../model/model.ts";
import { Server } from "../model/server.ts";
import { compileSchema, withExamples } from "../schema/compile.ts";
import { loadSchema } from "../schema/load.ts";
import type { Schema } from "../schema/schema.ts";
import { findLabelTypos } from "../verify/label-typos.ts";
import { hasText, noText } from "../verify/unread.ts";
import { Cache } from "./cache.ts";
import { Documents } from "./documents.ts";
import { type ExtractorOptions, resolveSettings, type Settings, withoutUndefined } from "./options.ts";

/** Everything that is set up once, before any document is attempted. */
export interface Session {
  settings: Settings;
  schema: Schema;
  examples: readonly Example[];
  documents: Documents;
  /** Holds documents always, and replies only from a server: a function has no identity to key them by. */
  cache: Cache | undefined;
  localEngine: LocalEngine | undefined;
  modelEngine: ModelEngine | undefined;
  model: Model | undefined;
  warn(message: string): void;
}

export async function openSession(options: ExtractorOptions): Promise<Session> {
  const settings = resolveSettings(options);
  const warned = new Set<string>();
  const warn = (message: string) => {
    if (!warned.has(message)) settings.onWarning?.(message);
    warned.add(message);
  };
  const cache = settings.cacheDir === undefined ? undefined : new Cache(settings.cacheDir, warn);
  const documents = await Documents.open(settings, cache);
  const schema = await schemaOf(settings);
  const examples = await checkedExamples(schema, documents, settings, warn);
  const session = { settings, schema, examples: examples.documents, documents, cache, warn };
  const localEngine = settings.engine === "model" ? undefined : createLocalEngine(schema, examples.documents);
  if (settings.engine === "local") return { ...session, localEngine, modelEngine: undefined, model: undefined };

  const mode = modeOf(settings, schema);
  const modelEngine: ModelEngine = {
    schema,
    examples: [...examples.documents, ...examples.snippets],
    prompter: createPrompter(schema, examples, mode),
    room: { window: settings.contextTokens, shots: settings.shots },
    repairs: settings.repairs,
    warn,
  };
  return { ...session, localEngine, modelEngine, model: modelOf(settings, mode, warn) };
}

async function schemaOf(settings: Settings): Promise<Schema> {
  const { schema: source, examples, cacheDir, encoder, descriptor, inputFormatter, instructionTemplate } = settings;
  const schema = await (typeof source === "string" ? loadSchema(source, cacheDir) : compileSchema(source));
  const parts = { ...schema.parts, ...withoutUndefined({ encoder, descriptor, inputFormatter, instructionTemplate }) };
  return { ...(examples === undefined ? schema : withExamples(schema, examples)), parts };
}

async function checkedExamples(
  schema: Schema,
  documents: Documents,
  { ocr }: Settings,
  warn: Session["warn"],
): Promise<Examples> {
  const read = async (path: string) => {
    const { document } = await documents.load({ path });
    if (!hasText(document)) throw noText(document, ocr);
    return document;
  };
  const examples = await loadExamples(schema, { read, warn });
  for (const example of examples.documents) {
    const typos = findLabelTypos(schema.root, example);
    if (typos.length > 0) warn(`The label of ${example.name} may have a typo. ${describeIssues(typos)}`);
  }
  return examples;
}

/** Structured output and tools carry JSON only, so any other encoder implies a text mode. */
function modeOf({ mode = "auto", model }: Settings, { parts: { encoder = "json" } }: Schema): Mode {
  if (mode === "auto") return encoder === "json" && typeof model === "string" ? "auto" : "prompt";
  if (encoder === "json" || mode === "prompt" || mode === "completion") return mode;
  throw new ExtractError("bad_usage", `--mode ${mode} works only with the json encoder. Use --mode prompt.`);
}

function createPrompter(schema: Schema, examples: Examples, mode: Mode): Prompter {
  try {
    return new Prompter(schema, examples, mode);
  } catch (cause) {
    if (cause instanceof ExtractError) throw cause;
    throw new ExtractError("bad_schema", `A custom part of the prompt threw: ${messageOf(cause)}`, { cause });
  }
}

function modelOf(settings: Settings, mode: Mode, warn: Session["warn"]): Model {
  const { model, params = {}, contextTokens, concurrency, retries, timeout } = settings;
  if (typeof model === "function") return functionModel(model, concurrency);
  const endpoint = resolveEndpoint(settings);
  return new Server({
    endpoint,
    model,
    mode,
    params,
    contextTokens,
    concurrency,
    retries,
    timeoutSeconds: timeout,
    warn,
  });
}
