import { existsSync } from "node:fs";
import { dirname, join, parse, resolve } from "node:path";
import type { z } from "zod";
import { ExtractError } from "../errors.ts";
import type { InlineExample, SchemaDefinition } from "./define.ts";
import { type FieldExample, isRecord } from "./field.ts";
import { isObjectNode, nodeToJsonSchema } from "./nodes-to-json-schema.ts";
import type { Schema, Shape } from "./schema.ts";

const JSON_SCHEMA_KEYS = ["type", "properties", "$ref", "anyOf", "oneOf", "allOf"];

/** Turns any schema source, bare or inside `defineSchema`, into the internal schema. `file` is where it came from. */
export async function compileSchema(source: unknown, file?: string): Promise<Schema> {
  const definition = (isDefinition(source) ? source : { schema: source }) as SchemaDefinition;
  const { encoder, descriptor, inputFormatter, instructionTemplate, validator, examples, checks = [] } = definition;
  const shape = await shapeOf(definition.schema);
  if (!["object", "list", "union"].includes(shape.root.kind) || isEmptyObject(shape)) {
    throw new ExtractError("bad_schema", "The schema must be an object with named fields, or an array of them.");
  }
  if (!Array.isArray(checks) || checks.some((check) => typeof check !== "function")) {
    throw new ExtractError("bad_schema", "`checks` must be an array of functions.");
  }
  const name = safeName(definition.name ?? shape.name ?? (file ? parse(file).name : "data"));
  return {
    ...shape,
    name,
    description: definition.description ?? shape.root.description,
    reshapes: shape.reshapes || validator !== undefined,
    validator,
    checks,
    parts: { encoder, descriptor, inputFormatter, instructionTemplate },
    inlineExamples: Array.isArray(examples) ? examples.map(inlineExample) : [],
    examplesFolder: examplesFolder(examples, name, file),
  };
}

/** The schema with these examples in place of its own. */
export function withExamples(schema: Schema, examples: SchemaDefinition["examples"]): Schema {
  if (typeof examples === "string") {
    return { ...schema, inlineExamples: [], examplesFolder: { path: examples, named: true } };
  }
  return { ...schema, inlineExamples: (examples ?? []).map(inlineExample), examplesFolder: undefined };
}

export function looksLikeSchema(value: unknown): boolean {
  return isDefinition(value) || isZod(value) || isZod3(value) || isObjectNode(value) || isJsonSchema(value);
}

async function shapeOf(source: unknown): Promise<Shape> {
  if (isZod(source)) return (await import("./from-zod.ts")).shapeFromZod(source);
  if (isZod3(source)) {
    throw new ExtractError(
      "bad_schema",
      'This is a zod 3 schema, and kor-extract needs zod 4. Import { z } from "zod/v4" (in zod 3.25 and later), or run: npm install zod@4',
    );
  }
  const { shapeFromJsonSchema } = await import("./from-json-schema.ts");
  if (isObjectNode(source)) return { ...(await shapeFromJsonSchema(nodeToJsonSchema(source))), name: source.id };
  if (isJsonSchema(source)) return shapeFromJsonSchema(source);
  throw new ExtractError(
    "bad_schema",
    'This is not a schema. Give a zod schema, defineSchema({ schema }), an object node, or a JSON Schema with "properties".',
  );
}

function isDefinition(value: unknown): boolean {
  return isRecord(value) && "schema" in value && !isZod(value) && !isZod3(value);
}

function isZod(value: unknown): value is z.core.$ZodType {
  return isRecord(value) && "_zod" in value;
}

function isZod3(value: unknown): boolean {
  return isRecord(value) && "_def" in value && !isZod(value);
}

function isJsonSchema(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && JSON_SCHEMA_KEYS.some((key) => key in value);
}

function isEmptyObject({ root }: Shape): boolean {
  return root.kind === "object" && Object.keys(root.fields).length === 0;
}

/** The name is also a tool's name and an XML tag. */
function safeName(name: string): string {
  return name
    .replace(/[^\w-]+/g, "_")
    .replace(/^(?![A-Za-z_])/, "_")
    .slice(0, 64);
}

function inlineExample(example: InlineExample, index: number): FieldExample {
  const [text, value] = isRecord(example) ? [example.text, example.data] : Array.isArray(example) ? example : [];
  if (typeof text === "string" && value !== undefined) return { text, value };
  throw new ExtractError("bad_schema", `examples[${index}] must be { text, data } or [text, data].`);
}

function examplesFolder(examples: unknown, name: string, file: string | undefined): Schema["examplesFolder"] {
  if (typeof examples === "string") return { path: resolve(file ? dirname(file) : ".", examples), named: true };
  if (!file) return undefined;
  const byFile = join(dirname(file), `${parse(file).name}.examples`);
  const byName = join(dirname(file), `${name}.examples`);
  return { path: !existsSync(byFile) && existsSync(byName) ? byName : byFile, named: false };
}
