// Finds every record type in a tree type, and gives each an id. Sets of ids are unions of strings, which the compiler
// intersects and searches far faster than unions of records.
import type { Shape } from '../../types/shape.js';
import type { ErrorRecord } from '../../types/tree-of.js';
import type { Exceeds, Get, Listed } from '../../types/unions.js';

/** The members of `V` that are records. */
export type RecordsAmong<V> = V extends readonly unknown[] | Shape.Finished<unknown> | string
  ? never
  : V extends object
    ? V
    : never;

/** The members of `V` that are not records: text, `null`, lists and finished values. */
export type OthersAmong<V> = V extends readonly unknown[] | Shape.Finished<unknown> | string
  ? V
  : V extends object
    ? never
    : V;

type ItemsOf<V> = V extends readonly (infer Item)[] ? Item : never;

/** The records among `V` and in its lists. A list type may hold itself, so the search ends 16 lists down. */
export type RecordsIn<V, Found = never, Depth extends 0[] = []> = [V] extends [never]
  ? Found
  : Depth['length'] extends 16
    ? Found
    : RecordsIn<ItemsOf<V>, Found | RecordsAmong<V>, [...Depth, 0]>;

/** The keys of the record `R`. The empty record has an index signature, and no keys. */
export type KeysOf<R> = string extends keyof R ? never : keyof R & string;

/** `R` with no optional key: `undefined` in a field means that its key may be missing. */
export type FieldsOf<R> = { [Key in KeysOf<R>]: R[Key] };

/** The id of the record that `recover` leaves, which needs no rule. */
export type ErrorId = '~error';

/** The id of a record whose keys the types cannot tell. */
export type UnknownId = '~unknown';

type Tags<V> = V extends string
  ? string extends V
    ? 'text'
    : `"${V}"`
  : V extends readonly unknown[]
    ? 'list'
    : V extends object
      ? 'node'
      : 'other';

type Outline<Set> = Exceeds<Set, 16> extends true ? 'many' : Listed<Set, '|'>;

/**
 * The id of `R`, from its keys and the sorts of value that each holds. Records that share an id are taken to have
 * each other's rules, which may widen a type and never narrows one.
 */
type IdOf<R> = string extends keyof R
  ? [Get<R, string>] extends [never]
    ? ''
    : UnknownId
  : keyof ErrorRecord['error'] extends keyof Get<R, 'error'>
    ? 'error' extends keyof R
      ? ErrorId
      : Signature<R>
    : Signature<R>;

type Signature<R> = Listed<{ [Key in KeysOf<R>]: `${Key}:${Outline<Tags<R[Key]>>}` }[KeysOf<R>]>;

/** The id of each of `Records`. */
export type IdsOf<Records> = Records extends unknown ? IdOf<Records> : never;

/** A record type, or the part of one that no rule is yet certain to match. */
export interface Entry<out Id, in Features, out Fields> {
  readonly id: Id;
  /** Its keys, and `key=text` for each text that may stand there. An entry is assignable to one with fewer. */
  readonly has: (feature: Features) => void;
  readonly fields: Fields;
}

/** A record or a finished value may turn out to be any text. */
type Texts<V> = [V] extends [string | null | undefined] ? Extract<V, string> : string;

type FeaturesOf<Fields> = {
  [Key in keyof Fields & string]: Key | `${Key}=${Texts<Fields[Key]> & string}`;
}[keyof Fields & string];

/** An entry for each of `Fields`. */
export type Entries<Id, Fields> = Fields extends unknown ? NewEntry<Id, FeaturesOf<Fields>, Fields> : never;

type NewEntry<Id, Features, Fields> = [Features] extends [unknown] ? Entry<Id, Features, Fields> : never;

/** Only the same record type is assignable to this. Different ids settle most comparisons at once. */
interface Same<in out Id, in out R> {
  readonly id: Id;
  readonly record: R;
}

type Identities<Records> = Records extends unknown ? Identity<IdOf<Records>, Records> : never;

type Identity<Id, R> = [Id] extends [unknown] ? Same<Id, R> : never;

type Children<Records> = Records extends unknown ? RecordsIn<Records[keyof Records]> : never;

/**
 * Goes down a level at a time, until 32 `Quiet` levels in a row have shown no new id. It compares no records, since
 * the compiler takes two types for equal once they agree three levels deep. A level that comes round again is free.
 */
type Closure<Level, Seen = never, Ids = never, Quiet extends 0[] = []> = [Level] extends [never]
  ? Seen
  : Quiet['length'] extends 32
    ? Seen
    : Closure<Children<Level>, Seen | Level, Ids | IdsOf<Level>, [IdsOf<Level>] extends [Ids] ? [...Quiet, 0] : []>;

/** Every record type in `Tree`, at any depth. */
export type AllRecords<Tree> = Closure<RecordsIn<Tree>>;

/** Whether each record in `Tree` is also in `Known`. */
export type IsPartOf<Tree, Known> = [Identities<AllRecords<Tree>>] extends [Identities<AllRecords<Known>>]
  ? true
  : false;

/** An entry for each of `Records`. */
export type EntriesFor<Records> = Records extends unknown ? Entries<IdOf<Records>, FieldsOf<Records>> : never;
