import { z } from "zod";
import { ExtractError, messageOf } from "../errors.ts";
import { childPath, type Issue } from "../issue.ts";
import { LIMITS } from "../limits.ts";
import { type Field, isRecord, resolveUnion, someField } from "./field.ts";
import { fieldTree, type JsonSchema } from "./field-tree.ts";
import type { Shape } from "./schema.ts";

const NOT_DATA = new Set(["bigint", "map", "set", "symbol", "function", "file", "promise"]);

export function shapeFromZod(schema: z.core.$ZodType): Shape {
  refuseNonSchemas(schema, "");
  let reshapes = false;
  const jsonSchema = z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema, path }) {
      const { def } = zodSchema._zod;
      if (NOT_DATA.has(def.type)) throw notData(def.type, path);
      if (def.type === "date") Object.assign(jsonSchema, { type: "string", format: "date", nativeDate: true });
      if (def.type === "pipe" && (jsonSchema.type === "object" || jsonSchema.type === "array")) reshapes = true;
      // zod leaves these two out wherever a transform is involved.
      if (def.type === "default" || def.type === "prefault") jsonSchema.default ??= null;
      const examples = z.globalRegistry.get(zodSchema)?.examples;
      if (Array.isArray(examples)) jsonSchema.examples = examples;
    },
  }) as JsonSchema;
  const root = fieldTree(jsonSchema);
  const hasDates = someField(root, (field) => field.kind === "date" && field.native === true);
  return {
    root,
    reshapes,
    name: typeof jsonSchema.title === "string" ? jsonSchema.title : undefined,
    async validate(data) {
      try {
        const result = await z.safeParseAsync(schema, hasDates ? withNativeDates(root, data) : data, {
          error: ({ input }) => (input === undefined ? "is required" : undefined),
        });
        return result.success ? { data: result.data } : { issues: result.error.issues.map(toIssue) };
      } catch (error) {
        return { issues: [{ code: "invalid", path: "", message: `The schema's own code threw: ${messageOf(error)}` }] };
      }
    },
  };
}

/** zod itself would only say that it cannot read `def`. */
function refuseNonSchemas(schema: unknown, path: string, seen = new Set<unknown>()): void {
  if (!isRecord(schema) || !("_zod" in schema)) {
    throw new ExtractError("bad_schema", `${path} is no zod schema. Write it as in z.string(), with the brackets.`);
  }
  if (seen.has(schema) || seen.size > LIMITS.schemaFields) return;
  seen.add(schema);
  const { shape = {}, element, innerType } = (schema._zod as { def: Record<string, unknown> }).def;
  for (const [key, child] of Object.entries(shape as object)) refuseNonSchemas(child, childPath(path, key), seen);
  if (element ?? innerType) refuseNonSchemas(element ?? innerType, path, seen);
}

function notData(type: string, path: (string | number)[]): ExtractError {
  const where = path.filter((_, index) => path[index - 1] === "properties").join(".");
  return new ExtractError(
    "bad_schema",
    `${where || "The schema"} is a z.${type}(), which JSON cannot hold. Use a string, number or array, then .transform() it.`,
  );
}

function toIssue({ path, message }: z.core.$ZodIssue): Issue {
  const steps = path.map((step) => (typeof step === "number" ? step : String(step)));
  return { code: "invalid", path: steps.reduce<string>(childPath, ""), message };
}

function withNativeDates(declared: Field, value: unknown): unknown {
  const field = resolveUnion(declared, value);
  if (field.kind === "date" && field.native && typeof value === "string") return toDate(value);
  if (field.kind === "list" && Array.isArray(value)) return value.map((item) => withNativeDates(field.item, item));
  if (field.kind !== "object" || !isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => {
      const child = field.fields[key];
      return [key, child ? withNativeDates(child, inner) : inner];
    }),
  );
}

/** `new Date` would guess at 01/02/2026 and roll 30 February over, so only real ISO dates get through. */
function toDate(text: string): Date {
  const isReal = z.iso.date().safeParse(text.slice(0, 10)).success;
  return new Date(isReal ? text : Number.NaN);
}
