import { expect, test } from "vitest";
import { BILL, billData, bills, billText, project } from "../support/cases.js";

const example = (name, text, label) => ({ [`bill.examples/${name}.txt`]: text, [`bill.examples/${name}.json`]: label });
const shown = ({ body }) =>
  body.messages.filter(({ role }) => role === "assistant").map(({ content }) => JSON.parse(content).bill.total);

test("the nearest examples are taken, always in the folder's order", async () => {
  const topics = ["freight pallet customs", "hotel breakfast night", "hotel minibar laundry", "taxi airport fare"];
  const examples = topics.map((words, index) =>
    example(`e${index}`, billText(index + 10) + words, billData(index + 10)),
  );
  const files = { "a.txt": `${billText(1)}laundry minibar hotel night`, "b.txt": `${billText(2)}airport taxi customs` };
  const { run, server } = await project(Object.assign({ "bill.json": BILL }, files, ...examples));

  await run("a.txt b.txt -s bill.json --shots 2 -c 1");
  await run("a.txt -s bill.json");
  await run("a.txt -s bill.json --shots 0");

  const [a, b] = server.requests.slice(0, 2).sort((one, other) => one.document.localeCompare(other.document));
  expect([shown(a), shown(b)]).toEqual([
    [11.5, 12.5],
    [10.5, 13.5],
  ]);
  expect(server.requests.slice(2).map((request) => shown(request).length)).toEqual([3, 0]);
});

test("an example that does not fit the context is left out", async () => {
  const long = example("a", billText(10) + "terms and conditions\n".repeat(400), billData(10));
  const { run, server } = await project({ ...bills(1), ...long, ...example("b", billText(11), billData(11)) });
  await run("in -s bill.json --context-tokens 1000");
  expect(shown(server.requests[0])).toEqual([11.5]);
});

test.each([
  ['{\n"vendor": "Firm 9",\n"total": "lots"\n}', /a\.json: line 3, total: must be number/],
  ['{\n"vendor": "Firm 9"\n}', /a\.json: line 1, total: is required/],
  ['{\n"vendor": "Firm 9",\n"total": 9,50\n}', /a\.json: line 3, after "total": not valid JSON/],
  ["", /a\.json: The file is empty/],
])("a broken label stops the run and names its file, line and field: %j", async (label, message) => {
  const { run, server } = await project({ ...bills(1), ...example("a", billText(9), label) });
  expect(await run("in -s bill.json")).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(server.requests).toEqual([]);
});

test.each([
  ["a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["Windows-1252 and CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"), "latin1")],
])("schema, label and document saved with %s give the same prompt", async (_, save) => {
  const prompt = async (encode) => {
    const texts = {
      "bill.json": JSON.stringify({ ...BILL, description: "Reçu" }, null, 1),
      "a.txt": "Vendor: Müller\nTotal: 2.50\n",
      ...example("a", "Vendor: Café\nTotal: 1.50\n", '{\n"vendor": "Café",\n"total": 1.5\n}'),
    };
    const { run } = await project(
      Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, encode(text)])),
    );
    return (await run("prompt a.txt -s bill.json")).stdout;
  };
  const clean = await prompt((text) => text);
  expect(clean).toMatch(/Reçu[\s\S]*"Café"[\s\S]*Müller/);
  expect(await prompt(save)).toBe(clean);
});

test("a likely typo, a stray key and an unpaired file are warned about", async () => {
  const label = { vendor: "Firm 9", total: 9.05, totl: 1 };
  const { run } = await project({ ...bills(1), ...example("a", billText(9), label), "bill.examples/b.txt": "x" });
  const { code, stderr } = await run("in -s bill.json");
  expect(code).toBe(0);
  expect(stderr).toMatch(/a\.txt may have a typo\. total/);
  expect(stderr).toMatch(/keys that the schema lacks.*totl/);
  expect(stderr).toMatch(/b\.txt is left out/);
});
