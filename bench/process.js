import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const CLI = [process.execPath, fileURLToPath(new URL("../bin/kor-extract.js", import.meta.url))];

/** Runs a whole process, with none of the caller's keys or proxies, and times it. Throws unless it exits as allowed. */
export async function runProcess([command, ...args], exitCodes = [0]) {
  const started = performance.now();
  const child = spawn(command, args, { env: { PATH: process.env.PATH }, stdio: ["ignore", "pipe", "pipe"] });
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  if (!exitCodes.includes(code)) throw new Error(`${command} ${args.join(" ")} exited with ${code}:\n${stderr}`);
  return { seconds: (performance.now() - started) / 1000, stdout, stderr };
}

export function jsonLines(stdout) {
  return stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
