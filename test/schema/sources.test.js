import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { project } from "../support/cases.js";

async function extract(name, source, text, reply, args = "") {
  const { run, server } = await project({ [name]: source, "a.txt": text }, () => JSON.stringify(reply));
  const result = await run(`a.txt -s ${name} ${args}`.trim());
  return { ...result, body: server.requests[0]?.body };
}

test("everything that zod can say reaches the prompt, the strict schema and the result", async () => {
  const source = `import { z } from "zod";
    type Unused = string;
    export const order = z.object({
      id: z.string().transform((id) => id.toLowerCase()).describe("As printed"),
      kind: z.enum(["sale", "refund"]),
      paid: z.boolean(),
      day: z.date(),
      note: z.string().optional(),
      due: z.iso.date().nullable(),
      copies: z.int().default(1),
      cents: z.number().refine((sum) => sum > 0).transform((sum) => Math.round(sum * 100)),
      pay: z.discriminatedUnion("by", [z.object({ by: z.literal("card"), last4: z.string() }), z.object({ by: z.literal("cash") })]),
    });`;
  const reply = {
    id: "A-7",
    kind: "SALE",
    paid: "yes",
    day: "31 Jan 2026",
    note: null,
    copies: null,
    cents: "12.50",
    pay: { by: "card", last4: 4242 },
  };
  const { json, body } = await extract("order.ts", source, "Order A-7 of 31.01.2026: 12.50 by card 4242", reply);

  expect(json()[0].issues).toEqual([]);
  expect(json()[0].data).toEqual({
    id: "a-7",
    kind: "sale",
    paid: true,
    day: "2026-01-31",
    due: null,
    copies: 1,
    cents: 1250,
    pay: { by: "card", last4: "4242" },
  });
  for (const line of [
    "id: string // As printed",
    'kind: "sale" | "refund"',
    "day: string // (YYYY-MM-DD)",
    "note?: string",
    "due: string | null",
    "} | {",
  ]) {
    expect(body.messages[0].content).toContain(line);
  }
  const { properties, required } = body.response_format.json_schema.schema.properties.order;
  expect(required).toEqual(Object.keys(properties));
  expect(properties.note).toEqual({ anyOf: [{ type: "string" }, { type: "null" }] });
  expect(properties.pay.anyOf).toHaveLength(2);
});

test.each([
  ["s.mts", 'import { z } from "zod"; export default z.object({ n: z.number() });'],
  ["s.mjs", 'import * as z from "zod"; export const s = z.object({ n: z.number() }); export const other = 1;'],
  [
    "s.js",
    'import z from "zod"; import { defineSchema } from "kor-extract"; export default defineSchema({ schema: z.object({ n: z.number() }) });',
  ],
  ["s.cjs", 'const { z } = require("zod"); module.exports = z.object({ n: z.number() });'],
  [
    "s.ts",
    'import { nodes } from "kor-extract"; export default nodes.object({ id: "s", attributes: [nodes.number({ id: "n" })] });',
  ],
  [
    "s.json",
    '{"$schema":"http://json-schema.org/draft-07/schema#","$ref":"#/definitions/s","definitions":{"s":{"type":"object","properties":{"n":{"type":"number"}}}}}',
  ],
])("%s loads from a folder with no node_modules", async (name, source) => {
  const result = await extract(name, source, "n 5", { n: "5" });
  expect(result.stderr).toContain("1 ok");
  expect(result.json()[0].data).toEqual({ n: 5 });
});

test("a schema module may import its neighbours, and set the prompt's parts", async () => {
  const files = {
    "parts/n.mjs": 'import { z } from "zod"; export const n = z.number();',
    "s.ts": `import { z } from "zod"; import { defineSchema } from "kor-extract"; import { n } from "./parts/n.mjs";
      export default defineSchema({ name: "sum", schema: z.object({ n }), encoder: "xml", descriptor: "bullets", examples: "seen",
        inputFormatter: (text) => "> " + text, instructionTemplate: "Read.\\n{type_description}" });`,
    "seen/a.txt": "n 4",
    "seen/a.json": { n: 4 },
    "a.txt": "n 5",
  };
  const { run } = await project(files);
  const { stdout, stderr } = await run("prompt a.txt -s s.ts -f json");
  expect(stderr).toBe("");
  expect(JSON.parse(stdout).messages.map(({ content }) => content)).toEqual([
    "Read.\n* sum (object)\n  * n (number)",
    "> n 4",
    "<xml><sum><n>4</n></sum></xml>",
    "> n 5",
  ]);
  expect((await run("prompt a.txt -s s.ts --encoder csv --descriptor typescript")).stdout).toMatch(
    /n: number[\s\S]*<csv>\nn\n4/,
  );
});

