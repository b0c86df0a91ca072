// What each kind of edit costs. The unit is one separator or closer put in. The figures rank how much of a guess an edit
// is, and how much of the author's text it loses; none depends on the language.
import type { TokenKind } from '../../syntax/spelling.js';
import type { Edit } from './patch.js';

/** A few edits that may mend a mistake. They are in order, and do not overlap. */
export interface Candidate {
  readonly cost: number;
  readonly edits: readonly Edit[];
  /** If its last edit starts with a closer: that, and where the construct starts that it closes. */
  readonly closes?: { readonly closer: string; readonly opened: number } | undefined;
  /** Whether it puts in a symbol that might turn what follows into a comment or a string. */
  readonly mayHide?: boolean;
  /** How many of the author's tokens stand between its edits. */
  readonly keeps?: number;
}

/** Candidates that take work to find, and so are not looked for until all cheaper ones have been tried. */
export interface Lead {
  /** None of them costs less. */
  readonly cost: number;
  readonly follow: () => Iterable<Candidate | Lead>;
}

export const COST = {
  conflict: 0.3,
  nearKeyword: 0.6,
  indentation: 0.9,
  quotes: 0.95,
  closer: 1,
  lineBreak: 1.08,
  symbol: 1.12,
  keyword: 1.2,
  madeUp: 1.5,
  /** Each closer after the first. */
  nextCloser: 0.3,
  leftOutSymbol: 1.05,
  leftOutWord: 1.3,
  /** Each doubling of the tokens that are left out. */
  leftOutTwice: 1.4,
  /** Leaving out text of more than one line. */
  leftOutLine: 0.5,
  /** Ending a line in a sign that ends none nearby, so that the next line has to go on with it. */
  runningOn: 0.8,
  /** Each token between an edit and the failure. */
  distance: 0.03,
  /** An edit on an earlier line than the failure. */
  earlierLine: 0.2,
  /** Each pair of neighbours that an edit makes, and that the text around has nowhere else. */
  unusualPair: 0.1,
  /** A closer that is followed by more of the same line, or by a deeper line, than its opener's layout suggests. */
  againstLayout: 0.35,
  /** What an exchange saves if it only doubles a symbol, as from `=` to `==`. */
  doubled: 0.3,
  /** Running two words together, or splitting one. */
  joining: 0.5,
  /** Making the author's text a part of a comment or a string. */
  hiding: 2,
  /** Two edits a few tokens apart, rather than one. */
  secondEdit: 0.3,
  /** A failure that another candidate gets past. */
  nextMistake: 1.5,
  /** A failure after just one more token. After n it is an nth of this. */
  stumble: 5,
} as const;

/** By looks: a closing bracket, or one of the words that end a block in most languages that have such. */
export const isCloser = (text: string): boolean => /^(?:[)\]}]+|end\w*|fi|od|done|esac)$/i.test(text);

export const openerOf = (closer: string): string | undefined =>
  closer.length === 1 ? '([{'[')]}'.indexOf(closer)] : undefined;

export const isSeparator = (text: string): boolean => text === ',' || text === ';';

export function costToPutIn(text: string, kind: TokenKind): number {
  // Of the words that could stand for a missing value, these claim the least.
  if (kind === 'keyword' && /^(?:null|nil|none)$/i.test(text)) return COST.keyword - COST.distance;
  if (kind === 'space') return COST.lineBreak;
  if (kind === 'symbol' || kind === 'keyword') return isCloser(text) || isSeparator(text) ? COST.closer : COST[kind];
  return COST.madeUp;
}

export const costToLeaveOut = (kind: TokenKind, tokens = 1): number =>
  (kind === 'symbol' ? COST.leftOutSymbol : COST.leftOutWord) + COST.leftOutTwice * Math.log2(tokens);

/** What an exchange saves against its two halves. A symbol is more often typed for a symbol than for a name. */
export const savedByExchange = (out: TokenKind, put: TokenKind): number => (out === put ? 0.7 : 0.25);
