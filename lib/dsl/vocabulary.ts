// The constructors of the atoms beyond basic PEG. Each checks its arguments and gives its node a type.
import * as make from '../atoms/make.js';
import * as vocabulary from '../atoms/vocabulary.js';
import { backtracking as backtrackingNode } from '../engine/backtrack/backtracking.js';
import { anyOrder as anyOrderOf } from '../engine/carried/any-order.js';
import { backref as backrefTo } from '../engine/carried/backref.js';
import { block as blockOf, nextLine as onNextLine } from '../engine/carried/block.js';
import { dynamic as dynamicOf } from '../engine/carried/dynamic.js';
import { asCount, asFlag, asFunction, asNonEmpty, asOptions, asString } from '../text/arguments.js';
import type { Atom, Part } from './atom.js';
import { toOptions } from './core.js';
import { toAtom } from './fluent.js';
import { toNode, toNodes } from './to-node.js';
import type { Shape } from './types/shape.js';

/** As the callback of `map`, a constructor is given an index in place of its options. An overload would lose its type there. */
type Options<Given> = Given | number;

const optionsOf: typeof asOptions = (value, owner, known) =>
  asOptions(typeof value === 'number' ? undefined : value, owner, known);

/** Matches exactly `count` code points. */
export function take(count: number): Atom<'text'> {
  // A count that `dynamic` read from the input may have any number of digits, and then just does not match.
  const rounds = count === Infinity ? Number.MAX_VALUE : asCount(count, "take's count");
  return toAtom(make.repeat(make.any, rounds, rounds));
}

/** Yields the text before `end`, or before the end of the input if there is no `end`. It leaves `end` unread. */
export function until(end: Part): Atom<'text'> {
  return toAtom(vocabulary.until(toNode(end, "until's end")));
}

/** Matches all the rest of the input, which may be nothing. */
export const remainder: Atom<'text'> = /* @__PURE__ */ toAtom(/* @__PURE__ */ make.repeat(make.any));

/** Matches at the start of the input, and yields nothing. */
export const startOfInput: Atom<'nothing'> = /* @__PURE__ */ toAtom(/* @__PURE__ */ make.probe('startOfInput'));

/** Matches at the start of the input or just after a line break, and yields nothing. */
export const startOfLine: Atom<'nothing'> = /* @__PURE__ */ toAtom(/* @__PURE__ */ make.probe('startOfLine'));

/** Matches at the end of the input or just before a line break, which it leaves unread. Yields nothing. */
export const endOfLine: Atom<'nothing'> = /* @__PURE__ */ toAtom(/* @__PURE__ */ vocabulary.endOfLine());

/** Never matches, and gives `message` as the reason. */
export function fail(message: string): Atom<'failure'> {
  return toAtom({ kind: 'fail', message: asNonEmpty(message, "fail's message") });
}

/** Matches `text` as a whole word: with no letter, digit or `_` just before or after it. */
export function word<Text extends string>(text: Text): Atom<Shape.Text<Text>> {
  return toAtom(vocabulary.word(asNonEmpty(text, "word's text")));
}

/** Tries every option, and takes the one that reads the most; on a tie, the first. */
export function longest<Options extends readonly Part[]>(
  ...options: Options
): Atom<Shape.AltOf<Shape.OfEach<Options>>> {
  return toAtom(make.longest(toOptions(options, 'longest')));
}

/**
 * Matches `atom` as a RegExp would: within it, and through its rules, a later failure sends a choice on to its next
 * option and makes a repeat give text back. Of several parses it takes the first in that order or, with `longest`,
 * the first of those that read most. It never takes exponential time. A RegExp or a token inside it still matches in
 * only one way.
 *
 * @example
 * backtracking(seq(alt(/\d/, /[01]\d/, /2[0-3]/), ':', /\d\d/)).test('12:30'); // true
 */
export function backtracking<P extends Part>(
  atom: P,
  options?: Options<{ longest?: boolean | undefined }>,
): Atom<Shape.Of<P>> {
  const body = toNode(atom, "backtracking's argument");
  const { longest } = optionsOf(options, 'backtracking', ['longest']);
  return toAtom(backtrackingNode(body, asFlag(longest, "backtracking's longest")));
}

/**
 * Matches each part once, in any order. A part that can match nothing, such as a `maybe`, may be missing.
 * Yields what a `seq` of the parts would, whatever their order in the input.
 *
 * @example
 * anyOrder(str('g').as('global').maybe(), str('i').as('anyCase').maybe()).parse('ig'); // { global: 'g', anyCase: 'i' }
 */
export function anyOrder<Parts extends readonly Part[]>(...parts: Parts): Atom<Shape.SeqOf<Shape.OfEach<Parts>>> {
  return toAtom(anyOrderOf(toNodes(parts, 'part', 'anyOrder')));
}

/** If `atom` fails, the parse ends there and tries no other option. Only a lookahead contains the failure. */
export function commit<P extends Part>(atom: P): Atom<Shape.Of<P>> {
  return toAtom(make.commit(toNode(atom, "commit's argument")));
}

/** Matches the text that `capture(name)` last remembered or, if there is none, the `default`. */
export function backref(name: string, options?: Options<{ default?: string | undefined }>): Atom<'text'> {
  const { default: text } = optionsOf(options, 'backref', ['default']);
  const fallback = text === undefined ? text : asString(text, "backref's default");
  return toAtom(backrefTo(asString(name, "backref's name"), fallback));
}

/** Matches `atom`, and then forgets what `capture` remembered inside it. */
export function scope<P extends Part>(atom: P): Atom<Shape.Of<P>> {
  return toAtom({ kind: 'scope', of: 'captures', body: toNode(atom, "scope's argument") });
}

/**
 * Matches the atom that `choose` makes, while parsing, from the texts that `capture` has remembered and from the
 * parse's `context`.
 * `choose` may run more than once for one place, so it should have no side effects.
 *
 * @example
 * seq(chars.digit.capture('size'), ':', dynamic(({ size }) => take(Number(size))));
 */
export function dynamic<P extends Part, Context = unknown>(
  choose: (captures: Readonly<Record<string, string>>, parse: { readonly context: Context }) => P,
): Atom<Shape.Dynamic<Shape.Of<P>>> {
  asFunction(choose, "dynamic's argument", '(captures) => atom');
  return toAtom(
    dynamicOf((captures, parse) =>
      toNode(choose(captures, parse as { context: Context }), "what dynamic's function returns"),
    ),
  );
}

/**
 * Yields a list of one or more lines of `item`, indented alike and deeper than the enclosing block.
 * It reads the line breaks and indentation before each item, and skips blank lines. With `inline` it may start in
 * mid-line, as after YAML's dash, and its level is the column of its first item.
 */
export function block<P extends Part>(
  item: P,
  options?: Options<{ inline?: boolean | undefined }>,
): Atom<Shape.List<Shape.Of<P>>> {
  const { inline } = optionsOf(options, 'block', ['inline']);
  return toAtom(blockOf(toNode(item, "block's item"), asFlag(inline, "block's inline")));
}

/** `atom` at the start of a later line, indented as the enclosing `block` is: an `else` that belongs to its `if`. */
export function nextLine<P extends Part>(atom: P): Atom<Shape.SeqOf<[Shape.Of<P>]>> {
  return toAtom(onNextLine(toNode(atom, "nextLine's atom")));
}
