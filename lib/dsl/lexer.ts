// `lexer`: its options and its type. The nodes that it makes are in atoms/tokens.ts.
import { match, str } from '../atoms/make.js';
import { multiline } from '../atoms/multiline.js';
import type { Node, TokenKind } from '../atoms/node.js';
import * as tokens from '../atoms/tokens.js';
import { decimal } from '../atoms/vocabulary.js';
import { afterLineBreak } from '../engine/carried/after-line-break.js';
import { asFlag, asNonEmpty, asOptions, asWords, refuse } from '../text/arguments.js';
import { GrammarError } from '../text/errors.js';
import type { Atom, Part } from './atom.js';
import { toAtom } from './fluent.js';
import { toNode } from './to-node.js';
import { type Token, tokenizer, unsignedInteger } from './tokenizer.js';
import type { Shape } from './types/shape.js';

/** What a language counts as space, comments and names. */
export interface LexerOptions {
  /** What tokens skip, any number of times; by default white space, line breaks included. */
  space?: Part | undefined;
  /** What starts a comment that runs to the end of the line, such as `'#'`. */
  lineComment?: Part | undefined;
  /** What opens and closes a comment, such as `['(*', '*)']`. */
  blockComment?: readonly [open: Part, close: Part] | undefined;
  /** Whether block comments may hold block comments; `false` by default. */
  nestedComments?: boolean | undefined;
  /** A whole name; by default a letter or `_`, then letters, digits and `_`, in any script. */
  identifier?: Part | undefined;
  /** The words that are not identifiers. */
  keywords?: readonly string[] | undefined;
  /** Whether keywords match in any case; `false` by default. */
  ignoreCase?: boolean | undefined;
  /** Whether strings may hold escapes of one to three octal digits, such as `\033`. By default they are an error. */
  octalEscapes?: boolean | undefined;
}

/** Makes tokens: atoms that skip the space and comments after them, which stay out of trees, spans and errors. */
export interface Lexer<IgnoreCase = boolean> {
  /** Makes a token of any atom. */
  token<P extends Part>(atom: P): Atom<Shape.SeqOf<[Shape.Of<P>]>>;
  /** A token of exactly this text, which it yields. */
  symbol<Text extends string>(text: Text): Atom<Shape.Text<Text>>;
  /** A token of this word, where it is not the start of a longer identifier. Yields it as the input spells it. */
  keyword<Word extends string>(word: Word): Atom<Shape.Text<Word, IgnoreCase>>;
  /** A name that is not one of the `keywords`. */
  readonly identifier: Atom<'text'>;
  /** Decimal digits, with no sign. */
  readonly integer: Atom<'text'>;
  /** Digits with an optional fraction and exponent, and no sign. */
  readonly decimal: Atom<'text'>;
  /** A string on one line, in double or single quotes. Yields its content, with the usual escapes read. */
  readonly string: Atom<'text'>;
  /** Matches `atom` as the whole input, skipping the space and comments before it too. */
  fully<P extends Part>(atom: P): Atom<Shape.SeqOf<[Shape.Of<P>]>>;
  /**
   * Matches `atom`, in which this lexer's tokens skip line breaks too, as inside Python's brackets. The brackets may be
   * around it or its own first and last tokens: either way, the line breaks between them are skipped and no others.
   */
  multiline<P extends Part>(atom: P): Atom<Shape.SeqOf<[Shape.Of<P>]>>;
  /** Reads nothing, and holds if the space and comments that were just skipped have a line break in them. */
  readonly afterLineBreak: Atom<'nothing'>;
  /**
   * Splits `text` into tokens, with no grammar. A symbol is the longest of those passed to `symbol` so far, or else
   * one character. Throws a `ParseError` for a faulty string or an unclosed comment.
   */
  tokenize(text: string): Token[];
}

function toDelimiter(value: unknown, what: string): Node {
  return toNode(value === '' ? asNonEmpty(value, what) : value, what);
}

/** A block comment may start as a line comment does, and `space` may match nothing: hence this order. */
function toSpacing({ space, lineComment, blockComment, nestedComments }: { [K in keyof LexerOptions]: unknown }): Node {
  const kinds: Node[] = [];
  const nested = asFlag(nestedComments, "lexer's nestedComments");
  if (blockComment !== undefined) {
    if (!Array.isArray(blockComment) || blockComment.length !== 2) {
      refuse("lexer's blockComment", "a pair such as ['/*', '*/']", blockComment);
    }
    const [open, close] = blockComment.map((end) => toDelimiter(end, "each end of lexer's blockComment"));
    kinds.push(tokens.blockComment(open, close, nested));
  } else if (nested) throw new GrammarError("lexer's nestedComments needs a blockComment, such as ['/*', '*/']");
  if (lineComment !== undefined) kinds.push(tokens.lineComment(toDelimiter(lineComment, "lexer's lineComment")));
  kinds.push(space === undefined ? match('\\s', 'u', 'white space') : toNode(space, "lexer's space"));
  return tokens.spacing(kinds);
}

/**
 * The tokens of a language with free spacing.
 *
 * @example
 * const lex = lexer({ lineComment: '#', keywords: ['let'] });
 * lex.fully(seq(lex.keyword('let'), lex.identifier.as('name'), lex.symbol('='), lex.integer.as('value')));
 */
export function lexer<IgnoreCase extends boolean | undefined = false>(
  options?: LexerOptions & { ignoreCase?: IgnoreCase | undefined },
): Lexer<NoInfer<IgnoreCase>> {
  const given = asOptions(options, 'lexer', [
    'space',
    'lineComment',
    'blockComment',
    'nestedComments',
    'identifier',
    'keywords',
    'ignoreCase',
    'octalEscapes',
  ]);
  const space = toSpacing(given);
  const ignoreCase = asFlag(given.ignoreCase, "lexer's ignoreCase");
  const keywords = given.keywords === undefined ? [] : asWords(given.keywords, "lexer's keywords");
  const custom = given.identifier === undefined ? undefined : toNode(given.identifier, "lexer's identifier");
  const identifier = tokens.identifier(keywords, ignoreCase, custom);
  const string = tokens.string(asFlag(given.octalEscapes, "lexer's octalEscapes"));
  const keyword = (word: string): Node => tokens.keyword(word, ignoreCase, custom);
  const token = <S>(kind: TokenKind, body: Node): Atom<S> => toAtom(tokens.token(body, space, kind));
  const symbols = new Set<string>();
  let split: Lexer['tokenize'] | undefined;
  return {
    token: (atom) => token('other', toNode(atom, "token's argument")),
    symbol(text) {
      if (!symbols.has(asNonEmpty(text, "symbol's text"))) split = undefined;
      symbols.add(text);
      return token('symbol', str(text));
    },
    keyword: (word) => token('keyword', keyword(asNonEmpty(word, "keyword's word"))),
    identifier: token('name', identifier),
    integer: token('number', unsignedInteger()),
    decimal: token('number', decimal(false)),
    string: token('string', string),
    fully: (atom) => toAtom(tokens.fully(toNode(atom, "fully's argument"), space)),
    multiline: (atom) => toAtom(multiline(toNode(atom, "multiline's argument"), space)),
    afterLineBreak: toAtom(afterLineBreak()),
    tokenize(text) {
      split ??= tokenizer(space, keywords.map(keyword), identifier, string, symbols);
      return split(text);
    },
  };
}
