// Builds dist/ when the package is installed from a checkout or a git URL.
import { execSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";

const { env } = process;
const isGlobal = env.npm_config_global === "true" || env.npm_config_location === "global";

// For a global install from git, npm runs this in a temporary clone that has no dependencies.
if (!existsSync("node_modules/typescript")) {
  execSync("npm ci --global=false --location=project --include=dev --ignore-scripts", { stdio: ["ignore", 2, 2] });
}
execSync("npm run --silent build --global=false --location=project", { stdio: ["ignore", 2, 2] });

// It also links that clone into the global folder, and would then unpack the package through the link and delete it.
// The bundled dependency in package.json makes npm unpack nothing else until then.
if (isGlobal && env._PACOTE_NO_PREPARE_) {
  const link = join(execSync("npm root --global", { encoding: "utf8" }).trim(), env.npm_package_name);
  if (lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() && realpathSync(link) === realpathSync(".")) {
    rmSync(link);
    mkdirSync(link);
  }
}
