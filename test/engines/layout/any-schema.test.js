import { describe, expect, test } from "vitest";
import { createExtractor } from "../../../dist/src/index.js";
import { CASES } from "./text-cases.js";

const withoutNulls = (data) => JSON.parse(JSON.stringify(data, (_, value) => value ?? undefined));

describe.each(CASES)("$name", ({ schema, documents: [[text, data], ...others] }) => {
  const extractor = createExtractor({ schema, examples: [{ text, data }], engine: "local" });

  test.each(others)("document %#", async (document, label, issue) => {
    const result = await extractor.extract(document);
    const raised = result.issues.map(({ code, path }) => `${code} ${path}`);
    if (typeof issue === "string") return expect(raised).toContain(issue);
    expect(withoutNulls(result.data ?? result.errors)).toEqual(withoutNulls(label));
    expect({ raised, status: result.status, method: result.method }).toEqual({
      raised: [],
      status: "ok",
      method: "layout",
    });
  });
});
