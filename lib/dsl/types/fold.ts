import type { Merge } from './merge.js';
import type { Get, IfAny } from './unions.js';
import type { FinishedOf, Items, ListsOf, Mark, NewItems, NewYield, RecordsOf, SortsOf } from './yield.js';

/** The lists that two neighbours make. Beside a list, a record is one more item. */
type Concat<LeftRecords, LeftLists, LeftSkips, RightRecords, RightLists, RightSkips> = [
  LeftLists | RightLists,
] extends [never]
  ? never
  : [LeftRecords | LeftLists] extends [never]
    ? IfAny<LeftSkips, RightLists>
    : [RightRecords | RightLists] extends [never]
      ? IfAny<RightSkips, LeftLists>
      : NewItems<
          Get<LeftLists | RightLists, 'entries'> | IfAny<RightLists, LeftRecords> | IfAny<LeftLists, RightRecords>
        >;

/** What a `seq` yields when a part that yields `Right` follows parts that yield `Left`. */
export type Fold<
  Left,
  Right,
  IsDetailed,
  LeftSkips = SortsOf<Left> & ('text' | 'empty'),
  RightBlank = SortsOf<Right> & ('text' | 'nothing'),
  RightEmpty = SortsOf<Right> & ('empty' | 'no-record'),
  RightLists = IfAny<ListsOf<Right>, ListsOf<Right>, IfAny<SortsOf<Right> & 'no-list', Items<never>>>,
> = NewYield<
  IfAny<RightBlank, LeftSkips> | IfAny<RightEmpty, IfAny<LeftSkips, 'empty'>> | (SortsOf<Left | Right> & Mark),
  Merge<RecordsOf<Left>, LeftSkips, RecordsOf<Right>, RightBlank | RightEmpty, IsDetailed>,
  Concat<RecordsOf<Left>, ListsOf<Left>, LeftSkips, RecordsOf<Right>, RightLists, RightBlank | RightEmpty>,
  | IfAny<RightBlank, IfAny<LeftSkips & 'text', string>>
  | IfAny<RightBlank | RightEmpty, FinishedOf<Left>>
  | IfAny<LeftSkips, FinishedOf<Right>>
>;
