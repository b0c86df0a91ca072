// From a yield to plain object and array types. The compiler evaluates a property or an element only when it is
// looked at, which is what lets these types recurse.
import type { Tree } from '../../text/tree.js';
import type { Evaluated } from './evaluated.js';
import type { Indexed } from './indexed.js';
import type { AllOptional } from './merge.js';
import type { Shape } from './shape.js';
import type { Solved } from './solve.js';
import type { Get, IfAny } from './unions.js';
import type { Detailed, Fields, Items, LeavesOf, ListsOf, RecordsOf, SortsOf, Whole } from './yield.js';

/**
 * The type of the trees of an `Atom<S>`, for a function that is generic in `S`; elsewhere use `Infer`.
 * The other parameters are inferred: `Rules` are what the references in `S` are to, and `Marked` keeps the value of
 * each pipeline in its `Shape.Finished`, for a transform's types to see.
 */
export type TreeOf<S, Rules = never, Marked = false> =
  // The `infer` keeps the compiler from expanding the tree rules while `S` is still a type parameter.
  [S] extends [infer Given]
    ? [Shown<Evaluated<Given, Rules, Solved<Rules>>, Marked, Rules>] extends [infer Result]
      ? Result
      : never
    : never;

/** The trees of an `Atom<S>` as `transform().for` sees them: see `Detailed`. */
export type DetailedTree<S> = TreeOf<S, Detailed, true>;

/** What `recover` leaves in the tree. The mark tells it from a capture named `error`. */
export type ErrorRecord = { error: string & { readonly '~skipped'?: true } };

type Shown<Y, Marked, Rules, Errors = IfAny<SortsOf<Y> & 'recovers', ErrorRecord>> =
  'unknown' extends SortsOf<Y>
    ? Tree
    :
        | Leaf<LeavesOf<Y>, Marked>
        | IfAny<SortsOf<Y> & ('nothing' | 'no-record' | 'no-list'), null>
        | Entry<'empty' extends SortsOf<Y> ? OrEmpty<RecordsOf<Y>, Rules> : RecordsOf<Y>, Marked>
        | List<ListsOf<Y>, Marked, Errors>
        | Errors;

type OrEmpty<Records, Rules> = Detailed extends Rules ? Records | AllOptional<never> : AllOptional<Records>;

type Leaf<L, Marked> = Marked extends true ? L : L extends Shape.Finished<infer T> ? T : L;

type List<Lists, Marked, Errors> = Lists extends Items<infer Entries> ? (Entry<Entries, Marked> | Errors)[] : never;

type Entry<E, Marked> =
  E extends Whole<infer S, infer Rules>
    ? TreeOf<S, Rules, Marked>
    : E extends Fields<infer Required, infer All>
      ? Plain<All, Required & string, Get<All, 'key'> & string, Marked>
      : Leaf<E, Marked>;

/** The keys, such as `string`, that stand for names which types cannot tell. */
type Widened<Key extends string> = Key extends unknown
  ? Record<never, 0> extends Record<Key, 0>
    ? Key
    : never
  : never;

type Plain<All, Required extends string, Keys extends string, Marked> = [All] extends [never]
  ? { [key: string]: never }
  : [Widened<Keys>] extends [never]
    ? Filled<Record<Required, 0> & Partial<Record<Keys, 0>>, Indexed<All, 'key', 'content'>, Marked>
    : { [key: string]: Entry<Get<All, 'content'>, Marked> };

/** The condition keeps this alias's name out of hovers. */
type Filled<Template, Contents, Marked> = Template extends unknown
  ? { [Key in keyof Template]: Entry<Get<Contents, Key>, Marked> }
  : never;
