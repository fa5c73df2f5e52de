import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folder, ROOT, run } from "./cli.js";
import { standIn } from "./server.js";

export const INVOICES = join(ROOT, "fixtures/invoices");

/** A small schema for tests that are not about schemas. */
export const BILL = {
  type: "object",
  properties: { vendor: { type: "string" }, total: { type: "number" } },
  required: ["vendor", "total"],
};

export const billText = (n) => `Vendor: Firm ${n}\nTotal: ${n}.50\n`;
export const billData = (n) => ({ vendor: `Firm ${n}`, total: n + 0.5 });
export const billNumber = ({ document }) => Number(/Firm (\d+)/.exec(document)[1]);

/** The right answer to a request about one of the bills. */
export const readBill = (request) => JSON.stringify({ bill: billData(billNumber(request)) });

/** `count` documents named in/001.txt and so on, and their schema. */
export function bills(count) {
  const names = Array.from({ length: count }, (_, index) => `in/${String(index + 1).padStart(3, "0")}.txt`);
  return { "bill.json": BILL, ...Object.fromEntries(names.map((name, index) => [name, billText(index + 1)])) };
}

/** A folder of files, a stand-in server and a cache that last over several runs. */
export async function project(files, answer = readBill) {
  const dir = folder(files);
  const server = await standIn(answer);
  const options = (env) => ({ cwd: dir, env: { ...server.env, XDG_CACHE_HOME: join(dir, ".cache"), ...env } });
  return {
    dir,
    server,
    options,
    run: (args, { env, input } = {}) => run(Array.isArray(args) ? args : args.split(" "), { ...options(env), input }),
    text: (name) => readFileSync(join(dir, name), "utf8"),
    json: (name) => JSON.parse(readFileSync(join(dir, name), "utf8")),
  };
}

export const invoiceLabel = (name) => JSON.parse(readFileSync(join(INVOICES, `${name}.json`), "utf8"));
