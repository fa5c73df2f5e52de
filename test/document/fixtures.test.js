import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generateInvoices } from "../../fixtures/generate.js";
import { readDocument } from "../../src/document/read.ts";

test("the generator makes the committed invoices again", async () => {
  let dir = "schemas/invoice.examples";
  for await (const { name, pdf, label } of generateInvoices()) {
    expect(JSON.parse(readFileSync(`${dir}/${name}.json`, "utf8"))).toEqual(label);
    // Compared as read, since compressed bytes differ between versions of zlib.
    expect(await readDocument(readFileSync(`${dir}/${name}.pdf`))).toEqual(await readDocument(pdf));
    dir = "fixtures/invoices";
  }
});

test("a seed always gives the same bytes, and another seed others", async () => {
  const [first, again, other] = await Promise.all(
    [5, 5, 6].map(async (seed) => (await generateInvoices({ seed }).next()).value.pdf),
  );
  expect([first.equals(again), first.equals(other)]).toEqual([true, false]);
});

test("rows fill the pages asked for", async () => {
  const { value } = await generateInvoices({ rows: 100, rowsPerPage: 25 }).next();
  expect((await readDocument(value.pdf)).pages).toHaveLength(4);
});
