import { childPath } from "../../issue.ts";
import { type PrintedCurrency, printedCurrencies } from "../../values/printed.ts";
import { captionLikeness } from "./caption.ts";
import type { Layouts } from "./learn.ts";
import type { Neighbour } from "./nearest.ts";
import { type Reading, readAt } from "./printed.ts";
import type { Report } from "./report.ts";
import { isPresent, type Target, valueAt } from "./target.ts";
import { readCurrency, withLearnedSign } from "./values/currency.ts";
import { splitList } from "./values/inline-list.ts";
import { namedPair, novelPairs } from "./values/novel.ts";
import { CREDIBLE } from "./values/site.ts";
import { type Outcome, vote } from "./values/vote.ts";

/** Reads every value that is not in the rows of a list. */
export function readValues(layouts: Layouts, neighbours: Neighbour[], report: Report): void {
  const absent: Target[] = [];
  const open = layouts.targets.filter(({ path }) => !report.values.has(path));
  // A currency is read last, from the marks beside the amounts.
  for (const target of open.toSorted((a, b) => Number(a.kind === "currency") - Number(b.kind === "currency"))) {
    const reading =
      target.kind === "currency"
        ? currencyOf(layouts, target, neighbours, report)
        : valueFor(layouts, target, neighbours, report);
    if (!reading) absent.push(target);
    else if (target.kind !== "list") {
      report.values.set(target.path, reading.value);
      report.cite(target.path, reading);
    }
  }
  for (const target of absent) explainAbsence(target, neighbours, report);
}

function valueFor(layouts: Layouts, target: Target, neighbours: Neighbour[], report: Report): Reading | undefined {
  const outcome = vote(layouts, target, neighbours);
  const labelled = neighbours.filter(({ lesson }) => lesson.sites.get(target)?.length);
  const expected = target.required || (labelled.length > 1 && labelled.length >= 0.8 * neighbours.length);
  if (outcome?.supported) report.found++;
  if (outcome?.supported || (labelled.length > 0 && (expected || labelled[0] === neighbours[0]))) report.sought++;
  if (!outcome || !(outcome.supported || expected || outcome.caption >= 0.6)) return undefined;
  return target.kind === "list" ? listFrom(layouts, target, outcome, neighbours, report) : outcome;
}

function listFrom(layouts: Layouts, target: Target, outcome: Outcome, [nearest]: Neighbour[], report: Report) {
  const item = layouts.itemTargets.get(target)?.[0];
  const values =
    item && nearest && splitList(nearest.sheet, item, outcome, outcome.lesson.separators.get(target) ?? ",");
  if (!values) return undefined;
  report.values.set(target.path, values);
  values.forEach((value, index) => {
    report.cite(childPath(target.path, index), {
      value,
      place: outcome.place,
      doubt: index === 0 ? outcome.doubt : undefined,
    });
  });
  return outcome;
}

function currencyOf(layouts: Layouts, target: Target, neighbours: Neighbour[], report: Report): Reading | undefined {
  const [nearest] = neighbours;
  if (!nearest) return undefined;
  const label = valueAt(nearest.lesson.example.data, target.keys);
  const marks = printedCurrencies(nearest.example.document);
  const mixed = isPresent(label) && marks.some(({ codes }) => !codes.includes(String(label)));
  const agreed = readCurrency(nearest.sheet, target, report.amountRows, neighbours);
  const captioned = nearest.lesson.sites
    .get(target)
    ?.some(
      ({ pattern: { context } }) => context.cell.text === context.place.text || /[:：] ?\S+$/.test(context.cell.text),
    );
  if (!mixed && (agreed ? !agreed.doubt : !captioned)) return agreed;
  const outcome = vote(layouts, target, neighbours);
  if (!outcome?.supported) return agreed;
  const reading = withLearnedSign(nearest.sheet, target, outcome.place as PrintedCurrency, neighbours);
  const doubt = reading?.doubt ?? (outcome.doubt?.startsWith('"') ? undefined : outcome.doubt);
  return reading && { ...reading, doubt: doubt ?? (mixed || captioned ? undefined : agreed?.doubt) };
}

/** A value may be left out in silence only if nothing on the page could be it. */
function explainAbsence(target: Target, neighbours: Neighbour[], report: Report): void {
  const { path, kind } = target;
  const [nearest] = neighbours;
  if (!nearest) return;
  const { sheet, taken = new Set<number>() } = nearest;
  const labels = neighbours.map(({ lesson }) => valueAt(lesson.example.data, target.keys));
  const labelled = labels.some((label) => isPresent(label) && !(Array.isArray(label) && label.length === 0));
  const sites = neighbours.flatMap(({ lesson }) => lesson.sites.get(target) ?? []);
  if (kind === "list" && (!labelled || target.required)) report.values.set(path, []);
  if (kind === "none" || (labelled && sites.length === 0)) {
    report.miss(path, "The examples do not print this value, so only a model can work it out.");
    return;
  }
  const isUsed = ({ row, start }: { row: number; start: number }) =>
    report.places.some(
      (place) => place.row === row && start >= place.start - 1 && start < place.start + place.text.length,
    );
  const kinds = kind === "list" ? (["number", "text"] as const) : [kind === "choice" ? "text" : kind];
  const pairs =
    kind === "currency"
      ? []
      : kinds
          .flatMap((one) =>
            novelPairs(
              sheet,
              one,
              neighbours.map(({ example }) => example),
              taken,
            ),
          )
          .filter(({ context }) => !isUsed(context.place));
  const named = kind === "list" ? undefined : namedPair(pairs, target);
  const guess = named && readAt(sheet, target, named.context.place, nearest.conventions);
  if (guess) {
    // Which sign the label would have is unknown; deductions are mostly asked for as positive amounts.
    const value = typeof guess.value === "number" ? Math.abs(guess.value) : guess.value;
    report.values.set(path, value);
    report.cite(path, {
      ...guess,
      value,
      doubt: "No example has this value here; it was taken by its caption alone. Label this document to teach it.",
    });
    return;
  }
  const novel = pairs.find(
    ({ context, caption }) =>
      kind === "number" ||
      kind === "date" ||
      /[:：#]/.test(context.cell.row.line.text + (context.aboveCell?.text ?? "")) ||
      (!labelled && context.cell.row.cells.length === 2 && caption === context.left),
  );
  const [site] = sites;
  const captionOf = ({ pattern }: (typeof sites)[number]) =>
    pattern.left ? pattern.context.left : pattern.above ? pattern.context.above : [];
  const printed = (caption: readonly string[]) =>
    caption.some((word) =>
      sheet.words
        .get(word)
        ?.some(
          ({ cell }) =>
            !taken.has(cell.row.index) && captionLikeness(caption, cell.fixed.slice(0, caption.length).reverse()) > 0.9,
        ),
    );
  const unread =
    site &&
    (kind === "currency" ||
      captionOf(site).length === 0 ||
      sites.some((one) => one.prior >= CREDIBLE && printed(captionOf(one))));
  if ((target.required && kind !== "list") || unread || (site && sheet.scanned))
    report.miss(path, "No value was found where the examples have it.");
  else if (novel) {
    const text = novel.context.cell.row.line.text.replaceAll("\t", "  ").slice(0, 80);
    report.miss(path, `It may be on a line that no example has: "${text}". Label this document to teach it.`);
  }
}
