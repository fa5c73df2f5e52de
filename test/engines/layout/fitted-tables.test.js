import { expect, test } from "vitest";
import { createExtractor } from "../../../dist/src/index.js";
import { pdfOf } from "../../document/support.js";
import { folder } from "../../support/cli.js";

const BOLD = { font: "Helvetica-Bold" };
const nullable = (type) => ({ type: [type, "null"] });
const schemaOf = (properties, row) => ({
  type: "object",
  properties: { ...properties, rows: { type: "array", items: { type: "object", properties: row } } },
});
const line = (cells, edges, y, style) => cells.flatMap((text, at) => (text ? [[text, edges[at], y, style]] : []));
const page = (texts) =>
  pdfOf([["Fernhill Stores account summary", 60, 60], ["Thanks for your custom", 60, 700], ...texts]);

async function read(schema, [example, label], document) {
  const examples = folder({ "a.pdf": await page(example), "a.json": label });
  const { data, issues } = await createExtractor({ schema, examples, engine: "local" }).extract(await page(document));
  return { data, issues: issues.map(({ code, path }) => `${code} ${path}`) };
}

const GOODS = schemaOf({}, { name: nullable("string"), count: nullable("number"), sum: nullable("number") });

test("columns that move further than their centred titles are counted off", async () => {
  const table = (titles, edges, rows) => [
    ...line(["Count", "Unit", "Goods", "Sum"], titles, 200),
    ...rows.flatMap((row, at) => line(row, edges, 220 + 20 * at)),
  ];
  const example = table(
    [60, 120, 300, 480],
    [60, 120, 180, 480],
    [
      ["2", "Box", "Garden twine, green, extra strong", "9.00"],
      ["5", "Each", "Trowel", "35.50"],
    ],
  );
  const label = {
    rows: [
      { name: "Garden twine, green, extra strong", count: 2, sum: 9 },
      { name: "Trowel", count: 5, sum: 35.5 },
    ],
  };
  const document = table([60, 180, 310, 480], [60, 180, 290, 480], [["7", "Pallet", "Peat", "70.00"]]);
  expect(await read(GOODS, [example, label], document)).toEqual({
    data: { rows: [{ name: "Peat", count: 7, sum: 70 }] },
    issues: [],
  });
});

test("a note in another font is no part of a name, and a wrapped line in the same font is", async () => {
  const edges = [60, 300, 480];
  const row = (cells, y, ...below) => [
    ...line(cells, edges, y, BOLD),
    ...below.map(([text, style], at) => [text, 60, y + 12 * (at + 1), style]),
  ];
  const header = line(["Goods", "Count", "Sum"], edges, 200);
  const example = [
    ...header,
    ...row(["Trowel", "5", "35.50"], 220, ["Ash handle"]),
    ...row(["Twine", "2", "9.00"], 260),
  ];
  const label = {
    rows: [
      { name: "Trowel", count: 5, sum: 35.5 },
      { name: "Twine", count: 2, sum: 9 },
    ],
  };
  const long = "Galvanised watering can with a long spout and";
  const document = [
    ...header,
    ...row([long, "3", "60.00"], 220, ["brass rose", BOLD]),
    ...row([`${long} lid`, "4", "88.00"], 260, ["sent separately"]),
  ];
  expect(await read(GOODS, [example, label], document)).toEqual({
    data: {
      rows: [
        { name: `${long} brass rose`, count: 3, sum: 60 },
        { name: `${long} lid`, count: 4, sum: 88 },
      ],
    },
    issues: [],
  });
});

const STATEMENT = schemaOf(
  { closing: nullable("number") },
  { what: nullable("string"), out: nullable("number"), in: nullable("number"), left: nullable("number") },
);
const statement = (titles, closing, ...rows) => [
  ...[["Details", ...titles, "Balance"], ...rows].flatMap((row, at) => line(row, [60, 280, 370, 480], 200 + 20 * at)),
  [`Closing balance: ${closing}`, 60, 400],
];
const STATEMENT_EXAMPLE = [
  statement(["Paid out", "Paid in"], "150.00", ["Wages", "", "200.00", "210.00"], ["Rent", "60.00", "", "150.00"]),
  {
    closing: 150,
    rows: [
      { what: "Wages", out: null, in: 200, left: 210 },
      { what: "Rent", out: 60, in: null, left: 150 },
    ],
  },
];

