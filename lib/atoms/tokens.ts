// The nodes behind `lexer`.
import { longerThan, neverClosed, unreserved } from './checks.js';
import {
  absent,
  alt,
  any,
  builtIn,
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
import type { Node, Note, TokenKind } from './node.js';
import { endOfLine, except, identifierPart, identifierStart, until } from './vocabulary.js';

/** Ends the parse with an error at the opening, once `open` is seen; `rest` reads to where the closing is missed. */
const unclosed = (what: string, open: Node, rest: Node): Node =>
  seq([present(open), commit(neverClosed(seq([open, rest]), what))]);

export const lineComment = (start: Node): Node =>
  note(seq([start, repeat(match('[^\\n\\r]'))]), { type: 'comment', style: 'line' });

export function blockComment(open: Node, close: Node, nested: boolean): Node {
  const content = (): Node => repeat(except(alt([closed, except(any, open)]), close));
  const closed: Node = nested ? rule('comment', () => seq([open, content(), close])) : seq([open, until(close), close]);
  const comment: Note = { type: 'comment', style: 'block' };
  const rest = seq([note(until(close), { type: 'seek', comment }), repeat(any)]);
  return alt([note(closed, comment), unclosed('comment', open, rest)]);
}

/** What a token skips: any run of `kinds`, none of which may match nothing. */
export const spacing = (kinds: readonly Node[]): Node => skip(repeat(alt(kinds)));

export const token = (body: Node, space: Node, kind: TokenKind): Node =>
  seq([note(body, { type: 'token', token: kind }), space]);

export const fully = (body: Node, space: Node): Node => seq([space, body, space, eof]);

/**
 * `custom` is the lexer's own identifier, if it has one. Neither a keyword nor its last word may start a longer
 * identifier. A last word that is no identifier itself, as the 8 of `utf 8`, ends as it would under the default one.
 */
export function keyword(text: string, ignoreCase: boolean, custom: Node | undefined): Node {
  const literal = str(text, ignoreCase);
  const word = (parts: Node[]): Node => note(seq(parts), { type: 'word', text });
  if (!custom) return word([literal, absent(identifierPart())]);
  /** An identifier that starts at `start` in the keyword, and ends after `end`. */
  const identifierPast = (start: number, end: number): Node =>
    seq([str(text.slice(0, start), ignoreCase), longerThan(custom, end - start)]);
  const lastWord = text.search(/\p{ID_Continue}+$/u);
  const longer = [identifierPast(0, text.length)];
  if (lastWord > 0) longer.push(identifierPast(lastWord, text.length));
  if (lastWord >= 0) {
    const unread = [0, lastWord].map((start) => absent(identifierPast(start, text.length - 1)));
    longer.push(seq([present(seq([literal, identifierPart()])), ...unread]));
  }
  // The literal is tested first, so that no identifier is read where the keyword does not even start.
  return word([present(literal), ...longer.map(absent), literal]);
}

export function identifier(words: readonly string[], ignoreCase: boolean, custom: Node | undefined): Node {
  const name = give(custom ?? seq([identifierStart(), repeat(identifierPart())]), 'source');
  return builtIn(words.length > 0 ? unreserved(name, words, ignoreCase) : name, 'identifier');
}

const NO_OCTAL = "an octal escape is not allowed here; write it in hex, as in \\x1b, or set the lexer's octalEscapes";

/** Text on one line between `quote`s, with the escapes that `unquote` reads. */
function quoted(quote: string, octal: boolean): Node {
  const hex = match('[0-9a-fA-F]', 'u', 'hex digit');
  const codePoint = match('\\{0*(?:10[0-9a-fA-F]{4}|[0-9a-fA-F]{1,5})\\}', 'u', 'code point in braces');
  const escapes = [
    match(`["'\\\\/bfnrtv]`),
    ...(octal
      ? [match('[0-7]')]
      : [match('0(?![0-7])'), seq([present(match('[0-7]')), { kind: 'fail', message: NO_OCTAL }])]),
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

export const string = (octal = false): Node => builtIn(alt([quoted('"', octal), quoted("'", octal)]), 'string');

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** The content of a literal that `string` matched. */
export function unquote(literal: string): string {
  const content = literal.slice(1, -1);
  if (!content.includes('\\')) return content;
  return content.replace(
    /\\(?:u\{(\w+)\}|u(\w{4})|x(\w\w)|([0-7]{1,3})|(.))/g,
    (_, braced, four, two, octal, letter) =>
      letter
        ? (ESCAPES[letter] ?? letter)
        : String.fromCodePoint(Number.parseInt(braced ?? four ?? two ?? octal, octal ? 8 : 16)),
  );
}
