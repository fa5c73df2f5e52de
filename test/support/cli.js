import { spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BIN = join(ROOT, "bin/kor-extract.js");
export const CORPORA = join(ROOT, "../shared/corpora");
export const hasCorpora = existsSync(CORPORA);

const scratch = mkdtempSync(join(tmpdir(), "kor-extract-test-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A new folder holding `files`: a map from relative path to text, bytes, or data to save as JSON. */
export function folder(files = {}) {
  const dir = mkdtempSync(join(scratch, "case-"));
  for (const [name, content] of Object.entries(files)) {
    const path = join(dir, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typeof content === "string" || ArrayBuffer.isView(content) ? content : JSON.stringify(content));
  }
  return dir;
}

/** Starts the built CLI with an empty cache and none of the caller's keys, servers or proxies. */
export function start(args, { cwd = ROOT, env = {}, input = "" } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], {
    cwd,
    env: { PATH: process.env.PATH, XDG_CACHE_HOME: folder(), ...env },
  });
  child.stdin.on("error", () => {}).end(input);
  const text = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (chunk) => {
      text[name] += chunk;
    });
  }
  const done = new Promise((resolve) => {
    child.on("close", (code, signal) => resolve({ code, signal, ...text, json: () => JSON.parse(text.stdout) }));
  });
  return { child, done };
}

/** Runs the built CLI to its end: `{ code, stdout, stderr, json() }`. */
export function run(args, options) {
  return start(args, options).done;
}
