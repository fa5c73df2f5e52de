import { execFile } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { beforeAll, expect, test } from "vitest";
import { INVOICES, invoiceLabel } from "../support/cases.js";
import { folder, ROOT } from "../support/cli.js";

// The settings that `npm run` exports would point the inner npm at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package_|lifecycle_)/.test(name)),
);
const exec = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

/** A repository of the files as they are now, committed or not. */
const repository = folder();

beforeAll(async () => {
  const files = (await exec(ROOT, "git", "ls-files", "-zco", "--exclude-standard")).split("\0").filter(Boolean);
  for (const file of files) if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  await exec(repository, "git", "init", "--quiet");
  await exec(repository, "git", "add", ".");
  await exec(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "-qm",
    "Snapshot",
  );
});

async function expectMainJob(bin) {
  const dir = folder();
  await exec(dir, bin, "init");
  const job = [join(INVOICES, "invoice-01.pdf"), "--schema", "invoice.ts", "--engine", "local", "--no-cache"];
  const results = JSON.parse(await exec(dir, bin, ...job, "--review", "review.html"));
  expect(results).toMatchObject([{ status: "ok", data: invoiceLabel("invoice-01") }]);
  expect(await exec(dir, bin, "--help")).toContain("--schema");
}

test("installed globally from a git URL, it runs the main job", async () => {
  const prefix = folder();
  await exec(prefix, "npm", "install", "--global", "--prefix", prefix, `git+${pathToFileURL(repository)}`);
  await expectMainJob(join(prefix, "bin/kor-extract"));
});

test("installed from npm pack, it runs the main job and gives a TypeScript project its types", async () => {
  const dir = folder({
    "package.json": { type: "module", private: true },
    "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", noEmit: true, types: [] } },
    "use.ts": `import { createExtractor, defineSchema, nodes } from "kor-extract";
      import { z } from "zod";
      const schema = defineSchema({
        schema: z.object({ total: z.string().transform(Number), kind: z.enum(["a", "b"]) }),
        checks: [({ total }) => (total.toFixed() === "0" ? [{ message: "Zero." }] : [])],
      });
      const result = await createExtractor({ schema }).extract("text");
      // @ts-expect-error a failure has no data
      result.data.total;
      if (result.status !== "failed") {
        result.data satisfies { total: number; kind: "a" | "b" };
        // @ts-expect-error the schema has no such field
        result.data.other;
      }
      const ages = nodes.object({ id: "people", attributes: [nodes.number({ id: "age", many: true })] });
      const { data } = await createExtractor({ schema: ages }).extract("text");
      data?.age satisfies number[] | undefined;
      // @ts-expect-error it is a list of numbers
      data?.age satisfies string | undefined;`,
  });
  const packed = (await exec(repository, "npm", "pack", "--silent", "--pack-destination", dir))
    .trim()
    .split("\n")
    .at(-1);
  await exec(dir, "npm", "install", `./${packed}`, "zod");
  await expectMainJob(join(dir, "node_modules/.bin/kor-extract"));
  expect(await exec(dir, join(ROOT, "node_modules/.bin/tsc")).catch((error) => error.stdout)).toBe("");
});
