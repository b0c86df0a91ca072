import type { IfAny } from './unions.js';
import type { EntriesOf, FinishedOf, NewItems, NewYield, RecordsOf, SortsOf, StructureOf, Whole } from './yield.js';

type Collected<Y> = NewItems<
  RecordsOf<Y> | EntriesOf<Y> | FinishedOf<Y> | IfAny<SortsOf<Y> & 'unknown', Whole<unknown, never>>
>;

/** What a repeat yields whose body yields `Y`. Where the body may or may not capture, it is text or a list. */
export type Repeated<Y> =
  'captures' extends SortsOf<Y>
    ? NewYield<'captures' | (SortsOf<Y> & 'recovers'), never, Collected<Y>>
    : [StructureOf<Y>] extends [never]
      ? NewYield<'text' | (SortsOf<Y> & 'recovers'), never, never, string>
      : NewYield<'text' | 'unsure' | (SortsOf<Y> & 'recovers'), never, Collected<Y>, string>;
