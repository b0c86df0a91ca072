// A lexer's `tokenize`.
import { any, give, longest, match, repeat, str } from '../atoms/make.js';
import type { Node } from '../atoms/node.js';
import { fully, token } from '../atoms/tokens.js';
import { decimal, except, integer } from '../atoms/vocabulary.js';
import { spanOf } from '../places/stamps.js';
import type { Span } from '../text/source.js';
import { toAtom } from './fluent.js';
import type { Shape } from './types/shape.js';

/** One token from a lexer's `tokenize`. */
export interface Token {
  /** The member of the lexer that matches it. */
  kind: 'keyword' | 'identifier' | 'integer' | 'decimal' | 'string' | 'symbol';
  /** The token as the source spells it: a string keeps its quotes and escapes. */
  text: string;
  /** Where the token is, without the space after it. */
  span: Span;
}

export const unsignedInteger = (): Node => integer(10, false, -Infinity, Infinity);

/** Splits text into the longest tokens; on a tie, the kind listed first wins. */
export function tokenizer(
  space: Node,
  keywords: readonly Node[],
  identifier: Node,
  string: Node,
  symbols: Iterable<string>,
): (text: string) => Token[] {
  const kinds: Record<Token['kind'], readonly Node[]> = {
    keyword: keywords,
    identifier: [identifier],
    integer: [unsignedInteger()],
    decimal: [decimal(false)],
    string: [string],
    // A quote that starts a faulty string is an error, not a symbol.
    symbol: [...Array.from(symbols, (symbol) => str(symbol)), except(any, match(`["']`))],
  };
  const options = Object.entries(kinds)
    .filter(([, nodes]) => nodes.length > 0)
    .map(([name, nodes]): Node => ({ kind: 'as', name, body: give(longest(nodes), 'source') }));
  const tokens = toAtom<Shape.Repeat<Shape.As<string, 'text'>>>(
    fully(repeat(token(longest(options), space, 'other')), space),
  );
  return (input) =>
    tokens.parse(input, { spans: true }).map((record) => {
      const [[kind, text]] = Object.entries(record);
      return { kind, text, span: spanOf(record, kind) } as Token;
    });
}
