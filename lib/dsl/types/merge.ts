import type { Exceeds, Get, IfAny, Several } from './unions.js';
import type { NewFields } from './yield.js';

type RequiredOf<Records> = Get<Records, 'required'>;
type FieldsOf<Records> = Get<Records, 'fields'>;

/** One record that stands for any of `Records`, or for an empty one. */
export type AllOptional<Records> = NewFields<never, FieldsOf<Records>>;

type RequiredByAll<Records> = (Records extends unknown ? (key: RequiredOf<Records>) => void : never) extends (
  key: infer Key,
) => void
  ? Key
  : never;

/** Choices multiply along a `seq`, so past this many they give way to one record with optional keys. */
type MostChoices = 16;

type NoFields = NewFields<never, never>;

/** `Records` or an empty one, as separate choices unless `AllOptional` says exactly the same. */
type OrEmpty<Records> = [
  Several<Records> | IfAny<RequiredOf<Records>, Several<Get<FieldsOf<Records>, 'key'>>>,
] extends [never]
  ? AllOptional<Records>
  : Exceeds<Records, MostChoices> extends true
    ? AllOptional<Records>
    : Records | NoFields;

type Side<Records, Skips, IsDetailed> = [Skips] extends [never]
  ? [Several<Records>] extends [never]
    ? Records
    : Exceeds<Records, MostChoices> extends true
      ? NewFields<RequiredByAll<Records>, FieldsOf<Records>>
      : Records
  : IsDetailed extends true
    ? OrEmpty<Records>
    : AllOptional<Records>;

type Product<Left, Right> = Left extends unknown
  ? Right extends unknown
    ? IfAny<
        FieldsOf<Left> | FieldsOf<Right>,
        NewFields<RequiredOf<Left> | RequiredOf<Right>, FieldsOf<Left> | FieldsOf<Right>>
      >
    : never
  : never;

/** The records that two neighbours in a `seq` make. A side's `Skips` is not empty if it may add no key. */
export type Merge<Left, LeftSkips, Right, RightSkips, IsDetailed> = [Left] extends [never]
  ? IfAny<LeftSkips, Right>
  : [Right] extends [never]
    ? IfAny<RightSkips, Left>
    : Product<Side<Left, LeftSkips, IsDetailed>, Side<Right, RightSkips, IsDetailed>>;
