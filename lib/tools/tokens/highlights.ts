// `tokens`: splits a text, valid or not, into pieces for highlighting.
import type { Parser } from '../../dsl/parser.js';
import { programOf } from '../../engine/program.js';
import { asOptions, asString } from '../../text/arguments.js';
import { Source, type Span } from '../../text/source.js';
import { partsOf } from '../parts-of.js';
import { type Mark, type Marks, marksOf } from './marks.js';
import { Scanner } from './scanner.js';
import { endOfPiece, endOfQuoted, type HighlightKind, kindBySpelling } from './spelling.js';

/** One piece of the text that `tokens` was given. */
export interface Highlight {
  /** What it is. `'error'` is text that cannot be read as any token. */
  kind: HighlightKind;
  /** The piece as it is written. It is never empty. */
  text: string;
  /** Where it is. */
  span: Span;
  /** The innermost named rule that matched it, if one did. */
  rule: string | undefined;
}

/** The options of `tokens`. */
export interface TokensOptions {
  /** What `where` and `dynamic` functions get as `context`. */
  context?: unknown;
}

type Piece = [kind: HighlightKind, to: number];

function pieceOf({ role, to }: Mark, text: string, at: number): Piece {
  const spelt = role === 'literal' || role === 'text' || role === 'rule';
  return [spelt ? kindBySpelling(text.slice(at, to), role === 'literal') : role, to];
}

/** Text that the grammar read with no token around it. It ends before the next token or space. */
function unmarkedPiece(marks: Marks, text: string, at: number, end: number): Piece {
  let to = at + 1;
  while (to < end && !marks.tokens.has(to) && !marks.spaces.has(to)) to++;
  return [kindBySpelling(text.slice(at, to), false), to];
}

/** A piece at or after `failure`, or one that was being read when the match failed there. */
function scannedPiece(scanner: Scanner, text: string, at: number, failure: number): Piece {
  const token = scanner.tokenAt(at);
  const quoted = endOfQuoted(text, at);
  const to = endOfPiece(text, at);
  if (token && token.to >= (token.role === 'literal' ? Math.max(to, quoted) : 0)) return pieceOf(token, text, at);
  if (quoted > at) return ['string', quoted];
  const kind = kindBySpelling(text.slice(at, to), false);
  const unreadable = to > failure && (scanner.hasLexer || at <= failure);
  return [unreadable && kind !== 'space' ? 'error' : kind, to];
}

/**
 * Splits `text` into pieces that join up to all of it. It never throws for bad input: from a syntax error on, it reads
 * the grammar's tokens in any order.
 *
 * @example
 * tokens(script, 'set x 1').map(({ kind }) => kind); // ['keyword', 'space', 'name', 'space', 'number']
 */
export function tokens(parser: Parser<unknown>, text: string, options?: TokensOptions): Highlight[] {
  const program = programOf(partsOf(parser, 'tokens').node);
  const source = new Source(asString(text, "tokens' text"));
  const { context } = asOptions(options, 'tokens', ['context']);
  const marks = marksOf(program, source, context);
  const { failure = Infinity } = marks;
  const scanner = failure === Infinity ? undefined : new Scanner(program, source, context);
  const pieces: { kind: HighlightKind; from: number; to: number }[] = [];
  let spaceEnd = source.start;
  let pieceEnd = 0;

  function pieceAt(at: number): Piece {
    const token = at < failure ? marks.tokens.get(at) : undefined;
    if (at < failure) spaceEnd = Math.max(spaceEnd, marks.spaces.get(at) ?? 0);
    if (at < spaceEnd) return token?.role === 'comment' ? ['comment', token.to] : ['space', at + 1];
    // What ends at the failure may be only the start of a token, as `/` is of a comment that is never closed.
    if (scanner && (!token || token.to >= failure)) {
      const scanned = scannedPiece(scanner, text, at, failure);
      if (scanned[1] > Math.max(failure, token?.to ?? 0) || (!token && scanned[1] >= failure)) return scanned;
    }
    if (token) return pieceOf(token, text, at);
    if (pieceEnd <= at) pieceEnd = endOfPiece(text, at);
    return unmarkedPiece(marks, text, at, pieceEnd);
  }

  for (let at = 0; at < text.length; ) {
    const [kind, to] = pieceAt(at);
    const last = pieces.at(-1);
    if (last?.kind === kind && (kind === 'space' || kind === 'error')) last.to = to;
    else pieces.push({ kind, from: at, to });
    at = to;
  }
  scanner?.finish();
  return pieces.map(({ kind, from, to }) => ({
    kind,
    text: text.slice(from, to),
    span: source.span(from, to),
    rule: marks.rules[from],
  }));
}
