import type { Encoder } from "../../schema/define.ts";
import { type Field, isRecord } from "../../schema/field.ts";
import { fromCellText, toCellText } from "./cell-text.ts";
import { insideTags, unreadable } from "./reply-text.ts";

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function xmlEncoder(): Encoder {
  return {
    instructions: ({ name, root }) =>
      `Answer with XML between <xml> and </xml>, and nothing else. Put ${root.kind === "list" ? "each record" : "the data"} ` +
      `in a <${name}> tag, with one tag for each field, named after it. Repeat the tag for each item of a list, ` +
      "and leave out the tag of an absent value. Write & and < in a value as &amp; and &lt;.",
    encode: (data, { name, root }) => `<xml>${write(name, root, data)}</xml>`,
    async decode(reply, { name, root }) {
      const { XMLParser, XMLValidator } = await import("fast-xml-parser");
      // Models often leave an ampersand as it is printed.
      const xml = `<xml>${dataIn(reply, name).replace(/&(?!#?\w+;)/g, "&amp;")}</xml>`;
      const check = XMLValidator.validate(xml);
      if (check !== true) throw unreadable(`The reply is not well-formed XML: ${check.err.msg}`);
      const parser = new XMLParser({
        ignoreAttributes: false,
        parseTagValue: false,
        processEntities: false,
        alwaysCreateTextNode: true,
        isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
      });
      const top: XmlElement = parser.parse(xml).xml[0];
      const hasFields = Object.keys(top).some((key) => key !== "#text");
      return read(root, childrenOf(top, name) ?? (hasFields ? [top] : [])) ?? (root.kind === "list" ? [] : {});
    },
  };
}

type XmlElement = Record<string, unknown>;

function dataIn(reply: string, name: string): string {
  const framed = insideTags(reply, "xml");
  if (framed !== undefined) return framed;
  const bare = insideTags(reply, name);
  if (bare !== undefined) return `<${name}>${bare}</${name}>`;
  throw unreadable("The reply holds no XML for this schema.");
}

/** An absent tag is null where the field allows that and an empty list otherwise; `is` marks the other cases. */
function write(tag: string, field: Field, value: unknown, inList = false): string {
  if (value === undefined || value === null) return inList ? `<${tag} is="null"/>` : "";
  if (field.kind === "list" && Array.isArray(value)) {
    if (inList) return `<${tag}>${write("item", field, value)}</${tag}>`;
    if (value.length === 0) return field.optional || field.nullable ? `<${tag} is="empty"/>` : "";
    return value.map((item) => write(tag, field.item, item, true)).join("");
  }
  const content =
    field.kind === "object" && isRecord(value)
      ? Object.entries(field.fields).map(([key, child]) => write(tagName(key), child, value[key]))
      : [escapeText(toCellText(field, value))];
  return `<${tag}>${content.join("")}</${tag}>`;
}

function read(field: Field, elements: XmlElement[]): unknown {
  if (elements.length === 0) return field.nullable ? null : field.kind === "list" && !field.optional ? [] : undefined;
  if (field.kind === "list") {
    return elements.filter((element) => element["@_is"] !== "empty").map((element) => readOne(field.item, element));
  }
  // A repeated tag for a single field stays a list, which the validator rejects.
  const values = elements.map((element) => readOne(field, element));
  return values.length === 1 ? values[0] : values;
}

function readOne(field: Field, element: XmlElement): unknown {
  if (element["@_is"] === "null") return null;
  if (field.kind === "list") return read(field, childrenOf(element, "item") ?? []);
  if (field.kind !== "object") {
    const hasTags = Object.keys(element).some((key) => !/^[#@]/.test(key));
    return hasTags ? element : fromCellText(field, unescapeText(String(element["#text"] ?? "")));
  }
  const entries = Object.entries(field.fields).map(([key, child]) => [
    key,
    read(child, childrenOf(element, tagName(key)) ?? []),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function childrenOf(element: XmlElement, tag: string): XmlElement[] | undefined {
  return Object.hasOwn(element, tag) ? (element[tag] as XmlElement[]) : undefined;
}

function tagName(key: string): string {
  return key.replace(/[^\p{L}\d_.-]/gu, "_").replace(/^(?![\p{L}_])/u, "_");
}

/** Space at either end is written as a reference, since the parser trims. */
function escapeText(text: string): string {
  return text.replace(/[&<>\r]|^\s|\s$/g, (character) => {
    const name = Object.keys(ENTITIES).find((each) => ENTITIES[each] === character);
    return `&${name ?? `#${character.charCodeAt(0)}`};`;
  });
}

function unescapeText(text: string): string {
  return text.replace(
    /&(?:#(x[\da-f]{1,5}|\d{1,6})|(amp|lt|gt|quot|apos));/gi,
    (reference, code?: string, name = "") =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? reference),
  );
}
