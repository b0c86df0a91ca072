import type { Cell } from '../text/cell.js';
import { startOf } from '../text/errors.js';
import type { Span } from '../text/source.js';
import { kidAt, spanIn } from '../text/spans.js';
import { descend, describe, placed, type TracedCell } from './cells.js';
import type { Env, StageContext } from './contexts.js';
import { Failures, startOfInput } from './failures.js';
import { place, setPlace } from './place.js';
import { isObject } from './values.js';

/** A stage written as a function. */
export type StageFunction<In = unknown, Out = unknown, Context = unknown> = (
  value: In,
  ctx: StageContext<Context>,
) => Out;

/** What `ctx.locate` declared: for each object, its span under `undefined` and the spans of its keys. */
export type Located = Map<unknown, Map<string | undefined, Span>>;

/** A stage's input. Its cells are only made on demand, by when the stage may have changed it. */
export interface StageInput {
  value: unknown;
  cells: () => TracedCell;
  /** The cells that it was made from. */
  earlier: (() => Cell) | undefined;
}

/** Calls `stage`, noting in `located` what it declares. */
export function callStage(
  stage: StageFunction,
  { value, cells, earlier }: StageInput,
  env: Env,
  located: Located,
): unknown {
  let cellOf: Map<unknown, Cell> | undefined;
  let earlierCellOf: Map<unknown, Cell> | undefined;
  /** For an object that the stage has taken out of its input, as `rows.shift()` does. */
  const traceApart = (node: unknown): Cell | undefined => {
    earlierCellOf ??= earlier && indexObjects(earlier());
    const origin = earlierCellOf?.get(node);
    if (origin) for (const [object, cell] of place(describe(node), origin).objects ?? []) cellOf?.set(object, cell);
    return cellOf?.get(node);
  };
  const failures = new Failures(env, () => startOfInput(env, cells));
  const ctx: StageContext = {
    context: env.context,
    fail: failures.fail,
    spanOf(node, key) {
      const declared = located.get(node)?.get(key?.toString());
      if (declared) return declared;
      cellOf ??= cells().objects ?? indexObjects(cells());
      const cell = cellOf.get(node) ?? traceApart(node);
      if (cell) placed((key !== undefined && kidAt(cell, key)) || cell);
      return spanIn(env.source, cell, key);
    },
    locate(object, span, keySpans = {}) {
      const spans = located.get(object) ?? new Map();
      located.set(object, spans);
      if (span) spans.set(undefined, span);
      for (const [key, keySpan] of Object.entries(keySpans)) if (keySpan) spans.set(key, keySpan);
      return object;
    },
  };
  try {
    return stage(value, ctx);
  } catch (thrown) {
    throw failures.wrap(thrown);
  }
}

function indexObjects(root: Cell): Map<unknown, Cell> {
  const cellOf = new Map<unknown, Cell>();
  descend(root, (cell) => isObject(cell.value) && cellOf.set(cell.value, cell));
  return cellOf;
}

/** A correction for `place` that puts what a stage declared before what can be traced. */
export function obey(located: Located, env: Env) {
  return (cell: TracedCell, holder?: TracedCell, key?: string | number): void => {
    const own = located.get(cell.input)?.get(undefined);
    const asField = holder && located.get(holder.input)?.get(String(key));
    const span = own ?? asField;
    const at = startOf(span, env.source);
    if (!span || !at) return;
    const shift = at.offset - span.start.offset;
    setPlace(cell, at.offset, span.end.offset + shift);
    if (!asField) return;
    cell.outerFrom = asField.start.offset + shift;
    cell.outerTo = asField.end.offset + shift;
  };
}