describe("other people's schemas load as they are", () => {
  test("pydantic's", async () => {
    const source = readFileSync(new URL("pydantic.json", import.meta.url));
    const reply = { placed: "2026-01-31T09:30:00", lines: [{ name: "Desk", kind: "goods", price: 80 }] };
    const { json, body } = await extract("order.json", source, "2026-01-31 09:30\nDesk 80", reply);
    expect(json()).toMatchObject([
      { status: "ok", data: { ...reply, note: null, lines: [{ ...reply.lines[0], parts: [] }] } },
    ]);
    expect(body.messages[0].content).toMatch(
      /Order: \{ \/\/ A purchase order[\s\S]*kind: "goods" \| "service" \/\/ What is sold/,
    );
    expect(body.messages[2].content).toContain('"buyer":"Acme"');
  });

  test("Kor's, with or without $type", async () => {
    const source = {
      id: "pets",
      description: "",
      many: true,
      examples: [["a 4-legged one", [{ legs: 4 }]]],
      attributes: [
        { $type: "Bool", id: "tame", description: "", many: false, examples: [] },
        { id: "name", description: "", many: false, examples: [] },
        { id: "legs", description: "", many: false, examples: [] },
        { id: "age", description: "", many: false, examples: [["aged 2", 2]] },
        {
          id: "kind",
          options: [{ id: "cat", description: "It purrs", examples: [] }],
          examples: [],
          null_examples: ["a rock"],
        },
      ],
    };
    const { json, body } = await extract("s.json", source, "Tom, 3", [
      { tame: "true", name: "Tom", age: "3", kind: "cat" },
    ]);
    expect(json()[0].data).toEqual([{ tame: true, name: "Tom", age: 3, kind: "cat" }]);
    expect(body.messages[0].content).toContain("legs?: number");
    expect(body.messages[0].content).toContain('kind?: "cat" // (cat: It purrs)');
    expect(body.messages.at(-2).content).toBe('{"pets":[]}');
  });

  test("a JSON Schema's own rules hold", async () => {
    const source = {
      type: "object",
      properties: { n: { type: "number", maximum: 3 }, day: { type: "string", format: "date" } },
    };
    const { stderr } = await extract("s.json", source, "n 5", { n: 5, day: "2026-02-30" });
    expect(stderr).toMatch(/n: must be <= 3; day: must match format "date"/);
  });
});

const deep = (levels) => (levels === 0 ? { type: "string" } : { type: "object", properties: { a: deep(levels - 1) } });

test.each([
  ["s.ts", 'const a = 1;\nthrow new Error("no database");', /s\.ts: Loading it failed at line 2: no database/],
  ["s.ts", "export default {{", /s\.ts: Loading it failed.*Unexpected token/],
  ["s.ts", 'import "nowhere";', /Cannot find module 'nowhere'/],
  ["s.ts", "export const a = 1;", /exports no schema/],
  ["s.ts", 'import { z } from "zod"; export const a = z.object({}), b = a;', /several schemas \(a, b\)/],
  ["s.ts", 'import { z } from "zod"; export default z.string();', /must be an object with named fields/],
  ["s.ts", 'import { z } from "zod"; export default z.object({ a: z.bigint() });', /a is a z\.bigint\(\)/],
  ["s.ts", 'import { z } from "zod/v3"; export default z.object({ a: z.string() });', /zod 3 schema.*"zod\/v4"/],
  ["s.json", '{\n"type": "object",\n}', /s\.json: line 3.*not valid JSON/],
  ["s.json", { total: 12 }, /This is not a schema/],
  ["s.json", { type: "object", properties: { a: { type: "strng" } } }, /not a valid JSON Schema.*strng/],
  ["s.json", { type: "object", properties: { a: { $ref: "other.json" } } }, /"other\.json" is not in this schema/],
  ["s.json", deep(40), /more than 32 levels/],
  ["s.yaml", "a: 1", /must end in \.json/],
])("a bad schema exits with 2: %s %j", async (name, source, message) => {
  expect(await extract(name, source, "x", {})).toMatchObject({
    code: 2,
    body: undefined,
    stderr: expect.stringMatching(message),
  });
});
