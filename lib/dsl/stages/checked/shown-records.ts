// Records in words, for the compiler to print.
import type { Exceeds, Listed } from '../../types/unions.js';
import type { Raw } from './coverage.js';

export type Braced<Items> = [Items] extends [never] ? '{}' : `{ ${Listed<Items>} }`;

type Spelt<V> = V extends string ? `'${V}'` : V extends Raw<infer Fields> ? Braced<keyof Fields> : 'null';

/** A key, with its values where they tell why a rule for the same keys was not enough. */
type ShownField<Key extends string, V, Present = Exclude<V, undefined>> = [Present] extends [never]
  ? never
  : `${Key}${undefined extends V ? '?' : ''}${string extends Present
      ? ''
      : [Present] extends [string | null | Raw<unknown>]
        ? Exceeds<Present, 6> extends true
          ? ''
          : `: ${Listed<Spelt<Present>, ' | '>}`
        : null extends Present
          ? ' (may be null)'
          : ''}`;

export type ShownRecord<Fields> = Fields extends unknown
  ? Braced<{ [Key in keyof Fields]: ShownField<Key & string, Fields[Key]> }[keyof Fields]>
  : never;