test("columns that change places follow their titles", async () => {
  const document = statement(["Paid in", "Paid out"], "75.00", ["Refund", "25.00", "", "75.00"]);
  expect((await read(STATEMENT, STATEMENT_EXAMPLE, document)).data.rows).toEqual([
    { what: "Refund", out: null, in: 25, left: 75 },
  ]);
});

test.each(["CR", "DR", "OD"])("a balance marked %s is doubted when the example's is not", async (mark) => {
  const document = statement(["Paid out", "Paid in"], `75.00 ${mark}`, ["Crème fraîche", "25.00", "", "75.00"]);
  expect((await read(STATEMENT, STATEMENT_EXAMPLE, document)).issues).toEqual(["uncertain_value closing"]);
});

test("a quantity and a price that share a cell under the name are told apart", async () => {
  const schema = schemaOf({}, Object.fromEntries(["count", "price", "sum"].map((key) => [key, nullable("number")])));
  const row = (name, sum, both, y) => [...line([name, sum], [60, 480], y), [both, 60, y + 12]];
  const example = [...row("Trowel", "$35.50", "5 x $7.10", 220), ...row("Twine", "$9.00", "2 x $4.50", 260)];
  const label = {
    rows: [
      { count: 5, price: 7.1, sum: 35.5 },
      { count: 2, price: 4.5, sum: 9 },
    ],
  };
  const { data } = await read(schema, [example, label], row("Peat", "$96.00", "12 x $8.00", 220));
  expect(data.rows).toEqual([{ count: 12, price: 8, sum: 96 }]);
});

const single = (properties) => ({ type: "object", properties });

test("a caption may hold an amount, and a date may wrap", async () => {
  const schema = single({ tax: nullable("number"), due: { type: "string", format: "date" } });
  const facts = (base, tax, y, ...date) => [
    ...line([`Plus 10% tax on ${base}`, tax], [60, 480], y),
    ["Pay by:", 60, 120],
    ...date.map((text, at) => [text, 140, 120 + 12 * at]),
  ];
  const result = await read(
    schema,
    [facts("120.00", "12.00", 300, "3 May 2026"), { tax: 12, due: "2026-05-03" }],
    facts("1,450.00", "145.00", 460, "21 September", "2026"),
  );
  expect(result).toEqual({ data: { tax: 145, due: "2026-09-21" }, issues: [] });
});

test("a name does not take in the address because the example's name had two lines", async () => {
  const block = (...lines) => ["Deliver to", ...lines].map((text, at) => [text, 60, 120 + 12 * at]);
  const example = [
    block("Upper Dale Agricultural Machinery", "Cooperative", "Attn: Stores"),
    { to: "Upper Dale Agricultural Machinery Cooperative" },
  ];
  const { data } = await read(
    single({ to: nullable("string") }),
    example,
    block("Pinecone", "12 Cooper Lane", "Leeds LS1 4AB"),
  );
  expect(data).toEqual({ to: "Pinecone" });
});

test("a field that the page names and no label has is not left empty in silence", async () => {
  const facts = (number) => [
    [`Number: ${number}`, 60, 120],
    ["Terms: Net 30", 60, 140],
  ];
  const schema = single({ number: nullable("string"), terms: nullable("string") });
  expect((await read(schema, [facts("A-1"), { number: "A-1" }], facts("A-2"))).issues).toEqual(["missing_value terms"]);
});

test("a price and an equal sum on the next line each keep their column", async () => {
  const schema = schemaOf({}, Object.fromEntries(["count", "price", "sum"].map((key) => [key, nullable("number")])));
  const row = (cells, sum) => [...line(cells, [60, 280, 370], 220), [sum, 480, 232]];
  const example = [row(["Trowel", "1", "7.10"], "7.10"), { rows: [{ count: 1, price: 7.1, sum: 7.1 }] }];
  const { data } = await read(schema, example, row(["Peat", "12", "8.00"], "96.00"));
  expect(data.rows).toEqual([{ count: 12, price: 8, sum: 96 }]);
});
