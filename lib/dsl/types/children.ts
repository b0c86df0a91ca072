import type { Get } from './unions.js';

/** `unknown` has no children, and would swallow its siblings in a union. */
export type Known<S> = unknown extends S ? never : S;

type Members<Parts> = Get<{ [I in keyof Parts]: Known<Parts[I]> }, number>;

/** The shapes whose yields go into those of the shapes `S`. What is captured or listed is not among them. */
export type Children<S> = S extends string
  ? never
  : Members<NonNullable<Get<S, 'seq' | 'alt'>>> | Known<Get<S, 'maybe' | 'repeat' | 'dynamic' | 'operand'>>;

/** The names that the shapes `S` refer to outside captures. A text with a mark is an `object` too, so test for `string`. */
export type Mentions<S, Found = never> = [S] extends [never]
  ? Found
  : Mentions<Children<S>, Found | (S extends string ? never : Get<S, 'ref'>)>;
