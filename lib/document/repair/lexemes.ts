// The tokens around a failure, read without a parse. A wrong guess here costs tries, never a wrong result: every repair
// is parsed before it is taken.
import { TOKEN } from '../../syntax/marks.js';
import type { Scanner } from '../../syntax/scanner.js';
import { endOfPiece, endOfQuoted, KINDS, kindBySpelling, type TokenKind } from '../../syntax/spelling.js';
import { kindOfMark } from '../../syntax/token-marks.js';

export interface Lexeme {
  readonly kind: TokenKind;
  readonly from: number;
  readonly to: number;
}

/** @param isLiteral whether the grammar spells the text out, which makes a word a keyword */
export const kindOf = (text: string, isLiteral: boolean): TokenKind =>
  KINDS[kindBySpelling(text, 0, text.length, isLiteral)];

export const isQuote = (text: string | undefined): boolean => text === '"' || text === "'" || text === '`';

/** The end of the text in quotes that starts at `at`, or `at` if its line does not close it. */
export function endOfClosedQuotes(text: string, at: number): number {
  const end = endOfQuoted(text, at);
  return end > at + 1 && text[end - 1] === text[at] ? end : at;
}

/** The token, comment or space that starts at `at`. */
export function lexemeAt(scanner: Scanner, text: string, at: number): Lexeme {
  const piece = endOfPiece(text, at);
  const upTo = (to: number, type = TOKEN): Lexeme => ({ kind: KINDS[kindOfMark(type, text, at, to)], from: at, to });
  if (/\s/.test(text[at])) return upTo(piece);
  const token = scanner.tokenAt(at);
  const quoted = endOfClosedQuotes(text, at);
  if (!token || token.to < Math.max(piece, quoted)) return upTo(Math.max(piece, quoted));
  // A token of no known kind may be one that takes any text.
  const isVague = token.type === TOKEN && quoted === at && /\s/.test(text.slice(at, token.to));
  return isVague ? upTo(piece) : upTo(token.to, token.type);
}

/** The tokens from some offset on, without space and comments. Each is read when it is first asked for. */
export class Lexemes {
  readonly #found: Lexeme[] = [];
  #end: number;

  /** @param failure where the parse failed. A comment from there to the end of the text was never closed, and is none */
  constructor(
    private readonly scanner: Scanner,
    private readonly text: string,
    readonly start: number,
    private readonly failure: number,
  ) {
    this.#end = start;
  }

  at(index: number): Lexeme | undefined {
    const { text } = this;
    while (this.#found.length <= index && this.#end < text.length) {
      let next = lexemeAt(this.scanner, text, this.#end);
      if (next.kind === 'comment' && next.from === this.failure && next.to === text.length)
        next = { kind: 'symbol', from: next.from, to: endOfPiece(text, next.from) };
      if (next.kind !== 'comment' && next.kind !== 'space') this.#found.push(next);
      this.#end = next.to;
    }
    return this.#found[index];
  }

  /** The index of the first token from `start` on that ends after `offset`, or `most` if that is less. */
  indexAt(offset: number, start = 0, most = Infinity): number {
    let index = start;
    while (index < most && (this.at(index)?.to ?? Infinity) <= offset) index++;
    return index;
  }
}
