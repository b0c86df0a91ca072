// The constructors of the basic PEG atoms. Each checks its arguments and gives its node a type.
import * as make from '../atoms/make.js';
import type { Node } from '../atoms/node.js';
import { asCounts, asFlag, asFunction, asNonEmpty, asOptions, asString, isRegExp, refuse } from '../text/arguments.js';
import { GrammarError } from '../text/errors.js';
import type { Atom, Part } from './atom.js';
import { toAtom } from './fluent.js';
import { toNode, toNodes, toRule } from './to-node.js';
import type { Shape } from './types/shape.js';

/** Matches `text`, and yields it as the input spells it. A plain string does the same wherever an atom is expected. */
export function str<Text extends string, IgnoreCase extends boolean | undefined = false>(
  text: Text,
  options?: {
    /** Whether it matches in any case; `false` by default. */
    ignoreCase?: IgnoreCase | undefined;
  },
): Atom<Shape.Text<Text, NoInfer<IgnoreCase>>> {
  const { ignoreCase } = asOptions(options, 'str', ['ignoreCase']);
  return toAtom(make.str(asString(text, "str's text"), asFlag(ignoreCase, "str's ignoreCase")));
}

/**
 * Matches the whole pattern at this place, and yields the text.
 * A string is compiled with the flags `su`, and a RegExp keeps its own.
 *
 * @example
 * match('[a-z]').repeat(1);
 * match(/0x[\da-f]+/i);
 */
export function match(pattern: string | RegExp): Atom<'text'> {
  if (isRegExp(pattern)) return toAtom(toNode(pattern, "match's pattern"));
  if (typeof pattern !== 'string') refuse("match's pattern", 'a string or a RegExp', pattern);
  try {
    new RegExp(pattern, 'su');
  } catch (cause) {
    const advice = 'mend the pattern, or use str() to match the text as it is';
    throw new GrammarError(`match cannot compile its pattern (${(cause as Error).message}); ${advice}`, { cause });
  }
  return toAtom(make.match(pattern));
}

/** Matches one code point, whatever it is. */
export const any: Atom<'text'> = /* @__PURE__ */ toAtom(make.any);

/** Matches at the end of the input, and yields nothing. */
export const eof: Atom<'nothing'> = /* @__PURE__ */ toAtom(make.eof);

/**
 * Matches each part in turn. Text joins text, and is dropped beside a capture; records merge; beside a list, a
 * record is one more item. A pipeline's value merges with nothing, so capture it if anything but text is beside it.
 */
export function seq<Parts extends readonly Part[]>(...parts: Parts): Atom<Shape.SeqOf<Shape.OfEach<Parts>>> {
  return toAtom(make.seq(toNodes(parts, 'part', 'seq')));
}

/** The options of a choice. There must be one, since the shape of the tree follows from theirs. */
export function toOptions(options: readonly unknown[], owner: string): Node[] {
  if (options.length > 0) return toNodes(options, 'option', owner);
  throw new GrammarError(`${owner} needs at least one option; for an atom that never matches, use fail(message)`);
}

/** Matches the first option that fits, each tried from the same place, and yields what that option yields. */
export function alt<Options extends readonly Part[]>(...options: Options): Atom<Shape.AltOf<Shape.OfEach<Options>>> {
  return toAtom(make.alt(toOptions(options, 'alt')));
}

/** `atom.repeat(min, max)`, for a string or a RegExp too. */
export function repeat<P extends Part>(atom: P, min?: number, max?: number): Atom<Shape.RepeatOf<Shape.Of<P>>> {
  return toAtom(make.repeat(toNode(atom, "repeat's atom"), ...asCounts(min, max, 'repeat')));
}

/** `atom.maybe()`, for a string or a RegExp too. */
export function maybe<P extends Part>(atom: P): Atom<Shape.Maybe<Shape.Of<P>>> {
  return toAtom(make.maybe(toNode(atom, "maybe's argument")));
}

/** `atom.present()`, for a string or a RegExp too. */
export function present(atom: Part): Atom<'nothing'> {
  return toAtom(make.present(toNode(atom, "present's argument")));
}

/** `atom.absent()`, for a string or a RegExp too. */
export function absent(atom: Part): Atom<'nothing'> {
  return toAtom(make.absent(toNode(atom, "absent's argument")));
}

/**
 * A named atom whose definition runs once, at first use, so it may refer to itself or to atoms defined later.
 * One that refers to itself needs the annotation `Atom`; `grammar` infers recursive types without any.
 *
 * @example
 * const parens: Atom = rule('parens', () => seq('(', parens.maybe(), ')'));
 */
export function rule<P extends Part>(name: string, define: () => P): Atom<Shape.Of<P>> {
  return toAtom(toRule(asNonEmpty(name, "rule's name"), asFunction(define, "rule's definition", '() => atom')));
}
