import { ExtractError } from "../errors.ts";
import type { Descriptor, PromptParts } from "../schema/define.ts";
import { childFields, type Field } from "../schema/field.ts";

export interface DescriptorOptions {
  /** Returns the type to show for a field, or undefined to keep the built-in one. */
  typeName?(field: Field): string | undefined;
}

/** Describes the form as a TypeScript type, with each description as a trailing comment. */
export function typescriptDescriptor({ typeName }: DescriptorOptions = {}): Descriptor {
  const typeOf = (field: Field, indent: string, comment: string): string => {
    const nullable = field.nullable && field.kind !== "any" ? " | null" : "";
    return (typeName?.(field) ?? builtIn(field, indent, comment)) + nullable;
  };
  const builtIn = (field: Field, indent: string, comment: string): string => {
    if (field.kind === "list") return `Array<${typeOf(field.item, indent, comment)}>`;
    if (field.kind === "union") return field.variants.map((variant) => typeOf(variant, indent, "")).join(" | ");
    if (field.kind !== "object") return scalarType(field);
    const members = Object.entries(field.fields).map(([key, child]) => member(key, child, `${indent}  `));
    return `{${comment}\n${members.join("\n")}\n${indent}}`;
  };
  const member = (key: string, field: Field, indent: string): string => {
    const note = notes(field);
    const comment = note && ` // ${note}`;
    const type = typeOf(field, indent, comment);
    const name = /^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? key : JSON.stringify(key);
    return `${indent}${name}${field.optional ? "?" : ""}: ${type}${type.includes(`{${comment}\n`) ? "" : comment}`;
  };
  return ({ name, description, root }) => `\`\`\`typescript\n${member(name, { ...root, description }, "")}\n\`\`\``;
}

/** Describes the form as an indented list, with a line for each field. */
export function bulletsDescriptor({ typeName }: DescriptorOptions = {}): Descriptor {
  const kindOf = (field: Field): string => {
    const custom = typeName?.(field);
    if (custom !== undefined) return custom;
    if (field.kind === "list") return `list of ${kindOf(field.item)}`;
    if (field.kind === "union") return field.variants.map(kindOf).join(" or ");
    return field.kind === "enum" ? `one of ${scalarType(field)}` : field.kind;
  };
  const bullet = (key: string, field: Field, indent: string): string[] => {
    const note = notes(field);
    const kind = kindOf(field) + (field.optional || field.nullable ? ", optional" : "");
    return [`${indent}* ${key} (${kind})${note && `: ${note}`}`, ...below(field, `${indent}  `)];
  };
  const below = (field: Field, indent: string): string[] => {
    if (field.kind === "object")
      return Object.entries(field.fields).flatMap(([key, each]) => bullet(key, each, indent));
    if (field.kind !== "union") return childFields(field).flatMap((item) => below(item, indent));
    return field.variants.flatMap((variant) => {
      const lines = below(variant, `${indent}  `);
      return lines.length > 0 ? [`${indent}* either`, ...lines] : [];
    });
  };
  return ({ name, description, root }) => bullet(name, { ...root, description }, "").join("\n");
}

export function resolveDescriptor(choice: PromptParts["descriptor"] = "typescript"): Descriptor {
  if (typeof choice === "function") return choice;
  if (choice === "typescript") return typescriptDescriptor();
  if (choice === "bullets") return bulletsDescriptor();
  throw new ExtractError("bad_usage", `descriptor must be "typescript", "bullets" or a function, but got ${choice}.`);
}

function scalarType(field: Field): string {
  if (field.kind === "enum") return field.options.map(({ value }) => JSON.stringify(value)).join(" | ");
  if (field.kind === "text" || field.kind === "date") return "string";
  return field.kind === "any" ? "unknown" : field.kind;
}

function notes(field: Field): string {
  const single = field.kind === "list" ? field.item : field;
  const hint = formatHint(single);
  const said = [field.description, single === field ? undefined : single.description, hint && `(${hint})`];
  return said.filter(Boolean).join(" ").replace(/\s+/g, " ");
}

function formatHint(field: Field): string | undefined {
  switch (field.kind) {
    case "date":
      return field.time ? "ISO 8601 date and time" : "YYYY-MM-DD";
    case "number":
      return field.integer ? "whole number" : undefined;
    case "text":
      return field.format;
    case "any":
      return field.hint;
    case "union":
      return field.variants.map(formatHint).filter(Boolean).join(" or ");
    case "enum":
      return field.options.flatMap((each) => (each.description ? `${each.value}: ${each.description}` : [])).join("; ");
    default:
      return undefined;
  }
}
