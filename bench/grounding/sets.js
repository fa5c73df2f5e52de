import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../process.js";

const CORPORA = join(ROOT, "../shared/corpora");

const corpus = (name, mostFlagged) => ({
  name,
  mostFlagged,
  schema: join(CORPORA, name, "schema.json"),
  examples: join(CORPORA, name, "examples"),
  test: join(CORPORA, name, "test"),
});

/** `mostFlagged` is the target for true answers. */
const SETS = [
  {
    name: "fixtures",
    mostFlagged: 0,
    schema: "invoice",
    examples: join(ROOT, "schemas/invoice.examples"),
    test: join(ROOT, "fixtures/invoices"),
  },
  corpus("nearby", 0),
  corpus("ferd-print", 1),
  corpus("intarsys-print", 1),
  corpus("fcc", 14),
];

/** The sets with these names, or all of them. One that is absent is skipped aloud. */
export function chooseSets(names) {
  const unknown = names.find((name) => !SETS.some((set) => set.name === name));
  if (unknown) throw new Error(`There is no set "${unknown}". Choose from ${SETS.map(({ name }) => name).join(", ")}.`);
  return SETS.filter(({ name, test }) => {
    if (names.length > 0 && !names.includes(name)) return false;
    if (!existsSync(test)) console.log(`Skipping ${name}: ${test} is absent.`);
    return existsSync(test);
  });
}

export function labelledFiles(folder) {
  return readdirSync(folder)
    .filter((name) => name.endsWith(".pdf"))
    .sort()
    .map((name) => join(folder, name))
    .map((file) => ({ file, label: JSON.parse(readFileSync(file.replace(/pdf$/, "json"), "utf8")) }));
}
