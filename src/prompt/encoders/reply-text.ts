import { ParseError } from "../../errors.ts";

/** Drops a reasoning block. Some chat templates open it for the model, so that the reply has only its end. */
export function withoutThinking(reply: string): string {
  const text = reply.trim();
  const opened = /^<think(ing)?>/.test(text);
  if (!opened && /^(?:[[{]|<(?:json|csv|xml)>)/.test(text)) return text;
  const end = (opened ? /<\/think(?:ing)?>/ : /<\/think(?:ing)?>(?=\s*(?:\n|[[{<`]))/).exec(text);
  if (end) return text.slice(end.index + end[0].length).trim();
  if (opened) throw cutOff();
  return text;
}

/** What stands inside the outermost pair of tags, or undefined when the reply does not use them. */
export function insideTags(reply: string, tag: string): string | undefined {
  const start = reply.indexOf(`<${tag}>`);
  if (start === -1) return undefined;
  const end = reply.lastIndexOf(`</${tag}>`);
  if (end < start) throw cutOff();
  return reply.slice(start + tag.length + 2, end);
}

export function cutOff(): ParseError {
  return new ParseError(
    "reply_cut_off",
    "The reply breaks off before its data ends. Allow longer replies (--param max_tokens=N, or a larger context on the server), or use a stronger model.",
  );
}

export function unreadable(reason: string): ParseError {
  return new ParseError("reply_unreadable", `${reason} Read the raw reply in the report; try another --mode or model.`);
}
