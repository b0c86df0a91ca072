// What stages hand to each other, and what each tells the trail of its results.
import type { Key } from './members.js';
import type { Basis, Origin } from './origin.js';
import type { Place } from './place.js';

/** A value between two stages. */
export interface Product {
  readonly value: unknown;
  readonly origin: () => Origin | undefined;
}

/** What a rule matched or a stage was given, with the results of the same stage in place of its parts. */
export interface Inputs extends Basis {
  /** The place of a part as it was before this stage, which for a capture takes in its brackets. */
  placeOf(key: Key): Place | undefined;
  /** Whether the result is still as the grammar made it. */
  readonly isTree: boolean;
}

/** One stage's run over one value. An entry's `at` is whatever the stage tells its nodes apart by. */
export interface Producer<At = unknown> {
  inputsAt(at: At): Inputs | undefined;
  placeAt?(at: At): Place | undefined;
  /** The place of the inputs, unless `result`, which has this `index` in the log, may be a part of them that was only passed on. */
  ownPlace?(at: At, result: object, index: number): Place | undefined;
}
