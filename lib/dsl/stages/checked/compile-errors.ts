// The words of the compile errors. Each is a string type, which the compiler prints as it is.
import type { Schema } from '../../../schema/schema.js';
import type { Exceeds, Get, IfAny, IsEmpty, Listed } from '../../types/unions.js';
import type { Binder, Literal, Optional, Pattern } from '../patterns.js';
import type { Candidates, RuleFit } from './add-rule.js';
import type { AwaitedIds, Claims, FieldsLeft, ReadIds, ResultsFor } from './coverage.js';
import type { Misfit, Under, Used } from './fit.js';
import type { ErrorId } from './record-ids.js';
import type { Braced, ShownRecord } from './shown-records.js';

/** What stands in place of the method `exhaustive` while these records, or kinds of node, have no rule. */
export interface NoRuleFor<out Records> {
  /** For the type checker only. */
  readonly '~missing': Records;
}

/** What stands in place of the method `exhaustive` if `node<T>()` at `Path` may also get a value of type `Actual`. */
export interface FalseClaim<out Path, out Actual> {
  /** For the type checker only. */
  readonly '~claim': [Path, Actual];
}

/** What no rule is certain to match, of the records `Ids` and those that rules wait for. */
export type Uncovered<Ids, C> = FieldsLeft<Exclude<Ids | AwaitedIds<C>, ErrorId>, C>;

type FalseClaims<All, C> = All extends [infer Path, infer Claimed, infer Ids, infer Values]
  ? [ResultsFor<Ids, C> | Values] extends [Claimed]
    ? never
    : FalseClaim<Path, Exclude<ResultsFor<Ids, C> | Values, Claimed>>
  : never;

/** Why a transform with the coverage `C` is not exhaustive for a tree of the records `Roots`, or `never`. */
export type Gaps<Roots, C> = [Uncovered<Roots, C>] extends [never]
  ? FalseClaims<Claims<C>, C>
  : NoRuleFor<ShownRecord<Uncovered<Roots, C>>>;

type NotRecord = Literal | RegExp | Schema | Binder | Optional | readonly unknown[];

/** The path of each `optional` in the pattern `P`. */
type OptionalPaths<P, Path> =
  P extends Optional<infer Inner>
    ? Path | OptionalPaths<Inner, Path>
    : P extends Binder<'each', unknown, infer Inner>
      ? OptionalPaths<Inner, Path>
      : P extends NotRecord
        ? never
        : { [Key in keyof P]: OptionalPaths<P[Key], Under<Path, Key>> }[keyof P];

type Unused<P, F> = Exclude<OptionalPaths<P, ''>, Get<Extract<Get<F, 'notes'>, Used<unknown>>, 'used'>>;

/** Every key of the entries `All`. */
export type KeysIn<All> = All extends unknown ? keyof Get<All, 'fields'> & string : never;

type OwnKeys<P> = Exclude<keyof P, '...'>;

/** `Paths` without those that lead to another of them. */
type Innermost<Paths, All = Paths> = Paths extends string
  ? IfAny<Extract<All, `${Paths}.${string}`>, never, Paths>
  : never;

type Nearby<All, P, Near = ShownRecord<Get<Candidates<All, P>, 'fields'>>> = [Near] extends [never]
  ? ''
  : Exceeds<Near, 3> extends true
    ? ''
    : `; there is ${Listed<Near, ' and '>}`;

type WhyNot<P, C, All, F = RuleFit<P, C, Candidates<All, P>>> = [Exclude<OwnKeys<P>, KeysIn<All>>] extends [never]
  ? [Get<F, 'hit'>] extends [never]
    ? Get<Extract<Get<F, 'notes'>, Misfit<unknown>>, 'misfit'> extends infer Paths
      ? [Paths] extends [never]
        ? `no record of the tree has just the keys ${Braced<OwnKeys<P>>}${Nearby<All, P>}`
        : `the pattern at ${Listed<Innermost<Paths>>} can never fit what the grammar puts there`
      : never
    : `earlier rules take every record that fits ${Braced<OwnKeys<P>>}; put the narrower rule first`
  : `no record of the tree has the key ${Listed<Exclude<OwnKeys<P>, KeysIn<All>>>}`;

/** Why `P` cannot be the pattern of the next rule, or `never`. `All` has an entry for each record of the tree. */
export type Mistake<P, C, All> = [P] extends [NotRecord]
  ? 'after .for, a pattern is a record, such as { int: text() }'
  : IsEmpty<NotPatterns<P>> extends true
    ? RecordMistake<P, C, All>
    : `the value at ${Listed<NotPatterns<P>>} is no pattern; a binder is called, as in text()`;

type NotPatterns<P> = { [Key in keyof P]-?: P[Key] extends Pattern ? never : Key }[keyof P];

type RecordMistake<P, C, All> =
  IsEmpty<IfAny<Exclude<OwnKeys<P>, KeysIn<All>>, never, Get<RuleFit<P, C>, 'hit'>>> extends true
    ? WhyNot<P, C, All>
    : IsEmpty<Unused<P, RuleFit<P, C>>> extends true
      ? IsEmpty<Get<RuleFit<P, C>, 'hit'> & ReadIds<C>> extends true
        ? never
        : `an earlier rule reads ${Braced<OwnKeys<P>>} as it is in the tree; put this rule before that one, or use node() there`
      : `the optional at ${Listed<Innermost<Unused<P, RuleFit<P, C>>>>} can never find a value that fits`;
