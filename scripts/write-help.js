// Saves the text of --help, so that showing it loads nothing.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

writeFileSync("dist/help.txt", execFileSync(process.execPath, ["bin/kor-extract.js", "-h"]));
