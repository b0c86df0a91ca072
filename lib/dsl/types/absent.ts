import type { IfAny } from './unions.js';
import type { FinishedOf, ListsOf, RecordsOf, SortsOf, Value } from './yield.js';

type Exactly<Y> = [(SortsOf<Y> & Exclude<Value, 'empty'>) | FinishedOf<Y>] extends [never]
  ? IfAny<
      RecordsOf<Y> | (SortsOf<Y> & 'empty'),
      'no-record',
      IfAny<ListsOf<Y>, 'no-list', 'pending' extends SortsOf<Y> ? never : 'no-list'>
    >
  : 'nothing';

/** What an absent `maybe` counts as, if its body yields `Y`. */
export type Absent<Y> =
  'unsure' extends SortsOf<Y>
    ? 'nothing' | IfAny<RecordsOf<Y> | ListsOf<Y> | (SortsOf<Y> & 'empty'), 'no-record'> | IfAny<ListsOf<Y>, 'no-list'>
    : 'captures' extends SortsOf<Y>
      ? Exactly<Y>
      : 'nothing';
