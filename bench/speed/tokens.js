import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { countTokens } from "gpt-tokenizer";
import { CLI, ROOT, runProcess } from "../process.js";

const CORPORA = ["nearby", "ferd-print", "intarsys-print", "fcc"];
const DOCUMENTS_A_SET = 20;
const AGAINST = "`pdftotext -raw`";

/** The tokens in what `kor-extract text` prints, for the first documents of each set. */
export async function tokens(bench) {
  if (spawnSync("pdftotext", ["-v"]).error) return [{ measure: "Tokens", against: AGAINST, skipped: "no pdftotext" }];
  const folders = [
    ["fixtures", join(ROOT, "fixtures/invoices")],
    ...CORPORA.map((name) => [name, join(ROOT, "../shared/corpora", name, "test")]),
  ];
  const comparisons = [];
  for (const [name, folder] of folders) {
    const row = { measure: `Tokens in the text of ${name}`, unit: "tokens", against: AGAINST, atMost: 1.1 };
    const counts = existsSync(folder) ? await count(folder, bench.scaled(DOCUMENTS_A_SET)) : { skipped: "absent" };
    comparisons.push({ ...row, ...counts });
  }
  return comparisons;
}

async function count(folder, most) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".pdf"));
  const counts = { ours: 0, theirs: 0 };
  for (const name of names.sort().slice(0, most)) {
    const file = join(folder, name);
    // pdftotext does no OCR.
    counts.ours += countTokens((await runProcess([...CLI, "text", file, "--ocr", "never"])).stdout);
    counts.theirs += countTokens((await runProcess(["pdftotext", "-raw", file, "-"])).stdout);
  }
  return counts;
}
