import fc from "fast-check";
import { csvEncoder, jsonEncoder, xmlEncoder } from "kor-extract";
import { expect, test } from "vitest";

const AWKWARD = [
  "|",
  ",",
  '"',
  "'",
  "\n",
  "\r\n",
  "\r",
  "\t",
  " ",
  "\\",
  "&",
  "&amp;",
  "<",
  "{",
  "]",
  "```",
  "---",
  "null",
  "7",
  "é",
  "😀",
];
const TAGS = ["</json>", "<json>", "</csv>", "<csv>", "</xml>", "</name>", "]]>", "<think>", "name|size"];
const text = fc
  .array(fc.oneof(fc.constantFrom(...AWKWARD, ...TAGS), fc.string({ maxLength: 3 })), { maxLength: 6 })
  .map((parts) => parts.join(""));
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);

const field = (kind, rest) => ({ kind, optional: false, nullable: false, ...rest });
const FLAT = {
  name: field("text"),
  size: field("number", { nullable: true }),
  "is new": field("boolean"),
  note: field("text", { optional: true }),
  level: field("enum", { options: [{ value: 1 }, { value: "high" }] }),
};
const flatParts = {
  name: text,
  size: fc.option(number),
  "is new": fc.boolean(),
  note: text,
  level: fc.constantFrom(1, "high"),
};
const record = (parts) =>
  fc.record(parts, { requiredKeys: Object.keys(parts).filter((key) => key !== "note"), noNullPrototype: true });
const flat = record(flatParts);

const NESTED = field("object", {
  fields: {
    ...FLAT,
    tags: field("list", { item: field("text", { nullable: true }), nullable: true }),
    grid: field("list", { item: field("list", { item: field("number") }) }),
    rows: field("list", { item: field("object", { fields: FLAT }) }),
    either: field("union", { variants: [field("text"), field("number")] }),
  },
});
const few = (item) => fc.array(item, { maxLength: 3 });
const nested = record({
  ...flatParts,
  tags: fc.option(few(fc.option(text))),
  grid: few(few(number)),
  rows: few(flat),
  either: fc.oneof(text, number),
});

const SHAPES = {
  "a flat record": [field("object", { fields: FLAT }), flat],
  "flat records": [field("list", { item: field("object", { fields: FLAT }) }), few(flat)],
  "a nested record": [NESTED, nested],
};
const ENCODERS = {
  json: jsonEncoder(),
  "bare ASCII json": jsonEncoder({ tags: false, ascii: true }),
  csv: csvEncoder(),
  "bare csv": csvEncoder({ tags: false }),
  xml: xmlEncoder(),
};
const pairs = Object.keys(ENCODERS)
  .flatMap((encoder) => Object.keys(SHAPES).map((shape) => [encoder, shape]))
  .filter(([encoder, shape]) => !(encoder.includes("csv") && shape.includes("nested")));

test.each(pairs)("%s decodes what it encoded, for %s", async (name, shape) => {
  const [root, values] = SHAPES[shape];
  const form = { name: "data", root };
  const encoder = ENCODERS[name];
  const roundTrip = async (data) => {
    expect(await encoder.decode(encoder.encode(data, form), form)).toEqual(data);
  };
  await fc.assert(fc.asyncProperty(values, roundTrip), { seed: 20261218, numRuns: 300 });
});

test("no beginning of a JSON reply decodes to data", async () => {
  const form = { name: "data", root: NESTED };
  const cutOff = async (data, share) => {
    const reply = ENCODERS["bare ASCII json"].encode(data, form);
    await expect(
      ENCODERS.json.decode(reply.slice(0, Math.floor((reply.length * share) / 100)), form),
    ).rejects.toThrow();
  };
  await fc.assert(fc.asyncProperty(nested, fc.nat(99), cutOff), { seed: 20261218, numRuns: 300 });
});
