import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeLayout } from "../../../fixtures/layouts/write-layout.js";
import { INVOICES } from "../../support/cases.js";
import { CORPORA, folder, hasCorpora, run } from "../../support/cli.js";

async function evaluate(dir, schema, examples) {
  const args = ["eval", dir, "--schema", schema, "--engine", "local", "--format", "json"];
  return (await run(examples ? [...args, "--examples", examples] : args)).json();
}

test("the demo invoices are all exact and ok from the one bundled example", async () => {
  expect(await evaluate(INVOICES, "invoice")).toMatchObject({ documents: 19, exact: 19, summary: { ok: 19 } });
});

test.each(
  [
    ["values under their labels", { facts: "under", totals: "under" }],
    ["labels stacked over their values", { facts: "stacked" }],
    ["right-aligned columns", { align: "right" }],
    ["centred columns, set against the middle of a wrapped name", { align: "center", valign: "middle" }],
    ["the quantity before the name", { columns: ["quantity", "name", "unit_cost", "amount"] }],
    ["no table header", { header: false }],
    ["notes under rows, and empty cells", { notes: "small", emptyCells: true }],
    ["running totals over page breaks", { carry: true, footer: true, repeatHeader: true }],
  ].map((each, index) => [...each, 501 + index]),
)("a layout with %s is learned from one example", async (_, style, seed) => {
  const { examples, test: dir } = await writeLayout(folder(), seed, { count: 6, style, content: { discount: false } });
  expect(await evaluate(dir, "invoice", examples)).toMatchObject({ exact: 6, mismatches: [] });
});

test("a discount line that the example lacks is never dropped in silence", async () => {
  const { examples, test: dir } = await writeLayout(folder(), 3, { count: 4, content: { discount: true } });
  expect(await evaluate(dir, "invoice", examples)).toMatchObject({ silentlyWrong: 0, summary: { failed: 0 } });
});

test("an unknown layout fails, and offers both ways on", async () => {
  const dir = folder();
  const { test: foreign } = await writeLayout(dir, 7, { count: 2 });
  const { code } = await run([foreign, "--schema", "invoice", "--errors", join(dir, "errors.json")]);
  const failure = { code: "unknown_layout", message: expect.stringMatching(/Set a model.*kor-extract label/) };
  expect(JSON.parse(readFileSync(join(dir, "errors.json"), "utf8")).failed).toMatchObject([failure, failure]);
  expect(code).toBe(1);
});

test.skipIf(!hasCorpora).each([
  ["nearby", 19],
  ["ferd-print", 11],
  ["intarsys-print", 8],
])("the corpus %s gives at least %i exact documents, and none silently wrong", async (name, least) => {
  const score = await evaluate(...["test", "schema.json", "examples"].map((part) => join(CORPORA, name, part)));
  expect(score.exact).toBeGreaterThanOrEqual(least);
  expect(score.silentlyWrong).toBe(0);
});
