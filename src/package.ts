import { readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A path inside the installed package. This file runs from dist/src. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

export const VERSION: string = JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version;

/** Changes with every build and install. Another one may read the same bytes better, so free work is keyed by it. */
export const BUILD: string = `${VERSION} ${statSync(fileURLToPath(import.meta.url)).mtimeMs}`;
