#!/usr/bin/env node
const args = process.argv.slice(2);

if (args.length === 1 && args[0] === "--help") {
  const { readFileSync } = process.getBuiltinModule("node:fs");
  console.log(readFileSync(new URL("../dist/help.txt", import.meta.url), "utf8").trimEnd());
} else {
  const { main } = await import("../dist/src/cli/main.js");
  process.exitCode = await main(args);
  // A schema module may have left a timer or a connection open, and a cron job must still end.
  setTimeout(() => process.stdout.write("", () => process.stderr.write("", () => process.exit())), 0).unref();
}
