import { documentText } from "../../document/render-text.ts";
import { defuse } from "../../prompt/input-formatters.ts";
import { Documents } from "../../run/documents.ts";
import { resolveSettings } from "../../run/options.ts";
import { hasText, noText, unreadIssues } from "../../verify/unread.ts";
import { EXIT } from "../exit-codes.ts";
import { inputFor, naming } from "../inputs.ts";
import type { Flags } from "../options.ts";
import { printAll } from "../stdout.ts";
import { Terminal } from "../terminal.ts";

export async function textCommand([file = ""]: string[], { password, ocr, ocrLang }: Flags): Promise<number> {
  const documents = await Documents.open(resolveSettings({ schema: "", password, ocr, ocrLang }));
  const document = await naming(file, async () => {
    const { document } = await documents.load(await inputFor(file));
    if (!hasText(document)) throw noText(document, ocr);
    return document;
  });
  for (const { message } of unreadIssues(document)) new Terminal({}).warn(message);
  await printAll(`${defuse(documentText(document))}\n`);
  return EXIT.ok;
}
