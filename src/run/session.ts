import type { LocalEngine } from "../engines/local.ts";
import type { Example } from "../examples/example.ts";
import { type Examples, loadExamples } from "../examples/load.ts";
import { describeIssues } from "../issue.ts";
import { compileSchema, withExamples } from "../schema/compile.ts";
import { loadSchema } from "../schema/load.ts";
import type { Schema } from "../schema/schema.ts";
import { findLabelTypos } from "../verify/label-typos.ts";
import { hasText, noText } from "../verify/unread.ts";
import { Cache } from "./cache.ts";
import { Documents } from "./documents.ts";
import type { ModelSetup } from "./model-setup.ts";
import { type ExtractorOptions, resolveSettings, type Settings, withoutUndefined } from "./options.ts";
import { Results } from "./results.ts";

/** Everything that is set up once, before any document is attempted. */
export interface Session extends Partial<ModelSetup> {
  settings: Settings;
  schema: Schema;
  examples: readonly Example[];
  documents: Documents;
  /** Holds documents always, and replies only from a server: a function has no identity to key them by. */
  cache: Cache | undefined;
  results: Results | undefined;
  localEngine: LocalEngine | undefined;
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
  // Only the engines in use are loaded, and while the examples are read.
  const local = settings.engine === "model" ? undefined : import("../engines/local.ts");
  const remote = settings.engine === "local" ? undefined : import("./model-setup.ts");
  const schema = await schemaOf(settings);
  const examples = await checkedExamples(schema, documents, settings, warn);
  const localEngine = (await local)?.createLocalEngine(schema, examples.documents);
  const setup = (await remote)?.setUpModel(settings, schema, examples, warn);
  const all = [...examples.documents, ...examples.snippets];
  const results = Results.open(cache, { schema, examples: all, settings, serverId: setup?.server?.id });
  return { settings, schema, examples: examples.documents, documents, cache, results, localEngine, ...setup, warn };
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
