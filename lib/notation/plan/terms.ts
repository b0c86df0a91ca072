// A term is a use of Sprig's public API, as data. build.ts evaluates terms and write/ prints them, which is why a
// grammar and its converted source give the same trees. A grammar's text reaches a term only as a string, a pattern
// or a rule's name: the functions and methods come from the closed sets below.
import type { Note } from '../../atoms/node.js';
import type { BuiltIn, Expression, ExpressionOf, PatternForm } from '../syntax.js';

/** The functions of `sprig-peg` that a term may call. `asNode` is from `sprig-peg/notation`. */
export type Export =
  | 'absent'
  | 'alt'
  | 'anyOrder'
  | 'asNode'
  | 'backref'
  | 'backtracking'
  | 'commit'
  | 'decimal'
  | 'fail'
  | 'integer'
  | 'lexer'
  | 'longest'
  | 'match'
  | 'maybe'
  | 'precedence'
  | 'present'
  | 'repeat'
  | 'scope'
  | 'seq'
  | 'str'
  | 'word';

/** The functions of helpers.ts, which converted source defines for itself. */
export type Helper = 'entry' | 'gather' | 'record' | 'separated' | 'unlessLonger' | 'without';

export type Constant = Exclude<BuiltIn, Export>;

type Method =
  | 'as'
  | 'between'
  | 'capture'
  | 'except'
  | 'ignore'
  | 'keyword'
  | 'label'
  | 'many'
  | 'maybe'
  | 'nested'
  | 'pipe'
  | 'repeat'
  | 'sepBy'
  | 'symbol'
  | 'text'
  | 'token';

export type Term = (
  | { readonly type: 'value'; readonly value: Primitive }
  | { readonly type: 'pattern'; readonly pattern: PatternForm }
  | { readonly type: 'list'; readonly items: readonly Term[] }
  | { readonly type: 'object'; readonly fields: readonly (readonly [key: string, value: Term])[] }
  | { readonly type: 'rule'; readonly name: string }
  | { readonly type: 'supplied'; readonly prose: ExpressionOf<'prose'> }
  | { readonly type: 'given'; readonly skip: unknown } // the option `skip`
  | { readonly type: 'noted'; readonly term: Term; readonly note: Note } // only for errors, and not written out
  | { readonly type: 'lex' } // the grammar's lexer
  | { readonly type: 'space' } // what that skips
  | { readonly type: 'constant'; readonly name: Constant }
  | { readonly type: 'call'; readonly name: Export | Helper; readonly args: readonly Term[] }
  | { readonly type: 'method'; readonly receiver: Term; readonly name: Method; readonly args: readonly Term[] }
) & {
  /** The expressions that it stands for, innermost first. Comments and notes on code find their place by them. */
  readonly expressions?: readonly Expression[];
};

/** One way to make a term of an expression. */
export type ToTerm = (expression: Expression) => Term;

type Primitive = string | number | bigint | boolean;

type Argument = Term | Primitive;

const toTerm = (argument: Argument): Term =>
  typeof argument === 'object' ? argument : { type: 'value', value: argument };

export const list = (items: readonly Argument[]): Term => ({ type: 'list', items: items.map(toTerm) });

export const object = (fields: Readonly<Record<string, Argument>>): Term => ({
  type: 'object',
  fields: Object.entries(fields).map(([key, value]) => [key, toTerm(value)]),
});

export const call = (name: Export | Helper, args: readonly Argument[] = []): Term => ({
  type: 'call',
  name,
  args: args.map(toTerm),
});

const isBare = ({ type }: Term): boolean => type === 'value' || type === 'pattern';

/** The term as an atom with methods, which a string and a RegExp lack. */
export const asAtom = (term: Term): Term =>
  isBare(term) ? call(term.type === 'value' ? 'str' : 'match', [term]) : term;

export function method(receiver: Term, name: Method, args: readonly Argument[] = []): Term {
  if (isBare(receiver) && (name === 'maybe' || name === 'repeat')) return call(name, [receiver, ...args]);
  // Of the methods that can meet a pipeline here, this is the one that it does not have.
  const lacksIt = name === 'capture' && receiver.type === 'method' && receiver.name === 'pipe';
  return {
    type: 'method',
    receiver: lacksIt ? call('seq', [receiver]) : asAtom(receiver),
    name,
    args: args.map(toTerm),
  };
}

/** `term`, which errors call `name`. */
export const named = (term: Term, name: string): Term => ({
  type: 'noted',
  term,
  note: { type: 'label', name, inferred: true },
});

export const LEX: Term = { type: 'lex' };

/** A list whose one entry is the term's value. */
export const entry = (term: Term): Term => call('entry', [asAtom(term)]);

/** The term with an empty list before it, so that it yields a list even where it captures nothing. */
export const asList = (term: Term): Term =>
  call('seq', [method(call('fail', ['never']), 'many', [object({ max: 0 })]), term]);

export const seqOf = (parts: readonly Term[]): Term => (parts.length === 1 ? parts[0] : call('seq', parts));

/** The terms that `term` is made of, in the order in which they are written. */
export function subterms(term: Term): readonly Term[] {
  switch (term.type) {
    case 'list':
      return term.items;
    case 'object':
      return term.fields.map(([, value]) => value);
    case 'noted':
      return [term.term];
    case 'call':
      return term.args;
    case 'method':
      return [term.receiver, ...term.args];
    default:
      term.type satisfies 'value' | 'pattern' | 'rule' | 'supplied' | 'given' | 'lex' | 'space' | 'constant';
      return [];
  }
}
