// `tokens`: splits a text, valid or not, into pieces for highlighting.
import type { Parser } from '../../dsl/parser.js';
import { programOf } from '../../engine/program.js';
import { markTokens } from '../../syntax/markers.js';
import { orLimit, tokensOfRefused } from '../../syntax/refused-text.js';
import { KINDS, type TokenKind } from '../../syntax/spelling.js';
import { readMarks } from '../../syntax/table.js';
import { TokenMarks, tokensFrom } from '../../syntax/token-marks.js';
import { asOptions, asString } from '../../text/arguments.js';
import { Source, type Span } from '../../text/source.js';
import { partsOf } from '../parts-of.js';

/** One piece of the text that `tokens` was given. */
export interface Highlight {
  /** What it is. `'error'` is text that cannot be read as any token. */
  kind: TokenKind;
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
  const marks = new TokenMarks(text, true);
  const isAccepted =
    orLimit(() => readMarks(program, markTokens, source, { context }, (tape) => marks.addAll(tape))) === marks;
  const { starts, kinds } = isAccepted
    ? tokensFrom(marks, text.length)
    : tokensOfRefused(program, source, { context }, marks);
  const [rules, names] = [marks.rules as Int32Array, [undefined, ...program.tables.texts]];
  const pieces = new Array<Highlight>(kinds.length);
  for (let index = 0, start = source.position(0); index < kinds.length; index++) {
    const from = starts[index];
    const end = source.position(starts[index + 1]);
    pieces[index] = {
      kind: KINDS[kinds[index]],
      text: text.slice(from, end.offset),
      span: { start, end },
      rule: names[rules[from]],
    };
    start = end;
  }
  marks.release();
  return pieces;
}
