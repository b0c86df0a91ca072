// The tokens of each dialect that bracket-ebnf.ts reads.
import { alt, match } from '../../dsl/core.js';
import type { LexerOptions } from '../../dsl/lexer.js';
import { LINE_COMMENT } from './ebnf.js';
import { unescaped } from './js-strings.js';

export interface Spelling {
  readonly layout: LexerOptions;
  /** As `Reader.comment`. */
  readonly comment: RegExp;
  readonly name: RegExp;
  /** The sign after a rule's name that errors ask for. All the usual ones are read. */
  readonly defines: string;
  /** What ends a rule, and whether one must. */
  readonly end: RegExp;
  readonly needsEnd: boolean;
  readonly bar: RegExp;
  readonly hasCommas: boolean;
  readonly minus: RegExp;
  /** The number before a `*`. */
  readonly count: RegExp;
  readonly suffix: RegExp;
  readonly string: RegExp;
  readonly contentOf: (string: string) => string;
  readonly class: RegExp;
  /** Words between two marks, for the user to supply. */
  readonly prose: RegExp;
  /** A terminal without quotes. */
  readonly bare: RegExp;
  readonly hasBrackets: boolean;
  /** Another pair that may stand for `[ ]`, and one for `{ }`. */
  readonly optional: readonly string[];
  readonly repeated: readonly string[];
}

/** For a token that a dialect lacks. */
export const NEVER = /[^\s\S]/;

export const ANGLED_NAME = /<[\p{L}_][^<>|\n\r]*(?<!\s)>|< [\p{L}_][\p{L}\p{N}_ -]* >/u;

const PLAIN_STRING = /"[^"\n\r]*"|'[^'\n\r]*'/;

/** Go's `\`…\``, Wirth's `""""`, a lone backslash in quotes, or a string with escapes. */
export const STRING = /`[^`\n\r]*`|""""|(["'])\\\1(?=[\s|)\]}.;,]|$)|"(?:[^"\\\n\r]|\\.)*"|'(?:[^'\\\n\r]|\\.)*'/;

const ESCAPE = /\\(?:[bfnrtv\\"']|x[\da-fA-F]{2}|u[\da-fA-F]{4})/g;

/** A backslash that starts no usual escape stands for itself. */
function contentOf(string: string): string {
  if (string === '""""') return '"';
  return string[0] === '`' ? string.slice(1, -1) : string.slice(1, -1).replace(ESCAPE, unescaped);
}

/** Brackets that cannot hold an expression: they start with `^`, or have a range or a `#x41` and no word. */
const CLASS =
  /#x[\da-fA-F]+|\[\^[^\]\n\r]+\]|\[(?=[^\]\n\r]*(?:\w-\w|#x))(?:[a-z]-[a-z]|[A-Z]-[A-Z]|#x[\da-fA-F]+(?![\da-fA-F])|[^\p{L}\s"'`<#[\]])+\]/u;

export function wirth(): Spelling {
  return {
    layout: {
      space: alt(/\s/, match(/\(\*[\s\S]*?\*\)/).role('comment')),
      lineComment: LINE_COMMENT,
      blockComment: ['/*', '*/'],
    },
    comment: /\/\*([\s\S]*?)\*\/|\(\*([\s\S]*?)\*\)|(?:\/\/|#(?![^\s#]))(.*)/g,
    name: /(?![ελ](?![\p{L}\p{M}\p{N}_]))[\p{L}_][\p{L}\p{M}\p{N}_]*(?:-[\p{L}\p{M}\p{N}_]+)*/u,
    defines: '=',
    end: /[.;]/,
    needsEnd: false,
    bar: /\|/,
    hasCommas: false,
    minus: /-/,
    count: NEVER,
    suffix: /[?*+]/,
    string: STRING,
    contentOf,
    class: CLASS,
    prose: NEVER,
    bare: NEVER,
    hasBrackets: true,
    optional: [],
    repeated: [],
  };
}

export function iso(): Spelling {
  return {
    ...wirth(),
    layout: { blockComment: ['(*', '*)'], nestedComments: true },
    comment: /\(\*([\s\S]*?)\*\)/g,
    name: /[\p{L}_][\p{L}\p{M}\p{N}_]*(?:(?:-|\s+)[\p{L}\p{M}\p{N}_]+)*/u,
    needsEnd: true,
    bar: /[|!]|\/(?!\))/,
    hasCommas: true,
    count: /\d+/,
    suffix: /[*+]/,
    string: PLAIN_STRING,
    contentOf: (string) => string.slice(1, -1),
    prose: /\?[^?]*\?/,
    optional: ['(/', '/)'],
    repeated: ['(:', ':)'],
  };
}

/** A line that starts with one of the usual marks. */
const COMMENT_LINE = /(?=[;#/])(?<=(?:^|[\n\r])[ \t]*)(?:[;#]|\/\/)(?!x[\da-fA-F])(?= *\S)/;

/** Block comments, and those that run from `start` to the end of the line. */
const commentsFrom = (start: RegExp): Pick<Spelling, 'layout' | 'comment'> => ({
  layout: { lineComment: start, blockComment: ['/*', '*/'] },
  comment: new RegExp(`/\\*([\\s\\S]*?)\\*/|(?:${start.source})(.*)`, 'g'),
});

/** BNF with brackets and suffixes, whose terminals are in quotes or are words. A `;` may end a rule or start a comment. */
export const quotedBnf = (): Spelling => ({
  ...wirth(),
  ...commentsFrom(new RegExp(`${COMMENT_LINE.source}|;(?![ \\t]*<[^<>]*>\\s*::=)`)),
  name: ANGLED_NAME,
  defines: '::=',
  bare: /[\p{L}\p{M}\p{N}_]+/u,
});

const runOf = (character: RegExp): RegExp => new RegExp(`(?:(?!${ANGLED_NAME.source})${character.source})+`, 'u');

/** BNF with brackets and suffixes, in which any other sign is a terminal. */
export const unquotedBnf = (): Spelling => ({
  ...quotedBnf(),
  ...commentsFrom(COMMENT_LINE),
  end: NEVER,
  minus: NEVER,
  suffix: /(?<!\s)[?*+]/,
  string: NEVER,
  bare: runOf(/[^\s|()[\]{}]/),
});

/** BNF as Backus wrote it: all that is no name and no `|` is a terminal. */
export const plainBnf = (): Spelling => ({
  ...unquotedBnf(),
  suffix: NEVER,
  class: NEVER,
  bare: runOf(/[^\s|]/),
  hasBrackets: false,
});
