import type { Document } from "../document/document.ts";
import type { DecimalMark } from "./digits.ts";
import { memoize } from "./memo.ts";
import { type PrintedNumber, printedDates, printedNumbers } from "./printed.ts";
import type { DateOrder } from "./scan-dates.ts";

/** How a document writes numbers and dates. */
export interface Conventions {
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
}

/** How many times the votes of its rival a convention needs. */
const MARGIN = 3;

/** What the document itself shows, through numbers and dates that can be read in one way only. */
export const documentConventions = memoize((document: Document): Conventions => {
  const marks = printedNumbers(document)
    .filter(showsDecimalMark)
    .map(({ readings }) => readings[0]?.decimalMark);
  const orders = printedDates(document).map(({ readings }) =>
    readings.length === 1 ? readings[0]?.dateOrder : undefined,
  );
  const decimalMark = clearWinner(marks, ".", ",");
  // Nobody who writes a decimal comma and dotted dates puts the month first.
  const isDotted = printedDates(document).every(({ readings, text }) => readings.length === 1 || text.includes("."));
  const implied = decimalMark === "," && isDotted && printedDates(document).some(({ readings }) => readings.length > 1);
  const dateOrder = clearWinner(orders, "dmy", "mdy") ?? (implied ? "dmy" : undefined);
  return { ...(decimalMark && { decimalMark }), ...(dateOrder && { dateOrder }) };
});

/** A bare `2.1` is as likely a version or a section as a number, in any language. */
function showsDecimalMark({ readings, embedded, partOf, digits, words }: PrintedNumber): boolean {
  if (readings.length !== 1 || embedded || partOf) return false;
  return !/^\d\d?\.\d$/.test(digits) || words.some(({ text }) => /[\p{Sc}%]/u.test(text));
}

function clearWinner<Choice>(votes: (Choice | undefined)[], one: Choice, other: Choice): Choice | undefined {
  const forOne = votes.filter((vote) => vote === one).length;
  const forOther = votes.filter((vote) => vote === other).length;
  if (forOne > 0 && forOne >= MARGIN * forOther) return one;
  return forOther > 0 && forOther >= MARGIN * forOne ? other : undefined;
}
