import { join } from "node:path";
import { expect, test } from "vitest";
import { createExtractor } from "../../dist/src/index.js";
import { makePdf } from "../../fixtures/make-pdf.js";
import { CORPORA, folder, hasCorpora, run } from "../support/cli.js";
import { cii, DATA, ubl } from "./einvoice-samples.js";

const read = (input, schema = "invoice", examples) =>
  createExtractor({ schema, examples, engine: "local" }).extract(Buffer.from(input));

const pdfWith = (xml, number) =>
  makePdf((pdf) => {
    pdf.text("Bakery delivery statement", 60, 60).text(`Number: ${number}`, 60, 90).text("Payable on receipt", 60, 120);
    pdf.file(Buffer.from(xml), { name: "factur-x.xml" });
  });

test.each([
  ["CII", cii()],
  ["ZUGFeRD 1", cii({ older: true })],
  ["a UBL invoice", ubl()],
  ["a UBL credit note", ubl("CreditNote")],
  ["XML in Latin-1", Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\r\n${ubl()}`, "latin1")],
  ["XML in UTF-16", Buffer.from(`\ufeff${cii()}`, "utf16le")],
])("%s is read exactly", async (_, xml) => {
  const { status, method, data } = await read(xml);
  expect({ status, method, data }).toEqual({ status: "ok", method: "einvoice", data: DATA });
});

test("XML inside a PDF is read, also in a profile without rows", async () => {
  const result = await read(await pdfWith(cii({ rows: false }), "E-204"));
  expect(result).toMatchObject({ status: "ok", method: "einvoice", data: { ...DATA, products: [] } });
});

test.each([cii(), ubl()])("any schema opts in by its terms (%#)", async (xml) => {
  const properties = {
    vat: { type: "string", term: "BT-31" },
    accounts: { type: "array", items: { type: "string" }, term: "BT-84" },
  };
  expect((await read(xml, { type: "object", properties })).data).toEqual({ vat: "DE000000001", accounts: ["DE00123"] });
});

test.each([
  ["a field has no term", cii(), undefined],
  ["the XML is cut off", cii().slice(0, -40), "BT-1"],
  ["the XML needs an entity", `<!DOCTYPE x [<!ENTITY id "X-1">]>${cii().replace("E-204", "&id;")}`, "BT-1"],
])("the page is read when %s", async (_, xml, term) => {
  const schema = { type: "object", properties: { number: { type: "string", term } }, required: ["number"] };
  const examples = folder({ "a.pdf": await pdfWith("<a/>", "P-1"), "a.json": { number: "P-1" } });
  const result = await read(await pdfWith(xml, "P-77"), schema, examples);
  expect(result).toMatchObject({ method: "layout", data: { number: "P-77" } });
});

test.skipIf(!hasCorpora)("the corpus of e-invoices is exact", async () => {
  const score = (await run(["eval", join(CORPORA, "einvoice/test"), "-s", "invoice", "-f", "json"])).json();
  expect(score).toMatchObject({ documents: 33, exact: 33 });
});
