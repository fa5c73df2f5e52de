import type { ErrorObject, ValidateFunction } from "ajv";
import { ExtractError, messageOf } from "../errors.ts";
import { childPath, type Issue } from "../issue.ts";
import { fieldTree, type JsonSchema } from "./field-tree.ts";
import type { Shape } from "./schema.ts";

export async function shapeFromJsonSchema(source: JsonSchema): Promise<Shape> {
  const schema = isLangChainForm(source) ? asEntityList(source) : source;
  const root = fieldTree(schema);
  const check = await compile(schema);
  return {
    root,
    reshapes: false,
    name: typeof source.title === "string" ? source.title : undefined,
    async validate(input) {
      // Defaults are written into the data that is checked.
      const data = structuredClone(input);
      return check(data) ? { data } : { issues: toIssues(check.errors ?? []) };
    },
  };
}

/** LangChain's extraction chains take bare `properties`, with no `type`, and return a list of such entities. */
function isLangChainForm(schema: JsonSchema): boolean {
  return schema.properties !== undefined && schema.type === undefined && schema.$schema === undefined;
}

function asEntityList({ $defs, definitions, description, ...entity }: JsonSchema): JsonSchema {
  return { type: "array", items: { ...entity, type: "object" }, $defs, definitions, description };
}

async function compile({ $schema, ...schema }: JsonSchema): Promise<ValidateFunction> {
  const isOldDraft = /draft-0\d/.test(String($schema));
  const Ajv = isOldDraft ? (await import("ajv")).Ajv : (await import("ajv/dist/2020.js")).Ajv2020;
  const { fullFormats } = await import("ajv-formats/dist/formats.js");
  const ajv = new Ajv({
    allErrors: true,
    useDefaults: true,
    strict: false,
    logger: false,
    meta: false,
    validateSchema: false,
    multipleOfPrecision: 6,
    // Documents seldom print a time zone, and pydantic does not ask for one.
    formats: { ...fullFormats, "date-time": fullFormats["iso-date-time"], time: fullFormats["iso-time"] },
  }).removeKeyword("id");
  try {
    return ajv.compile(schema);
  } catch (cause) {
    throw new ExtractError("bad_schema", `This is not a valid JSON Schema: ${messageOf(cause)}.`, { cause });
  }
}

/** A failed `anyOf` reports each branch and then itself; the branch that is not just "null" says the most. */
function toIssues(errors: ErrorObject[]): Issue[] {
  const telling = errors.filter(
    ({ keyword, params }) => !["anyOf", "oneOf", "if"].includes(keyword) && params.type !== "null",
  );
  const issues = (telling.length > 0 ? telling : errors).map(toIssue);
  return [...new Map(issues.map((issue) => [`${issue.path} ${issue.message}`, issue])).values()];
}

function toIssue({ instancePath, keyword, params, message = "is invalid" }: ErrorObject): Issue {
  const path = instancePath
    .split("/")
    .slice(1)
    .map((step) => (/^\d+$/.test(step) ? Number(step) : step.replaceAll("~1", "/").replaceAll("~0", "~")))
    .reduce<string>(childPath, "");
  if (keyword === "required") {
    return { code: "invalid", path: childPath(path, params.missingProperty), message: "is required" };
  }
  const allowed = keyword === "enum" ? `: ${params.allowedValues.map(String).join(", ")}` : "";
  return { code: "invalid", path, message: message + allowed };
}
