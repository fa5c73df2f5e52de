import { setImmediate } from "node:timers/promises";
import { untilAborted } from "../abort.ts";
import type { Ask } from "../engines/model/engine.ts";
import { readByModel } from "../engines/model/reading.ts";
import { ExtractError, hasCode, messageOf, STOP_CODES } from "../errors.ts";
import { describeIssues } from "../issue.ts";
import { Deferred } from "../model/model.ts";
import { hasText, noText, unreadIssues } from "../verify/unread.ts";
import { invalidDraft, type Verdict } from "../verify/verify.ts";
import type { Loaded } from "./documents.ts";
import { type Extraction, failure, type Identity, type Method } from "./extraction.ts";
import type { Halt } from "./halt.ts";
import type { Bounds } from "./in-order.ts";
import type { Input } from "./input.ts";
import type { Replies } from "./replies.ts";
import type { Session } from "./session.ts";

export interface Run {
  session: Session;
  halt: Halt;
  /** Absent with the local engine. */
  replies: Replies | undefined;
}

type Reading = Verdict & { method: Method; raw?: string };

/** Read, draft, verify. It never rejects, and is undefined only while the document waits for a deferred request. */
export async function extractOne(run: Run, input: Input, who: Identity): Promise<Extraction | undefined> {
  const { documents, results, settings } = run.session;
  try {
    const source = await untilAborted(documents.sourceOf(input), run.halt.starting);
    const known = await results?.get(source.key);
    if (known) return { ...who, ...known, status: "ok", issues: [], errors: [] };

    const loaded = await untilAborted(documents.read(source), run.halt.starting);
    const reading = await read(run, loaded, who);
    const { method, raw, decoded, data, evidence } = reading;
    if (!reading.valid) return failure(who, invalidDraft(reading, raw), { method, decoded });

    const issues = method === "einvoice" ? reading.issues : [...reading.issues, ...unreadIssues(loaded.document)];
    if (issues.length > 0 && settings.strict) {
      const message = `It needs review, which --strict counts as failure: ${describeIssues(issues)}`;
      return failure(who, new ExtractError("needs_review", message, { raw, issues }), { method, decoded, evidence });
    }
    if (issues.length === 0) results?.set(source.key, { method, raw, decoded, evidence });
    return {
      ...who,
      status: issues.length > 0 ? "review" : "ok",
      method,
      data,
      issues,
      evidence,
      raw,
      decoded,
      errors: [],
    };
  } catch (cause) {
    if (cause instanceof Deferred) return undefined;
    if (cause instanceof ExtractError) return failure(who, cause);
    const message = `kor-extract itself failed (${messageOf(cause)}). Please report this, with the document if you can.`;
    return failure(who, new ExtractError("internal_error", message, { cause }));
  }
}

/** Reading stays a full set of calls ahead of the model. */
export function boundsOf({ session, halt }: Run): Bounds {
  const active = 2 * session.settings.concurrency + 4;
  return { active, taken: 8 * active, signal: halt.starting };
}

async function read({ session, replies }: Run, loaded: Loaded, { id, usage }: Identity): Promise<Reading> {
  const { settings, localEngine, modelEngine } = session;
  const { document } = loaded;
  const local = await localEngine?.(document);
  if (local?.valid && local.issues.length === 0) return local;

  const subject = session.documents.subjectOf(loaded, settings.vision);
  const hasPicture = subject.images && document.pages.some((page) => page.source !== "blank");
  if (!local && !hasText(document) && !hasPicture) throw noText(document, settings.ocr);
  if (!modelEngine || !replies || !(hasText(document) || hasPicture)) {
    if (local) return local;
    throw unknownLayout(session.examples.length);
  }

  const ask: Ask = async (request) => {
    const reply = await replies.ask(request, usage);
    // Replies come in bursts. The calls that were waiting go out before any of them is verified.
    await setImmediate();
    settings.onExchange?.({ id, messages: request.messages, reply: reply.text });
    return reply;
  };
  try {
    const answer = await readByModel(modelEngine, subject, ask);
    return answer.valid || !local?.valid ? { ...answer, method: "model" } : local;
  } catch (error) {
    // A doubtful result is worth more than none, and it is still marked for review.
    if (local?.valid && error instanceof ExtractError && !hasCode(error, ...STOP_CODES)) return local;
    throw error;
  }
}

function unknownLayout(exampleCount: number): ExtractError {
  const cause = exampleCount === 0 ? "There are no labelled examples to learn from" : "No example has this layout";
  return new ExtractError(
    "unknown_layout",
    `${cause}. Set a model (OPENAI_API_KEY, or --base-url and --model), ` +
      'or label one such document with "kor-extract label FILE --schema SCHEMA".',
  );
}
