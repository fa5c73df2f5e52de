// Preloaded into a timed process. Its threads share the process, so one figure covers them all.
if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => require("node:fs").writeSync(2, `\npeak kB ${process.resourceUsage().maxRSS}\n`));
}
