// How often true answers are flagged, and how often planted errors are.
// Usage: node bench/grounding.js [SET...] [--rounds 5] [--seed 1] [--misses]
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { readDocument } from "../dist/src/document/read.js";
import { documentText } from "../dist/src/document/render-text.js";
import { seededRandom } from "../fixtures/random.js";
import { ROW_PLANTS, VALUE_PLANTS } from "./grounding/plants.js";
import { CLI, jsonLines, runProcess } from "./process.js";
import { choose, labelledFiles, labelledSet } from "./sets.js";
import { startStandIn } from "./stand-in.js";

const TARGET = 0.98;
/** The target for true answers. */
const MOST_FLAGGED = { fixtures: 0, nearby: 0, "ferd-print": 1, "intarsys-print": 1, fcc: 14 };

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "5" },
    seed: { type: "string", default: "1" },
    misses: { type: "boolean" },
  },
});
const cacheDir = mkdtempSync(join(tmpdir(), "kor-extract-bench-"));
const trueAnswers = [];
const plants = [];
let runs = 0;

try {
  for (const name of choose(positionals, Object.keys(MOST_FLAGGED))) {
    const set = labelledSet(name);
    if (set) await measure({ ...set, mostFlagged: MOST_FLAGGED[name] });
  }
} finally {
  rmSync(cacheDir, { recursive: true, force: true });
}
report();

async function measure(set) {
  const documents = [];
  for (const { file, label } of labelledFiles(set.test)) {
    documents.push({ file, label, text: documentText(await readDocument(new Uint8Array(readFileSync(file)))) });
  }
  const clean = await checkTrueAnswers(set, documents);
  await plant(set, clean, VALUE_PLANTS);
  if (!documents[0].label.products) return;
  const bundled = { ...set, schema: "invoice", mostFlagged: undefined };
  await plant(bundled, set.schema === "invoice" ? clean : await checkTrueAnswers(bundled, documents), ROW_PLANTS);
}

/** Returns the documents that pass. Errors are planted only in those, since the others are flagged anyway. */
async function checkTrueAnswers(set, documents) {
  const results = await extract(
    set,
    documents.map((document) => ({ ...document, answer: document.label })),
  );
  const clean = documents.filter((_, index) => results[index].status === "ok");
  trueAnswers.push({ set, documents: documents.length, flagged: documents.length - clean.length });
  for (const { file, issues } of options.misses ? results : []) {
    for (const { path, message } of issues)
      console.log(`true answer  ${set.name}/${basename(file)}  ${path}: ${message}`);
  }
  return clean;
}

async function plant(set, documents, kinds) {
  const random = seededRandom(Number(options.seed));
  const exampleLabels = labelledFiles(set.examples).map(({ label }) => label);
  for (const [kind, makeWrong] of Object.entries(kinds)) {
    for (let round = 0; round < Number(options.rounds); round++) {
      const wrong = documents
        .map((document) => ({ ...document, ...makeWrong(document.label, random, exampleLabels) }))
        .filter(({ answer }) => answer);
      for (const [index, { status }] of (await extract(set, wrong)).entries()) {
        plants.push({ set: set.name, kind, flagged: status === "review" });
        const { file, change } = wrong[index];
        if (options.misses && status === "ok") console.log(`${kind}  ${set.name}/${basename(file)}  ${change}`);
      }
    }
  }
}

/** One run of the CLI, in which the stand-in gives each document its `answer`, in the repair round too. */
async function extract({ schema, examples }, documents) {
  if (documents.length === 0) return [];
  const standIn = await startStandIn(
    (messages) => messages.flatMap((message) => documents.filter(({ text }) => message.includes(text)))[0]?.answer,
  );
  // A new model name keeps the replies of other runs out, while the documents stay cached.
  const model = ["--base-url", standIn.url, "--model", `stand-in-${runs++}`, "--context-tokens", "1000000"];
  const job = ["--schema", schema, "--examples", examples, "--cache-dir", cacheDir, "--format", "jsonl", "--quiet"];
  try {
    return jsonLines((await runProcess([...CLI, ...documents.map(({ file }) => file), ...job, ...model])).stdout);
  } finally {
    standIn.close();
  }
}

function report() {
  console.log("\n| True answers | Flagged | Target |\n|---|---|---|");
  for (const { set, documents, flagged } of trueAnswers) {
    const hasTarget = set.mostFlagged !== undefined;
    const target = hasTarget ? `at most ${set.mostFlagged}: ${verdict(flagged <= set.mostFlagged)}` : "none";
    console.log(`| ${set.name}${hasTarget ? "" : ", bundled schema"} | ${flagged} of ${documents} | ${target} |`);
  }
  const sets = [...new Set(plants.map(({ set }) => set)), "all"];
  console.log(`\n| Planted errors flagged | ${sets.join(" | ")} |\n|---|${"---|".repeat(sets.length)}`);
  for (const kind of [...new Set(plants.map(({ kind }) => kind)), "all"]) {
    const cells = sets.map((set) =>
      share(plants.filter((one) => [one.kind, "all"].includes(kind) && [one.set, "all"].includes(set))),
    );
    console.log(`| ${kind} | ${cells.join(" | ")} |`);
  }
  const isMet = plants.filter(({ flagged }) => flagged).length >= TARGET * plants.length;
  console.log(`\nAt least ${100 * TARGET}% of all planted errors: ${verdict(isMet)}`);
}

function share(some) {
  const flagged = some.filter((one) => one.flagged).length;
  return some.length === 0 ? "" : `${flagged}/${some.length} (${((100 * flagged) / some.length).toFixed(1)}%)`;
}

function verdict(isMet) {
  if (!isMet) process.exitCode = 1;
  return isMet ? "met" : "MISSED";
}
