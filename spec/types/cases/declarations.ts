// What a library built on Sprig may export. Its declaration file must be able to name each inferred type.

import * as s from 'sprig-peg';
import { asNode, fromAbnf } from 'sprig-peg/notation';
import { matchers } from 'sprig-peg/testing';
import { parseDocument, parseDocumentAsync } from 'sprig-peg/tools';
import { z } from 'zod';

export const words = s.grammar({ list: (r) => r.word.sepBy(' '), word: () => s.any.as('k') }, { root: 'list' });
export const { token, symbol } = s.lexer();
export const binders = [s.simple(), s.optional(s.node()), s.rest()] as const;
export const guarded = s.transform<number>().rule({ k: s.text(), ...s.rest('more') }, () => 1, { when: () => true });
export const chain = guarded.pipe(z.number());
export const error = words.safeParse('').error;
export const allMatchers = { ...matchers };

export const parsed = <S>(atom: s.Atom<S>) => atom.safeParse('');
export const recovered = <Out>(parser: s.Parser<Out>) => parser.parseWithRecovery('');
export const rewritten = <S>(atom: s.Atom<S>) => atom.pipe(guarded);
export const validated = <Schema extends z.ZodType>(schema: Schema) => words.pipe(schema);
export const converted = <Schema extends z.ZodType>(schema: Schema) => s.simple('x', schema);
export const ruled = <P extends s.Pattern>(pattern: P, handler: s.Handler<P, 1>) =>
  s.transform<1>().rule(pattern, handler);
export const named = <P extends s.AtomLike>(part: P) => s.grammar({ a: () => part, b: (r) => r.a }, { root: 'b' });
export const extended = <S>(atom: s.Atom<S>) => words.extend({ word: () => atom });
export const operated = <P extends s.AtomLike>(part: P) => s.precedence(part, [{ left: part }]);

type Node = { type: 'int'; value: number } | { type: 'list'; items: Node[] };
declare const node: Node;
export const copy = s.rewrite<Node>().rule({}, (each) => ({ ...each }));
export const copied = copy.apply(node);
export const copying = words.pipe(() => [node]).pipe(copy.leave({}, (each, ctx) => ctx.replaceWith(each, each)));
export const copiedFrom = <In extends Node>(tree: In) => copy.apply([tree]);
export const passed = <Out>(parser: s.Parser<Out>) => parser.pipe(copy);
export const checked = s
  .transform<number | Date>()
  .for(words)
  .rule({ k: s.text() }, () => 1);
export const checkedAtom = <S>(atom: s.Atom<S>) => atom.pipe(checked.pipe(copy));
export const checkedParser = <Out>(parser: s.Parser<Out>) => parser.pipe(checked);
export const waiting = s
  .transform<number | Date>()
  .for(words.as('all'))
  .rule({ all: s.nodes() }, ({ all }) => all[0]);
export const claimed = <T>() => s.node<T>();
export const tools = words.pipe((_, { locate, declare }) => ({ locate, declared: declare('a') }));
export const listed = fromAbnf('', { nodes: ['a', 'b'] });
export const listedPipeline = listed.pipe((found) => found.length);
export const oneNode = asNode('a', 'a');
export const document = parseDocument(words, '');
export const { errors, syntax, edit, commentsOf } = document;
export const documentOf = <Out>(parser: s.Parser<Out>) => parseDocumentAsync(parser, '');
export const [{ fix }] = errors;
export const kinds = syntax.children.map(({ kind }) => kind);
