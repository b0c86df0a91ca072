// The typed surface: one function for each notation.
import type { Atom, Part } from '../dsl/atom.js';
import type { Shape } from '../dsl/types/shape.js';
import type { NodeShape } from './as-node.js';
import { load } from './load.js';

/** The rules that are nodes: some, all or none. */
type Listed = readonly string[] | boolean;

/** The options of `fromPeg`, `fromAbnf` and `fromEbnf`. */
export interface NotationOptions<Keep extends readonly string[] = readonly string[], Nodes extends Listed = Listed> {
  /** The rule at which parsing starts; by default the first. */
  root?: string | undefined;
  /**
   * Makes the tree a list of the outermost matches of these rules, or with `true` of every rule of the text. Each is
   * `{ rule, option, text, children }`, where `option` counts the rule's own options from 0.
   */
  nodes?: Nodes | undefined;
  /** The rules to capture under their own names: as a list, where one can occur twice. They type the result's keys. */
  keep?: Keep | undefined;
  /** What may stand before, between and after tokens, any number of times: white space and comments. */
  skip?: Part | undefined;
  /** The rules inside which nothing is skipped; by default those after `@terminals`, or else those named in capitals. */
  tokens?: readonly string[] | RegExp | undefined;
  /** Whether the literals outside tokens match in any case; `false` by default. */
  ignoreCase?: boolean | undefined;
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

/** A list of nodes, any of which may hold any other. */
type NodesOf<Name> = Shape.List<
  Shape.Rule<Shape.Named<'node', NodeShape<Name, number, Shape.List<Shape.Ref<'node'>>>>, 'node'>
>;

type Result<Keep extends readonly string[], Nodes> = [Nodes] extends [false]
  ? Kept<Keep>
  : [Nodes] extends [readonly string[] | true]
    ? NodesOf<[Nodes] extends [readonly (infer Name)[]] ? Name : string>
    : unknown;

/**
 * Reads a grammar in the notation of Peggy and PEG.js, or as `String(parser)` prints it. Labels become captures.
 * No code in the text is run: actions are left out, and a predicate is refused.
 *
 * @example
 * fromPeg('size = width:$[0-9]+ "x" height:$[0-9]+').parse('4x3'); // { width: '4', height: '3' }
 */
export function fromPeg<const Keep extends readonly string[] = [], const Nodes extends Listed = false>(
  text: string,
  options?: NotationOptions<Keep, Nodes>,
): TextGrammar<Result<Keep, Nodes>> {
  return load(text, 'peg', options) as never;
}

/**
 * Reads ABNF (RFC 5234 and 7405), as pasted from an RFC. Options have no order, and a repeat gives text back.
 *
 * @example
 * fromAbnf('time = hour ":" 2DIGIT\nhour = 1*2DIGIT', { keep: ['hour'] }).parse('9:30'); // { hour: '9' }
 */
export function fromAbnf<const Keep extends readonly string[] = [], const Nodes extends Listed = false>(
  text: string,
  options?: NotationOptions<Keep, Nodes> & {
    /** Whether the values from `%x80` to `%xFF` are octets of UTF-8, and so match text in any script. */
    utf8?: boolean | undefined;
  },
): TextGrammar<Result<Keep, Nodes>> {
  return load(text, 'abnf', options) as never;
}

/**
 * Reads EBNF: the W3C's, ISO's, Wirth's, or BNF. Options have no order, and a repeat gives text back.
 *
 * @example
 * fromEbnf("Tag ::= '<' Name '>'  Name ::= [a-z]+ - 'xml'", { keep: ['Name'] }).parse('<b>'); // { Name: 'b' }
 */
export function fromEbnf<const Keep extends readonly string[] = [], const Nodes extends Listed = false>(
  text: string,
  options?: NotationOptions<Keep, Nodes> & {
    /** The W3C's, ISO 14977, Wirth's (also Go's) or BNF with `<name> ::=`. By default it is told from the text. */
    dialect?: 'w3c' | 'iso' | 'wirth' | 'bnf' | undefined;
  },
): TextGrammar<Result<Keep, Nodes>> {
  return load(text, 'ebnf', options) as never;
}
