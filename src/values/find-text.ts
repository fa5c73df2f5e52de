import type { Document } from "../document/document.ts";
import { memoize } from "./memo.ts";
import { inReadingOrder, joinPlaces, type Place, placeOf, textLines } from "./place.ts";
import { lineTokens, searchKey, type Token } from "./tokens.ts";
import { continuations } from "./wrap.ts";

/** A run of tokens, from its last back to its first. */
interface Run {
  token: Token;
  before: Run | undefined;
}

/**
 * A node of a trie over every run of tokens in the document. It holds the runs that spell the way to it, and grows
 * its children on first use, so that thousands of values with a common start do not each scan the document.
 */
interface Node {
  runs: Run[];
  children: Map<string, Node> | undefined;
  longestKey: number;
  places: Place[] | undefined;
}

const trieOf = memoize((document: Document): Node => {
  const runs: Run[] = [];
  for (const tokens of lineTokens(document)) for (const token of tokens) runs.push({ token, before: undefined });
  return branch(leaf([]), runs);
});

/** Every place that prints `text` as whole tokens, whatever its case, spacing, punctuation and line breaks. */
export function findText(document: Document, text: string): readonly Place[] {
  const key = searchKey(text);
  if (key === "") return findSymbols(document, text.trim());
  const found: Place[][] = [];
  const open = [{ node: trieOf(document), offset: 0 }];
  for (let step = open.pop(); step; step = open.pop()) {
    const { node, offset } = step;
    if (offset === key.length) {
      node.places ??= node.runs.flatMap(placeOfRun).sort(inReadingOrder);
      found.push(node.places);
      continue;
    }
    if (!node.children) branch(node, extend(document, node.runs));
    for (let end = Math.min(key.length, offset + node.longestKey); end > offset; end--) {
      const child = node.children?.get(key.slice(offset, end));
      if (child) open.push({ node: child, offset: end });
    }
  }
  return found.length === 1 && found[0] ? found[0] : found.flat().sort(inReadingOrder);
}

function leaf(runs: Run[]): Node {
  return { runs, children: undefined, longestKey: 0, places: undefined };
}

function branch(node: Node, runs: Iterable<Run>): Node {
  node.children = new Map();
  for (const run of runs) {
    const { key } = run.token;
    const child = node.children.get(key);
    if (child) child.runs.push(run);
    else node.children.set(key, leaf([run]));
    node.longestKey = Math.max(node.longestKey, key.length);
  }
  return node;
}

/** One run for each token reached, a straight one before a wrapped one, so that their number stays bounded. */
function extend(document: Document, runs: Run[]): Iterable<Run> {
  const reached = new Map<Token, Run>();
  for (const before of runs) {
    for (const token of continuations(document, before.token)) {
      if (reached.get(token)?.before?.token.next !== token) reached.set(token, { token, before });
    }
  }
  return reached.values();
}

/** Nothing for a run that starts or ends inside a code. */
function placeOfRun(last: Run): Place[] {
  if (last.token.next?.continuesCode) return [];
  const pieces: Place[] = [];
  let end = last.token.end;
  for (let run: Run | undefined = last; run; run = run.before) {
    const { token, before } = run;
    if (!before && token.continuesCode) return [];
    if (before?.token.next === token) continue;
    pieces.unshift(placeOf(token.line, { start: token.start, end }));
    end = before?.token.end ?? 0;
  }
  const [first, ...rest] = pieces;
  return first ? [joinPlaces(first, rest)] : [];
}

/** A text with no letter or digit, such as `€` or `%`, has no tokens. */
function findSymbols(document: Document, symbols: string): Place[] {
  if (symbols === "") return [];
  const searched = symbolSearches(document);
  const places =
    searched.get(symbols) ??
    textLines(document).flatMap((line) => {
      const start = line.text.indexOf(symbols);
      return start < 0 ? [] : [placeOf(line, { start, end: start + symbols.length })];
    });
  searched.set(symbols, places);
  return places;
}

const symbolSearches = memoize((_: Document) => new Map<string, Place[]>());
