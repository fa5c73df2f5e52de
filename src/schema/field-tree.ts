import { ExtractError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { ANY_FIELD, type Field, type FieldType, isRecord, type Literal } from "./field.ts";
import { annotate } from "./field-annotations.ts";

export type JsonSchema = Record<string, unknown>;

interface Walk {
  document: JsonSchema;
  /** The references being expanded, to notice recursion. */
  refs: string[];
  depth: number;
  count: { fields: number };
}

/** Every schema source passes through JSON Schema, and this turns that into the field tree. */
export function fieldTree(document: JsonSchema): Field {
  return toField(document, { document, refs: ["#"], depth: 0, count: { fields: 0 } });
}

export function checkDepth(depth: number): void {
  if (depth <= LIMITS.schemaDepth) return;
  throw new ExtractError("bad_schema", `The schema nests more than ${LIMITS.schemaDepth} levels deep. Flatten it.`);
}

function toField(source: unknown, walk: Walk): Field {
  if (!isRecord(source)) return { ...ANY_FIELD, optional: false };
  if (++walk.count.fields > LIMITS.schemaFields) {
    throw new ExtractError("bad_schema", `The schema has more than ${LIMITS.schemaFields} fields. Split it.`);
  }
  const { $ref, allOf, anyOf, oneOf, ...own } = source;
  if (typeof $ref === "string") return referredField($ref, { ...own, allOf, anyOf, oneOf }, walk);

  const parts: Field[] = [];
  const variants = anyOf ?? oneOf;
  if (own.properties || !(variants || allOf)) parts.push(plainField(own, walk));
  else if (Array.isArray(variants))
    parts.push(
      unionOf(
        variants.map((each) => withType(each, own)),
        walk,
      ),
    );
  if (Array.isArray(allOf)) parts.push(...allOf.map((part) => toField(withType(part, own), walk)));
  return annotate(parts.reduce(intersect, { ...ANY_FIELD, optional: false }), own);
}

/** Branches such as `{ "minLength": 1 }` rely on the type that their parent states. */
function withType(branch: unknown, parent: JsonSchema): unknown {
  return isRecord(branch) && parent.type ? { type: parent.type, format: parent.format, ...branch } : branch;
}

function referredField(ref: string, siblings: JsonSchema, walk: Walk): Field {
  if (walk.refs.includes(ref)) {
    return annotate({ kind: "any", hint: "the same shape as its parent", optional: false, nullable: false }, siblings);
  }
  const target = ref
    .split("/")
    .slice(1)
    .map((step) => decodeURIComponent(step).replaceAll("~1", "/").replaceAll("~0", "~"))
    .reduce<unknown>((node, step) => (node as JsonSchema | undefined)?.[step], walk.document);
  if (!ref.startsWith("#/") || target === undefined) {
    throw new ExtractError("bad_schema", `The reference "${ref}" is not in this schema. Put its target under "$defs".`);
  }
  return annotate(toField(target, { ...walk, refs: [...walk.refs, ref] }), siblings);
}

function plainField(schema: JsonSchema, walk: Walk): Field {
  const values = "const" in schema ? [schema.const] : schema.enum;
  if (Array.isArray(values)) {
    const options = values.filter((value) => value !== null).map((value: Literal) => ({ value }));
    return { kind: "enum", options, optional: false, nullable: values.includes(null) };
  }
  if (Array.isArray(schema.type)) {
    const { description: _, examples: __, nullExamples: ___, ...shape } = schema;
    return unionOf(
      schema.type.map((type) => ({ ...shape, type })),
      walk,
    );
  }
  const type = fieldType(schema, { ...walk, depth: walk.depth + 1 });
  return { ...type, optional: false, nullable: schema.nullable === true || (type.kind === "any" && !schema.type) };
}

function fieldType(schema: JsonSchema, walk: Walk): FieldType {
  const type = schema.type ?? (schema.properties ? "object" : schema.items ? "array" : undefined);
  if (type === "object" || type === "array") checkDepth(walk.depth);
  switch (type) {
    case "string":
      if (schema.format === "date" || schema.format === "date-time") {
        return { kind: "date", time: schema.format === "date-time", ...(schema.nativeDate ? { native: true } : {}) };
      }
      return typeof schema.format === "string" ? { kind: "text", format: schema.format } : { kind: "text" };
    case "number":
    case "integer":
      return { kind: "number", integer: type === "integer" };
    case "boolean":
      return { kind: "boolean" };
    case "array":
      if (schema.prefixItems || Array.isArray(schema.items)) return opaque(schema);
      return { kind: "list", item: toField(schema.items, walk) };
    case "object":
      return isRecord(schema.properties) ? objectType(schema, schema.properties, walk) : opaque(schema);
    default:
      return { kind: "any" };
  }
}

function objectType(schema: JsonSchema, properties: JsonSchema, walk: Walk): FieldType {
  const required = Array.isArray(schema.required) ? schema.required : [];
  const fields = Object.entries(properties).map(([key, property]) => {
    const field = toField(property, walk);
    return [key, { ...field, optional: !required.includes(key) || field.defaulted === true }];
  });
  return { kind: "object", fields: Object.fromEntries(fields), ...(schema.additionalProperties ? { open: true } : {}) };
}

function opaque({ type, items, prefixItems, additionalProperties }: JsonSchema): FieldType {
  return { kind: "any", hint: `JSON Schema ${JSON.stringify({ type, prefixItems, items, additionalProperties })}` };
}

function unionOf(branches: unknown[], walk: Walk): Field {
  const present = branches.filter((branch) => !(isRecord(branch) && branch.type === "null"));
  const variants = present.map((branch) => toField(branch, walk));
  const nullable = present.length < branches.length || variants.some((variant) => variant.nullable);
  const [first = ANY_FIELD] = variants;
  if (variants.length <= 1) return { ...first, nullable };
  if (variants.every((variant) => variant.kind === "enum")) {
    const options = variants.flatMap(({ options, description }) => options.map((each) => ({ description, ...each })));
    return { kind: "enum", options, optional: false, nullable };
  }
  return { kind: "union", variants, optional: false, nullable };
}

function intersect(left: Field, right: Field): Field {
  if (left.kind === "object" && right.kind === "object")
    return { ...left, fields: { ...left.fields, ...right.fields } };
  return left.kind === "any" ? right : left;
}
