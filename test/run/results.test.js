import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bills, billText, project } from "../support/cases.js";

const schemaWith = (total, checks = "") => `import { defineSchema } from "kor-extract";
  import { z } from "zod";
  export default defineSchema({ name: "bill", schema: z.object({ vendor: z.string(), total: ${total} }), checks: [${checks}] });`;

test("a stored result still goes through the schema's current code", async () => {
  const job = await project({ ...bills(1), "bill.ts": schemaWith("z.number().transform((n) => n)") });
  const runWith = async (source) => {
    writeFileSync(join(job.dir, "bill.ts"), source);
    return (await job.run("in --schema bill.ts --repairs 0")).json();
  };
  expect(await runWith(schemaWith("z.number().transform((n) => n)"))).toMatchObject([{ data: { total: 1.5 } }]);
  expect(readdirSync(join(job.dir, ".cache/kor-extract/v1/results"))).toHaveLength(1);
  expect(await runWith(schemaWith("z.number().transform((n) => n * 100)"))).toMatchObject([{ data: { total: 150 } }]);
  expect(await runWith(schemaWith("z.number()", '() => [{ message: "No." }]'))).toMatchObject([{ status: "review" }]);
  expect(await runWith(schemaWith("z.number().refine((n) => n > 9)"))).toEqual([]);
  expect(job.server.requests).toHaveLength(1);
});

test("a corrected label changes what the local engine reads", async () => {
  const text = (n) => `Harbour stores\n${billText(n)}Paid: ${n}.25\n`;
  const job = await project({ ...bills(0), "in.txt": text(7), "bill.examples/a.txt": text(1) });
  const runWith = async (total) => {
    writeFileSync(join(job.dir, "bill.examples/a.json"), JSON.stringify({ vendor: "Firm 1", total }));
    return (await job.run("in.txt --schema bill.json --engine local --evidence")).json();
  };
  const first = await runWith(1.5);
  expect(first).toMatchObject([{ status: "ok", data: { total: 7.5 } }]);
  expect(await runWith(1.5)).toEqual(first);
  expect(await runWith(1.25)).toMatchObject([{ status: "ok", data: { total: 7.25 } }]);
});
