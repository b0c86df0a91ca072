// A phrase is a short text that follows one node's structure, with an outline of the value that it would yield. Two
// phrases with one value show where text is lost. Lookaheads and the order of options are mostly left out of account,
// so a phrase is only a guess until it has been parsed.

export interface Phrase {
  /** The input, with the layout marks below. `render` replaces them. */
  readonly text: string;
  /** Whether the value is text or nothing, as opposed to a record or a list. */
  readonly isText: boolean;
  /** The text that it yields, or its captures written out. Equal values have equal outlines. */
  readonly value: string;
  /** The text without what is ignored and without comments, with CAPTURE for each capture and GAP for a lexer's space. */
  readonly spelling: string;
}

// Marks are noncharacters, which Unicode keeps for a program's internal use.
export const CAPTURE = '\ufdd0';
export const GAP = '\ufdd1';
export const INDENT = '\ufdd2';
export const NEXT_LINE = '\ufdd3';
export const DEDENT = '\ufdd4';
export const END_OF_INPUT = '\ufdd5';
/** Optional space, which is written only where two words would otherwise run together. */
export const SOFT_SPACE = '\ufdd6';

/** A node keeps this many phrases, each of at most this length. */
const MAX_PHRASES = 12;
const MAX_LENGTH = 200;
/** This many phrases of one part are combined with as many of the next. The others are combined with the first alone. */
const FULLY_COMBINED = 5;

export const plain = (text: string): Phrase => ({ text, isText: true, value: text, spelling: text });

/** Text that is read, but that adds nothing to the value and is no loss. */
export const silent = (text: string): Phrase => ({ text, isText: true, value: '', spelling: '' });

/** No text, where a `seq` sees an empty record or list. */
export const NO_CAPTURES: Phrase = { text: '', isText: false, value: '', spelling: '' };

/** The phrase as a field or an item. `label` tells it from other fields. */
export const captured = (label: string, { text, value }: Phrase): Phrase => ({
  text,
  isText: false,
  value: `${label}${CAPTURE}${value}${GAP}`,
  spelling: CAPTURE,
});

/** One phrase after the other, unless that is too long or goes on after the end. Text beside a capture is dropped. */
export function concat(left: Phrase, right: Phrase): Phrase | undefined {
  const text =
    left.text + (left.text.endsWith(SOFT_SPACE) && right.text[0] === SOFT_SPACE ? right.text.slice(1) : right.text);
  if (text.length > MAX_LENGTH || (left.text.includes(END_OF_INPUT) && /[^\s\ufdd2-\ufdd6]/.test(right.text)))
    return undefined;
  const isText = left.isText && right.isText;
  const kept = (part: Phrase): string => (part.isText === isText ? part.value : '');
  return { text, isText, value: kept(left) + kept(right), spelling: left.spelling + right.spelling };
}

/** The pairs of two lists that are worth combining. */
export function* pairs<Left, Right>(lefts: readonly Left[], rights: readonly Right[]): Generator<[Left, Right]> {
  for (const [i, left] of lefts.entries()) {
    for (const [j, right] of rights.entries()) {
      if (i === 0 || j === 0 || Math.max(i, j) < FULLY_COMBINED) yield [left, right];
    }
  }
}

/** Orders phrases by how easily they fit into an input: the short ones, and those that do not have to end it. */
export const bySimplicity = (a: Phrase, b: Phrase): number =>
  Number(a.text.includes(END_OF_INPUT)) - Number(b.text.includes(END_OF_INPUT)) || a.text.length - b.text.length;

/** The simplest few of items that are sorted `bySimplicity`. Those that differ in more than space or case go first. */
export function mostVaried<Item>(items: readonly Item[], phraseOf: (item: Item) => Phrase): Item[] {
  const seen = new Set<string>();
  const [varied, others]: Item[][] = [[], []];
  for (const item of items) {
    const { isText, spelling } = phraseOf(item);
    const outline = `${isText} ${spelling.replace(/\s/g, '').toLowerCase()}`;
    (seen.has(outline) ? others : varied).push(item);
    seen.add(outline);
    if (varied.length === MAX_PHRASES) break;
  }
  return [...varied, ...others].slice(0, MAX_PHRASES);
}

const BETWEEN_WORDS = new RegExp(`(?<=[\\p{L}\\p{N}_])${SOFT_SPACE}+(?=[\\p{L}\\p{N}_])`, 'gu');

/** The phrase's text, laid out to stand between `before` and `after`. */
export function render({ text }: Phrase, before = '', after = ''): string {
  const line = before.slice(before.lastIndexOf('\n') + 1);
  const levels = [line.slice(0, line.length - line.trimStart().length)];
  let rendered = '';
  for (const character of text) {
    const atStart = before === '' && rendered === '';
    if (character === INDENT) levels.push(atStart ? '' : `${levels.at(-1)}  `);
    if (character === INDENT || character === NEXT_LINE) rendered += atStart ? '' : `\n${levels.at(-1)}`;
    else if (character === DEDENT) levels.pop();
    else if (character !== END_OF_INPUT) rendered += character;
  }
  const whole = (before + rendered + after).replace(BETWEEN_WORDS, ' ').replaceAll(SOFT_SPACE, '');
  return whole.slice(before.length, whole.length - after.length);
}
