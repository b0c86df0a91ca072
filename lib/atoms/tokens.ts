// The nodes behind `lexer`.
import {
  absent,
  alt,
  any,
  builtIn,
  check,
  commit,
  eof,
  give,
  label,
  match,
  maybe,
  note,
  present,
  repeat,
  rule,
  seq,
  skip,
  str,
} from './make.js';
import type { Node, TokenKind } from './node.js';
import { endOfLine, except, identifierPart, identifierStart, until } from './vocabulary.js';

/** Ends the parse with an error at the opening, once `open` is seen; `rest` reads to where the closing is missed. */
const unclosed = (what: string, open: Node, rest: Node): Node =>
  seq([present(open), commit(check(seq([open, rest]), { type: 'unclosed', what }))]);

export const lineComment = (start: Node): Node =>
  note(seq([start, repeat(match('[^\\n\\r]'))]), { type: 'comment', style: 'line' });

export function blockComment(open: Node, close: Node, nested: boolean): Node {
  const content = (): Node => repeat(except(alt([closed, except(any, open)]), close));
  const closed: Node = nested ? rule('comment', () => seq([open, content(), close])) : seq([open, until(close), close]);
  return alt([note(closed, { type: 'comment', style: 'block' }), unclosed('comment', open, repeat(any))]);
}

/** What a token skips: any run of `kinds`, none of which may match nothing. */
export const spacing = (kinds: readonly Node[]): Node => skip(repeat(alt(kinds)));

export const token = (body: Node, space: Node, kind: TokenKind): Node =>
  seq([note(body, { type: 'token', token: kind }), space]);

export const fully = (body: Node, space: Node): Node => seq([space, body, space, eof]);

/** `custom` is the lexer's own identifier, if it has one: neither a keyword nor its last word may start a longer one. */
export function keyword(text: string, ignoreCase: boolean, custom: Node | undefined): Node {
  const literal = str(text, ignoreCase);
  const word = (parts: Node[]): Node => note(seq(parts), { type: 'word', text });
  if (!custom) return word([literal, absent(identifierPart())]);
  const longerFrom = (start: number): Node =>
    absent(
      seq([str(text.slice(0, start), ignoreCase), check(custom, { type: 'longer', length: text.length - start })]),
    );
  const lastWord = text.search(/\p{ID_Continue}+$/u);
  return word([longerFrom(0), ...(lastWord > 0 ? [longerFrom(lastWord)] : []), literal]);
}

export function identifier(words: readonly string[], ignoreCase: boolean, custom: Node | undefined): Node {
  const name = give(custom ?? seq([identifierStart(), repeat(identifierPart())]), 'source');
  return builtIn(words.length > 0 ? check(name, { type: 'unreserved', words, ignoreCase }) : name, 'identifier');
}

/** Text on one line between `quote`s, with the escapes that `unescape` reads. */
function quoted(quote: string): Node {
  const hex = match('[0-9a-fA-F]', 'u', 'hex digit');
  const codePoint = match('\\{0*(?:10[0-9a-fA-F]{4}|[0-9a-fA-F]{1,5})\\}', 'u', 'code point in braces');
  const escapes = [
    match(`["'\\\\/bfnrtv0]`),
    seq([str('x'), hex, hex]),
    seq([str('u'), alt([repeat(hex, 4, 4), codePoint])]),
  ];
  const escaped = seq([str('\\'), label(alt(escapes), 'escape such as \\n, \\" or \\u00e9')]);
  const content = repeat(label(alt([match(`[^${quote}\\\\\\n\\r]`), escaped]), 'more of the string'));
  const open = str(quote);
  const rest = seq([content, maybe(str('\\')), note(endOfLine(), { type: 'hide' })]);
  const closed = seq([open, content, open]);
  return alt([seq([absent(seq([open, rest])), give(closed, 'unescaped')]), unclosed('string', open, rest)]);
}

export const string = (): Node => builtIn(alt([quoted('"'), quoted("'")]), 'string');

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0' };

/** The content of a literal that `string` matched. */
export function unquote(literal: string): string {
  const content = literal.slice(1, -1);
  if (!content.includes('\\')) return content;
  return content.replace(/\\(?:u\{(\w+)\}|u(\w{4})|x(\w\w)|(.))/g, (_, braced, four, two, letter) =>
    letter ? (ESCAPES[letter] ?? letter) : String.fromCodePoint(Number.parseInt(braced ?? four ?? two, 16)),
  );
}
