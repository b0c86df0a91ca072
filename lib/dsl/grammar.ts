// `grammar`, and the types that tie each reference to its rule.
import type { Atom, Part } from './atom.js';
import { ruleSet } from './grammar-rules.js';
import type { Indexed } from './types/indexed.js';
import type { Shape } from './types/shape.js';
import type { Get } from './types/unions.js';

/** The `r` that a rule's function gets: a reference to each rule of its grammar. */
export type Refs<Name extends string> = { readonly [N in Name]: Atom<Shape.Ref<N>> };

/** Members of every atom at run time. On a `base` that is an atom, they hide the rules of the same name. */
type Reserved = keyof Atom | keyof typeof Object.prototype | 'node' | 'stages' | 'then' | `__${string}`;

type NameOf<Rules> = Get<Rules, 'named'> & string;

type Previous<Rules, Name> = Atom<Get<Indexed<Rules, 'named', 'shape'>, Name>>;

type Inherited<Rules, Name extends string> = { readonly [N in Name]: Previous<Rules, N> };

/** The `base` that the rule `Name` gets in `extend`. */
type Base<Rules, Name> =
  Name extends NameOf<Rules>
    ? Previous<Rules, Name> & Inherited<Rules, Exclude<NameOf<Rules>, Reserved>>
    : Inherited<Rules, NameOf<Rules>>;

/** The shape of what a rule's function returns. */
type Returned<Definition> = Definition extends (...args: never) => infer Body ? Shape.Of<Body> : never;

type Defined<Name, S> = [S] extends [unknown] ? Shape.Named<Name, S> : never;

type RulesOf<Definitions, Name> = Name extends keyof Definitions ? Defined<Name, Returned<Definitions[Name]>> : never;

/** A set of rules that refer to each other. As an atom, it is its root rule. */
export type Grammar<Rules, Root> = Atom<Shape.Rule<Rules, Root>> & {
  /** Each rule as an atom: to parse with, to test, or to use in another grammar. */
  readonly rules: { readonly [N in NameOf<Rules>]: Atom<Shape.Rule<Rules, N>> };

  /**
   * A new grammar with rules added or overridden. Inherited rules see the overrides, and the root stays unless
   * another is named.
   *
   * In an override, `base` is the definition that it replaces. `base.name` is the inherited definition of any rule,
   * except that in an override an atom's own members, such as `text`, come first.
   *
   * @example
   * json.extend({ value: (r, base) => alt(r.date, base), date: () => match(/\d{4}-\d\d-\d\d/).as('date') });
   */
  extend<
    Name extends string,
    Definitions extends {
      [N in Name]: (r: Refs<Name | NameOf<Rules>>, base: Base<Rules, N>) => Part;
    },
    NewRoot extends Name | NameOf<Rules> = never,
  >(
    definitions: Definitions & Record<Name, unknown>,
    options?: {
      /** The rule at which parsing starts; by default that of the grammar extended. */
      root?: NewRoot | undefined;
    },
  ): Grammar<
    Exclude<Rules, Shape.Named<Name, unknown>> | RulesOf<Definitions, Name>,
    [NewRoot] extends [never] ? Root : NewRoot
  >;
};

/**
 * Defines rules that may refer to each other, and to themselves, through `r`. Left recursion is allowed, and
 * associates to the left. Each function runs once, at first use.
 *
 * `root` defaults to the first rule. Types cannot tell which that is, so name it to get its exact tree type rather
 * than the union of every rule's.
 *
 * @example
 * const lists = grammar({
 *   list: (r) => r.item.sepBy(',').between('[', ']'),
 *   item: (r) => alt(integer().as('int'), r.list),
 * }, { root: 'list' });
 */
export function grammar<
  Name extends string,
  Definitions extends Record<Name, (r: Refs<Name>) => Part>,
  Root extends Name = Name,
>(
  definitions: Definitions & Record<Name, unknown>,
  options?: {
    /** The rule at which parsing starts. Left out, it is the first, and the tree's type is that of any rule. */
    root?: Root | undefined;
  },
): Grammar<RulesOf<Definitions, Name>, NoInfer<Root>> {
  return ruleSet(definitions, options) as never;
}
