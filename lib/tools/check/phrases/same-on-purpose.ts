// Decides whether two spellings of one tree are the same on purpose. They are if they differ only in space, case,
// quotes, escapes, separators, or brackets that only group. In doubt the answer is "yes", so that `check` stays silent.
import { CAPTURE, GAP } from './phrase.js';

/** A backslash, with what may stand between it and a character or its captured code: zeros, or a letter and a brace. */
const ESCAPE = new RegExp(`\\\\(?:0+|[a-z]\\{?(?=${CAPTURE}))?`, 'g');
const QUOTES_AND_SEPARATORS = /["'`“”„‘’«»,;\ufeff]/g;
/** A `:` or `=` by itself separates a key from its value. Beside another symbol it is part of an operator. */
const KEY_SEPARATOR = /(?<![-+*/%<>=!&|^~?.:])[:=](?![-+*/%<>=!&|^~?.:])/g;
const SPACE = new RegExp(`[\\s${GAP}]`, 'g');
/** An innermost pair of brackets with a capture in it. */
const GROUP = new RegExp(
  [
    ['\\(', '\\)'],
    ['\\[', '\\]'],
    ['\\{', '\\}'],
    ['<', '>'],
    ['begin', 'end'],
  ]
    .map(([open, close]) => `${open}([^()[\\]{}]*?${CAPTURE}[^()[\\]{}]*?)${close}`)
    .join('|'),
);

const significant = (spelling: string): string =>
  spelling
    .toLowerCase()
    .replace(ESCAPE, '')
    .replace(QUOTES_AND_SEPARATORS, '')
    .replace(KEY_SEPARATOR, '')
    .replace(SPACE, '');

function ungrouped(spelling: string): string {
  const inner = spelling.replace(GROUP, (_, ...groups) => groups.find((group) => group !== undefined));
  return inner === spelling ? spelling : ungrouped(inner);
}

const bracketsIn = (spelling: string): string => spelling.replace(/[^()[\]{}]/g, '');

/** Whether a text that may be left out is only a separator. Before a value, `-`, `.` and `/` are likelier to be signs. */
function isOptionalSeparator(text: string, afterCapture: boolean, beforeCapture: boolean): boolean {
  if (text === '-') return afterCapture && beforeCapture;
  return text === '.' || text === '/' ? afterCapture : /^[|_()[\]{}]$/.test(text);
}

/** Compares the texts before, between and after the captures. */
function agree(first: string, second: string): boolean {
  const [ours, theirs] = [first.split(CAPTURE), second.split(CAPTURE)];
  return ours.every((text, index) => {
    const other = theirs[index] ?? '';
    if (text === other) return true;
    return (text === '' || other === '') && isOptionalSeparator(text + other, index > 0, index < ours.length - 1);
  });
}

/** Whether they differ in more than space and case. */
export const differsVisibly = (first: string, second: string): boolean =>
  first.replace(SPACE, '').toLowerCase() !== second.replace(SPACE, '').toLowerCase();

/** Whether one has an escape just where the other has some plain text, as with `\70` or `\p` for "p". */
function differByEscape(first: string, second: string): boolean {
  let [start, end] = [0, 0];
  const shorter = Math.min(first.length, second.length);
  while (start < shorter && first[start] === second[start]) start++;
  while (start + end < shorter && first.at(-1 - end) === second.at(-1 - end)) end++;
  const middles = [first, second].map((spelling) => spelling.slice(start, spelling.length - end));
  if (middles.join('') === '\\') return true;
  return middles.some((text) => /^\\\w+\s*$/.test(text)) && middles.some((text) => /^[^\\]$/u.test(text));
}

export function areSameOnPurpose(first: string, second: string): boolean {
  if (first === second || differByEscape(first, second)) return true;
  const [a, b] = [significant(first), significant(second)];
  if (agree(a, b)) return true;
  // One kind of bracket in place of another does more than group, as with a tuple and a list.
  const [inA, inB] = [ungrouped(a), ungrouped(b)];
  return a.length - inA.length !== b.length - inB.length && bracketsIn(inA) === bracketsIn(inB) && agree(inA, inB);
}

const BLANKS = new RegExp(`[ \\t${GAP}]`, 'g');

/** Whether the same items are split into groups differently, by a line break or any other visible text. */
export const areGroupedDifferently = (first: string, second: string): boolean =>
  first.replace(BLANKS, '') !== second.replace(BLANKS, '');

const GAP_IN_WORD = new RegExp(`(?<=[\\p{L}\\p{N}_])${GAP}+(?=[\\p{L}\\p{N}_])`, 'gu');

/** Whether the same characters are split into words differently by a lexer's space. */
export function areSplitDifferently(first: string, second: string): boolean {
  const [a, b] = [first, second].map((spelling) => spelling.replace(GAP_IN_WORD, ' ').replaceAll(GAP, ''));
  return a !== b && a.replaceAll(' ', '') === b.replaceAll(' ', '');
}
