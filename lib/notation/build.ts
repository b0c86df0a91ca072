// Evaluates terms to atoms. Nothing here compiles or runs text: it only calls the functions that a term names.
import { match } from '../atoms/make.js';
import type { Atom } from '../dsl/atom.js';
import { chars } from '../dsl/chars.js';
import { absent, alt, any, eof, maybe, present, repeat, seq, str } from '../dsl/core.js';
import { toAtom } from '../dsl/fluent.js';
import { decimal, integer } from '../dsl/numbers.js';
import { precedence } from '../dsl/precedence.js';
import {
  anyOrder,
  backref,
  backtracking,
  commit,
  endOfLine,
  fail,
  longest,
  scope,
  startOfInput,
  startOfLine,
  word,
} from '../dsl/vocabulary.js';
import { entry, gather, openEntry, record, without } from './helpers.js';
import type { Constant, Export, Helper, Term } from './plan/terms.js';
import type { ExpressionOf } from './syntax.js';

/** Where a term finds what it does not hold itself. */
export interface Environment {
  readonly rules: Readonly<Record<string, Atom>>;
  readonly supply: (prose: ExpressionOf<'prose'>) => unknown;
  /** Whether a choice that ends the grammar goes on while input is left over, as it does in Sprig's own notation. */
  readonly goesOn: boolean;
}

type Callable = (...args: unknown[]) => unknown;

const FUNCTIONS: Readonly<Record<Export | Helper, unknown>> = {
  absent,
  alt,
  anyOrder,
  backref,
  backtracking,
  commit,
  decimal,
  entry,
  fail,
  gather,
  integer,
  longest,
  match: (atom: Atom) => atom, // a pattern is evaluated to an atom already
  maybe,
  precedence,
  present,
  record,
  repeat,
  scope,
  seq,
  str,
  without,
  word,
};

const CONSTANTS: Readonly<Record<Exclude<Constant, 'newline'>, Atom>> = {
  any,
  endOfLine,
  eof,
  startOfInput,
  startOfLine,
};

export function build(term: Term, environment: Environment): unknown {
  const all = (terms: readonly Term[]): unknown[] => terms.map((each) => build(each, environment));
  switch (term.type) {
    case 'value':
      return term.value;
    case 'pattern':
      return toAtom(match(term.pattern.source, term.pattern.flags, term.pattern.name));
    case 'list':
      return all(term.items);
    case 'object':
      return Object.fromEntries(term.fields.map(([key, value]) => [key, build(value, environment)]));
    case 'rule':
      return environment.rules[term.name];
    case 'supplied':
      return environment.supply(term.prose);
    case 'constant':
      return term.name === 'newline' ? chars.newline : CONSTANTS[term.name];
    case 'call':
      if (term.name === 'entry' && environment.goesOn) return openEntry(all(term.args)[0] as Atom);
      return (FUNCTIONS[term.name] as Callable)(...all(term.args));
    case 'method':
      return (build(term.receiver, environment) as Record<string, Callable>)[term.name](...all(term.args));
  }
}
