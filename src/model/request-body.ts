import { parseJson } from "../parse-json.ts";
import { type Message, promptAsString } from "../prompt/prompt.ts";
import type { Mode, ModelRequest } from "./model.ts";

export type Body = Record<string, unknown>;

export interface BodySettings {
  model: string;
  mode: Mode;
  /** Extra parameters. A null value removes one of ours. */
  params: Body;
  contextTokens?: number | undefined;
}

/** The completions route stops after 16 tokens unless told otherwise. */
const COMPLETION_TOKENS = 4096;

export function requestBody(request: ModelRequest, { model, mode, params, contextTokens }: BodySettings): Body {
  const body = { model, temperature: 0, ...modeParameters(request, mode, contextTokens), ...params };
  return Object.fromEntries(Object.entries(body).filter(([, value]) => value !== null));
}

export function routeOf(mode: Mode): "/completions" | "/chat/completions" {
  return mode === "completion" ? "/completions" : "/chat/completions";
}

function modeParameters(request: ModelRequest, mode: Mode, contextTokens = Infinity): Body {
  const { name, schema, strict } = request.replySchema;
  if (mode === "completion") {
    const room = Math.min(COMPLETION_TOKENS, contextTokens - request.inputTokens);
    return { prompt: promptAsString(request.messages), max_tokens: Math.max(room, 256), stop: ["\nInput:"] };
  }
  const messages = request.messages.map((message, index) => withImages(message, index, request));
  if (mode === "tools") {
    return {
      messages: messages.flatMap((message, index) => asToolCall(message, index, name)),
      tools: [
        { type: "function", function: { name, description: "Hands in the filled form.", parameters: schema, strict } },
      ],
      tool_choice: "required",
    };
  }
  if (mode === "prompt" || (mode === "auto" && !strict)) return { messages };
  return { messages, response_format: { type: "json_schema", json_schema: { name, strict, schema } } };
}

function withImages(message: Message, index: number, { images }: ModelRequest): Body {
  if (index !== images?.index) return { ...message };
  const pictures = images.urls.map((url) => ({ type: "image_url", image_url: { url } }));
  return { role: message.role, content: [{ type: "text", text: message.content }, ...pictures] };
}

function asToolCall(message: Body, index: number, name: string): Body[] {
  if (message.role !== "assistant") return [message];
  // Some chat templates insist on ids of nine letters and digits.
  const id = `call${String(index).padStart(5, "0")}`;
  // Servers parse earlier arguments, so a reply that was not JSON goes back as plain text.
  if (typeof parseJson(String(message.content)) !== "object") return [message];
  return [
    {
      role: "assistant",
      content: "",
      tool_calls: [{ id, type: "function", function: { name, arguments: message.content } }],
    },
    { role: "tool", tool_call_id: id, content: "Received." },
  ];
}
