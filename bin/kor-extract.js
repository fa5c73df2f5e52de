#!/usr/bin/env node
import { main } from "../dist/src/cli/main.js";

process.exitCode = await main(process.argv.slice(2));
// A schema module may have left a timer or a connection open, and a cron job must still end.
setTimeout(() => process.stdout.write("", () => process.stderr.write("", () => process.exit())), 0).unref();
