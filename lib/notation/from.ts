// The typed surface: one function for each notation.
import type { Atom, Part } from '../dsl/atom.js';
import type { Shape } from '../dsl/types/shape.js';
import { load } from './load.js';

/** The options of `fromPeg`, `fromAbnf` and `fromEbnf`. */
export interface NotationOptions<Keep extends readonly string[] = readonly string[]> {
  /** The rule at which parsing starts; by default the first. */
  root?: string | undefined;
  /** The rules to capture under their own names: as a list, where one can occur twice. They type the result's keys. */
  keep?: Keep | undefined;
  /** Atoms for what the text leaves open: by the name of a rule that is missing or in prose, or by the prose itself. */
  rules?: Readonly<Record<string, Part>> | undefined;
  /** What to do about a predicate, whose code is never run: `'refuse'` the grammar (the default), or `'ignore'` it. */
  predicates?: 'refuse' | 'ignore' | undefined;
  /** The text's name in messages, such as its file's. */
  source?: string | undefined;
}

/** A grammar that was read from text. As an atom, it is its root rule. `S` is inferred, as that of `Atom` is. */
export interface TextGrammar<out S = unknown> extends Atom<S> {
  /** Each rule as an atom that means what the notation says: to parse with, or to use in another grammar. */
  readonly rules: { readonly [name: string]: Atom };

  /** A new grammar with rules added or overridden, as `extend` of `grammar` gives. */
  extend(
    definitions: { readonly [name: string]: (r: { readonly [name: string]: Atom }, base: Atom) => Part },
    options?: {
      /** The rule at which parsing starts; by default that of the grammar extended. */
      root?: string | undefined;
    },
  ): TextGrammar;
}

/** A record in which each kept rule may have a key. With nothing kept, or no telling what, it is any tree. */
type Kept<Keep extends readonly string[]> = Keep extends readonly [string, ...string[]]
  ? Shape.SeqOf<{ -readonly [I in keyof Keep]: Shape.Maybe<Shape.As<Keep[I], unknown>> }>
  : unknown;

/**
 * Reads a grammar in the notation of Peggy and PEG.js, or as `String(parser)` prints it. Labels become captures.
 * No code in the text is run: actions are left out, and a predicate is refused.
 *
 * @example
 * fromPeg('size = width:$[0-9]+ "x" height:$[0-9]+').parse('4x3'); // { width: '4', height: '3' }
 */
export function fromPeg<const Keep extends readonly string[] = []>(
  text: string,
  options?: NotationOptions<Keep>,
): TextGrammar<Kept<Keep>> {
  return load(text, 'peg', options) as never;
}

/**
 * Reads ABNF (RFC 5234 and 7405), as pasted from an RFC. Options have no order, and a repeat gives text back.
 *
 * @example
 * fromAbnf('time = hour ":" 2DIGIT\nhour = 1*2DIGIT', { keep: ['hour'] }).parse('9:30'); // { hour: '9' }
 */
export function fromAbnf<const Keep extends readonly string[] = []>(
  text: string,
  options?: NotationOptions<Keep>,
): TextGrammar<Kept<Keep>> {
  return load(text, 'abnf', options) as never;
}

/**
 * Reads the W3C's EBNF, as in the XML specification. Options have no order, and a repeat gives text back.
 *
 * @example
 * fromEbnf("Tag ::= '<' Name '>'  Name ::= [a-z]+ - 'xml'", { keep: ['Name'] }).parse('<b>'); // { Name: 'b' }
 */
export function fromEbnf<const Keep extends readonly string[] = []>(
  text: string,
  options?: NotationOptions<Keep>,
): TextGrammar<Kept<Keep>> {
  return load(text, 'ebnf', options) as never;
}
