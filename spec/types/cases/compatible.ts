// Programs that compiled before shapes had literal texts and before pipelines were atoms. They must go on compiling.
import {
  type Atom,
  type AtomLike,
  alt,
  any,
  grammar,
  type Handler,
  type Lexer,
  lexer,
  match,
  type Parser,
  type Shape,
  seq,
  str,
  type Transform,
  type Tree,
  text,
  transform,
} from 'sprig-peg';
import type { z } from 'zod';
import { tree } from './assert.js';

// Any text atom may take the place of any other.
let operator = str('+');
operator = str('-');
operator = match(/x/);
operator = alt(operator, '*');
operator = seq(operator, '=').recover(';');
let captured = alt('a', 'b').as('k');
captured = any.as('k');
captured = str('c').as('k');
[str('a')].push(str('b'), any);
['a', 'b'].reduce((all, word) => alt(all, word), str('c'));
const both = <S>(first: Atom<S>, second: Atom<S>) => alt(first, second);
tree(both(str('a'), str('b'))).is<string>();
let words = grammar({ word: () => str('a').as('k') });
words = grammar({ word: () => str('b').as('k') });
export const annotated: Atom<Shape.As<'k', 'text'>> = captured;
export const spelt = <Word extends string>(word: Word): Atom<'text'> => str(word);
export const read = <Word extends string>(word: Word): string => str(word).parse('');
let recovering = captured.recover(';');
recovering = captured;
let general = (words as Atom).recover(';');
general = recovering as Atom;
export const recovered = <S>(atom: Atom<S>): Atom<S> => atom.recover(';').label('a');
let lex = lexer();
lex = lexer({ ignoreCase: true }) satisfies Lexer;
const token = (given = lexer()) => given.keyword('a');
token(lex as Lexer);

// An `AtomLike` narrows to an atom.
export const toAtom = (part: AtomLike): Atom =>
  typeof part === 'string' || part instanceof RegExp ? match(part) : part;
export const listed = <A extends Atom>(atom: A): Atom => atom.sepBy(',').as('items').maybe();

// Atoms and pipelines are one `Parser`.
let parser = any.pipe((letter) => letter.toUpperCase());
parser = any;
export const parsers: Parser<Tree>[] = [parser, general, captured];
export const same = <Out>(before: Parser<Out>): Parser<Out> => before.pipe((value) => value);
export const mapped = <A, B>(before: Parser<A>, map: (value: A) => B): Parser<B> => before.pipe(map);
export const typed = <T>(schema: z.ZodType<T>): Parser<T> => any.pipe(schema);
export const widened = <Out>(before: Parser<Out>): Parser => before;

// Under `parse`, the next stage gets a promise as it is.
const later = any.pipe(async (letter) => letter.length);
export const chained: Promise<number> = later.pipe((promise) => promise.then((n) => n + 1)).parse('');
export const awaited: Promise<number> = later.pipe(async (promise) => (await promise) + 1).parse('');
later.pipe((promise: Promise<number>) => promise);
any.pipe(async (letter) => letter || undefined).pipe((promise) => promise.then(String));

// A transform without `.for` keeps wide texts, and does not make `parse` ask for its context.
const pattern = { k: text() };
const handler: Handler<typeof pattern, number, Date> = ({ k }, { context }) => k.length + context.getTime();
const dated: Transform<number, Date> = transform<number, Date>().rule(pattern, handler);
captured.pipe(dated).parse('');
export const anyTransform: Transform = transform<number>().rule(pattern, () => 1) as Transform;
tree(
  str('+')
    .as('op')
    .pipe(transform<number>().rule(pattern, () => 1)),
).is<{ op: string }>();
export const promised: Promise<number> = captured
  .pipe(transform<Promise<number>>().rule(pattern, async () => 1))
  .parse('');
export const staged = <Node>(rules: Transform<Node>) => captured.pipe(rules).parse('');
