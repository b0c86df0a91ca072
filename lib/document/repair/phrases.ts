// The texts that a repair may put in at one offset, and how they are set into the text.
import type { Way } from '../../engine/ahead/continuation-finder.js';
import { endOfPiece, type TokenKind } from '../../syntax/spelling.js';
import { COST, costToPutIn, isCloser, isSeparator } from './costs.js';
import { endOfClosedQuotes, isQuote, kindOf } from './lexemes.js';
import type { Site } from './site.js';

/** A token that the grammar wants, perhaps with the first few of those that have to follow it. */
export interface Phrase {
  readonly text: string;
  readonly cost: number;
  /** That of its first token. */
  readonly kind: TokenKind;
  readonly closes: { readonly closer: string; readonly opened: number } | undefined;
  readonly mayHide: boolean;
}

/** How many of the parts that have to follow a token may be put in with it. */
const MOST_PARTS = 4;

const inWord = (character: string | undefined): boolean => /\p{ID_Continue}/u.test(character ?? '');

/** Whether two texts would run together into one word. */
export const wouldJoin = (before: string | undefined, after: string | undefined): boolean =>
  inWord(before?.at(-1)) && inWord(after?.[0]);

/** What it costs to put in `text`, whose words are all taken to be made up unless it `isLiteral`. */
export function costOfText(text: string, isLiteral = false): number {
  let cost = 0;
  for (let at = 0, to = 0; at < text.length; at = to) {
    to = Math.max(endOfPiece(text, at), endOfClosedQuotes(text, at));
    const token = text.slice(at, to);
    if (!token.trim()) continue;
    const closes = isCloser(token) || isSeparator(token);
    cost += closes && cost > 0 ? COST.nextCloser : costToPutIn(token, kindOf(token, isLiteral || closes));
  }
  return cost || COST.lineBreak;
}

/** `piece` alone, and with more and more of what has to follow it. */
export function phrasesOf(piece: string, { parts, isLiteral, opened }: Way): Phrase[] {
  const kind = kindOf(piece, isLiteral);
  const closes = isCloser(piece) ? { closer: piece, opened } : undefined;
  const mayHide = !inWord(piece) && !closes && !isSeparator(piece);
  const cost = costToPutIn(piece, kind);
  const phrases = [{ text: piece, cost, kind, closes, mayHide }];
  let text = piece;
  // A keyword that was only looked ahead for is also the first thing to follow.
  const first = kind === 'keyword' && parts[0]?.tight === piece ? 1 : 0;
  for (const { tight } of parts.slice(first, first + MOST_PARTS)) {
    text += wouldJoin(text, tight) && kind === 'keyword' ? ` ${tight}` : tight;
    phrases.push({
      text,
      cost: Math.max(costOfText(text), cost + COST.nextCloser),
      kind: isQuote(piece) ? 'string' : kind,
      closes,
      mayHide,
    });
  }
  return phrases;
}

/** How many symbols are tried of those that the same thing has to follow, as an operand follows each operator. */
const MOST_ALIKE = 2;

/** The phrases that may stand at `offset`. White space is none, and a class gives only one member. */
export function phrasesAt(site: Site, offset: number): Phrase[] {
  const ways = [...site.waysAt(offset)].filter(([piece]) => /[^\s\p{C}]/u.test(piece));
  const plain = ways.filter(([piece, { isLiteral }]) => isLiteral || piece < '\x80');
  const madeUp = ways.flatMap(([piece, way]) => (!way.isLiteral && inWord(piece) ? way : []));
  const alike = new Map<unknown, number>();
  const isOneTooMany = (key: unknown, most: number): boolean => {
    alike.set(key, (alike.get(key) ?? 0) + 1);
    return (alike.get(key) as number) > most;
  };
  const isNeedless = ([piece, way]: [string, Way]): boolean => {
    if (inWord(piece)) return !way.isLiteral && isOneTooMany(way, 1);
    if (isCloser(piece) || isSeparator(piece) || isQuote(piece) || /[([{:=]$/.test(piece.length === 1 ? piece : ''))
      return false;
    // A sign that may stand for a letter is as much made up as one.
    if (/^[$\\]$/.test(piece) && madeUp.length > 0) return true;
    if (piece === site.text[offset]?.repeat(2)) return false;
    return way.parts.length > 0 && isOneTooMany(way.parts[0], MOST_ALIKE);
  };
  return (plain.length > 0 ? plain : ways).flatMap((entry) => (isNeedless(entry) ? [] : phrasesOf(...entry)));
}

/** The ways to write `text` in the place of `from` to `to`, each with what it adds to the cost. */
export function spellings(whole: string, from: number, to: number, text: string): [text: string, cost: number][] {
  const [before, after] = [whole[from - 1], whole[to]];
  const apart = text ? `${wouldJoin(before, text) ? ' ' : ''}${text}${wouldJoin(text, after) ? ' ' : ''}` : '';
  const spaced = text || !wouldJoin(before, after) ? apart : ' ';
  return spaced === text
    ? [[text, 0]]
    : [
        [spaced, 0],
        [text, COST.joining],
      ];
}
