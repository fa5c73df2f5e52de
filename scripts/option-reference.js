// Prints docs/options.md from the help of each command.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const BIN = fileURLToPath(new URL("../bin/kor-extract.js", import.meta.url));
const helpOf = (...command) => execFileSync(process.execPath, [BIN, ...command, "-h"], { encoding: "utf8" });
const optionsIn = (help) => help.match(/^ {2}-.*(?:\n {10,}.*)*/gm);
const flagsOf = (option) => option.trim().split(/ {2,}/)[0];

const main = helpOf();
const described = new Set(optionsIn(main).map(flagsOf));

/** Options that the main job has too are only named. */
function section(command) {
  const help = helpOf(command);
  const own = optionsIn(help).filter((option) => !described.has(flagsOf(option)) || option.includes("--format"));
  const shared = optionsIn(help)
    .filter((option) => !own.includes(option) && !option.includes("--help"))
    .map((option) => `\`${/--[\w-]+/.exec(option)[0]}\``);
  const block = [help.slice(0, help.search(/\n(?!Arguments)\w+:\n/)), ...own].join("\n").trimEnd();
  const also = shared.length > 0 ? `\nIt also takes ${shared.join(", ")}.\n` : "";
  return `## ${command}\n\n\`\`\`text\n${block}\n\`\`\`\n${also}`;
}

const commands = main
  .split("\nCommands:")[1]
  .split("\n\n")[0]
  .match(/(?<=^ {2})\w+/gm);
process.stdout.write(`# Options

Generated from \`--help\` by \`npm run docs\`.

\`\`\`text
${main}\`\`\`

${commands.map(section).join("\n")}
## Environment

| Variable | Sets |
|---|---|
| \`OPENAI_API_KEY\` | The key. It is never a flag, and never reaches a log, a report or the cache |
| \`OPENAI_BASE_URL\` | The default of \`--base-url\` |
| \`KOR_EXTRACT_MODEL\` | The default of \`--model\` |
| \`KOR_EXTRACT_PASSWORD\` | The default of \`--password\` |
| \`HTTPS_PROXY\`, \`HTTP_PROXY\`, \`ALL_PROXY\`, \`NO_PROXY\` | An HTTP or HTTPS proxy |
| \`XDG_CACHE_HOME\` | The folder that holds the cache |
| \`NO_COLOR\` | Plain text on stderr |
`);
