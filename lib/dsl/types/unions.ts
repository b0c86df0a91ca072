// Small operations on unions, where `never` is the empty set.

/** `Then` if `Set` has any member, and `Else` if it has none. */
export type IfAny<Set, Then, Else = never> = [Set] extends [never] ? Else : Then;

/** `Object[Key]` for each member of `Object`, with no need to prove that the key is there. */
export type Get<Object, Key> = Object[Key & keyof Object];

/** `Set` if it has several members, and `never` otherwise. */
export type Several<Set, All = Set> = Set extends unknown ? ([All] extends [Set] ? never : Set) : never;

type Pickers<Set> = IfAny<Set, () => Set extends unknown ? (pick: () => Set) => void : never>;

/**
 * One member of a non-empty `Set`. Compilers differ on which, so no result may depend on the choice.
 * `object` satisfies the condition at once, which would otherwise compare each member with every other.
 */
export type AnyOf<Set> =
  Pickers<Set> extends object | (() => (pick: infer All) => void)
    ? All extends () => infer Member
      ? Member
      : never
    : never;

/** Whether `Set` has more than `Limit` members. */
export type Exceeds<Set, Limit, Counted extends 0[] = []> = [Set] extends [never]
  ? false
  : Counted['length'] extends Limit
    ? true
    : Exceeds<Exclude<Set, AnyOf<Set>>, Limit, [...Counted, 0]>;

/** The members of `Set` in one string, with `Gap` between them. In one compilation, equal sets give equal strings. */
export type Listed<Set, Gap extends string = ', ', After extends string = ''> = [Set] extends [never]
  ? After
  : AnyOf<Set> extends infer Last extends string
    ? Listed<Exclude<Set, Last>, Gap, After extends '' ? Last : `${Last}${Gap}${After}`>
    : never;

/** Whether `T` is exactly one value, as `'+'` is and neither `string` nor `'+' | '-'` is. */
export type IsOneValue<T> = [Several<T>] extends [never]
  ? T extends string | number
    ? Record<never, 0> extends Record<T, 0>
      ? false
      : true
    : bigint extends T
      ? false
      : true
  : false;

/**
 * Whether `Set` is empty. Written in place, `[F<Large>] extends [never]` makes the compiler walk all of `Large`, where
 * `IsEmpty<F<Large>> extends true` walks only the result.
 */
export type IsEmpty<Set> = [Set] extends [never] ? true : false;
