// The compiler gives up on a type that nests about twenty shapes deep, but it remembers each type that it has
// evaluated. So a deep shape is evaluated from the bottom up, a few levels at a time.
import type { Children, Known } from './children.js';
import type { YieldOf } from './yield-of.js';

interface Stack<Top, Rest> {
  readonly top: Top;
  readonly rest: Rest;
}

type Below<Layer> = Children<Children<Children<Children<Layer>>>>;

type Descend<Layer, Above> = [Layer] extends [never] ? Above : Descend<Below<Layer>, Stack<Layer, Above>>;

type Remember<Layer, Rules, Table> = Layer extends unknown ? YieldOf<Layer, Rules, Table> : never;

type Ascend<Layers, S, Rules, Table> =
  Layers extends Stack<infer Layer, infer Above>
    ? [Remember<Layer, Rules, Table>] extends [unknown]
      ? Ascend<Above, S, Rules, Table>
      : never
    : YieldOf<S, Rules, Table>;

/** The yield of `S`, however deep it is. */
export type Evaluated<S, Rules, Table> = Ascend<Descend<Below<Known<S>>, null>, S, Rules, Table>;
