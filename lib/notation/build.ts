// Evaluates terms to atoms. Nothing here compiles or runs text: it only calls the functions that a term names.
import { match, note } from '../atoms/make.js';
import type { Seq } from '../atoms/node.js';
import type { Atom } from '../dsl/atom.js';
import { chars } from '../dsl/chars.js';
import { absent, alt, any, eof, maybe, present, repeat, seq, str } from '../dsl/core.js';
import { toAtom } from '../dsl/fluent.js';
import { type Lexer, lexer } from '../dsl/lexer.js';
import { decimal, integer } from '../dsl/numbers.js';
import { precedence } from '../dsl/precedence.js';
import { toNode } from '../dsl/to-node.js';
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
import { asNode } from './as-node.js';
import { entry, gather, openEntry, record, separated, unlessLonger, without } from './helpers.js';
import type { Constant, Export, Helper, Term } from './plan/terms.js';
import type { ExpressionOf } from './syntax.js';

/** Where a term finds what it does not hold itself. */
export interface Environment {
  readonly rules: Readonly<Record<string, Atom>>;
  readonly supply: (prose: ExpressionOf<'prose'>) => unknown;
  readonly lex: () => Lexer;
  /** Whether a choice that ends the grammar goes on while input is left over, as it does in Sprig's own notation. */
  readonly goesOn: boolean;
}

type Callable = (...args: unknown[]) => unknown;

const FUNCTIONS: Readonly<Record<Export | Helper, unknown>> = {
  absent,
  alt,
  anyOrder,
  asNode,
  backref,
  backtracking,
  commit,
  decimal,
  entry,
  fail,
  gather,
  integer,
  lexer,
  longest,
  match: (atom: Atom) => atom, // a pattern is evaluated to an atom already
  maybe,
  precedence,
  present,
  record,
  repeat,
  scope,
  separated,
  seq,
  str,
  unlessLonger,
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
    case 'given':
      return term.skip;
    case 'noted':
      return toAtom(note(toNode(build(term.term, environment), 'a rule'), term.note));
    case 'lex':
      return environment.lex();
    case 'space':
      // Converted source has the whole of this empty token, since no public atom is the space alone.
      return toAtom((toNode(environment.lex().token(''), 'the space') as Seq).parts[1]);
    case 'constant':
      return term.name === 'newline' ? chars.newline : CONSTANTS[term.name];
    case 'call':
      if (term.name === 'entry' && environment.goesOn) return openEntry(all(term.args)[0] as Atom);
      return (FUNCTIONS[term.name] as Callable)(...all(term.args));
    case 'method':
      return (build(term.receiver, environment) as Record<string, Callable>)[term.name](...all(term.args));
  }
}
