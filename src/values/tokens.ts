import type { Document } from "../document/document.ts";
import { memoize } from "./memo.ts";
import { foldCase, plainCharacters } from "./normalize.ts";
import { type LineWord, type Span, type TextLine, textLines } from "./place.ts";

/** The smallest piece of text that a value may start or end with. */
export interface Token extends Span {
  key: string;
  line: TextLine;
  word: LineWord;
  /** The next token of the same line. */
  next: Token | undefined;
  /** Makes one code with the token before it, as `104` does in `INV-104`. */
  continuesCode: boolean;
}

/** Scripts that put no space between words, or none before a particle: each character is a token. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}ーｰ`;
const TOKEN = new RegExp(
  String.raw`[${UNSPACED}][\p{M}ﾞﾟ]*|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}]|(?<=\d)[.,](?=\d))+`,
  "gu",
);
const ASCII_TOKEN = /(?:[A-Za-z\d]+|(?<=\d)[.,](?=\d))+/g;

const XML_ENTITY = /^(?:amp|lt|gt|quot|apos);/;

/** The tokens of each of `textLines(document)`. */
export const lineTokens = memoize((document: Document): Token[][] => textLines(document).map(tokenize));

/** What the keys of a run of tokens must add up to. Unlike `comparableText`, it keeps `1.5` apart from `15`. */
export function searchKey(text: string): string {
  const plain = plainCharacters(text);
  return keyOf((plain.match(patternFor(plain)) ?? []).join(""));
}

function tokenize(line: TextLine): Token[] {
  const tokens: Token[] = [];
  let wordIndex = 0;
  const pattern = patternFor(line.plain);
  for (let match = pattern.exec(line.plain); match; match = pattern.exec(line.plain)) {
    const { 0: text, index: start } = match;
    if (line.plain[start - 1] === "&" && XML_ENTITY.test(line.plain.slice(start, start + 5))) continue;
    while ((line.words[wordIndex]?.end ?? Infinity) <= start) wordIndex++;
    const word = line.words[wordIndex] as LineWord;
    const previous = tokens.at(-1);
    const continuesCode =
      previous?.end === start - 1 && "-_".includes(line.plain.charAt(start - 1)) && /\d/.test(previous.key + text);
    const token = { key: keyOf(text), start, end: start + text.length, line, word, next: undefined, continuesCode };
    if (previous) previous.next = token;
    tokens.push(token);
  }
  return tokens;
}

function patternFor(text: string): RegExp {
  return /[^\0-\x7f]/.test(text) ? TOKEN : ASCII_TOKEN;
}

function keyOf(token: string): string {
  const key = foldCase(token);
  return key.includes(",") ? key.replaceAll(",", ".") : key;
}
