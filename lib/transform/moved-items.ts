// An issue's path leads through the value that zod checked. Under `z.preprocess` or a pipe, that value differs from
// the schema's input, so an index may by then be that of another item.
import type { core } from 'zod';
import { type Defined, type Definition, innerSchemas, MOST_SCHEMAS } from '../schema/definitions.js';
import type { Cell } from '../text/cell.js';
import { type TracedCell, tracedKid } from './cells.js';
import { essence } from './origins.js';

/** How many items on each side are searched, which keeps a list full of issues linear. */
const REACH = 64;

/** Whether it is a pipe that checks what one of the schema's own functions has made. */
const rewrites = (def: Definition): boolean =>
  def.out?._zod.def.type !== 'transform' && /^(?:transform|pipe)$/.test(def.in?._zod.def.type ?? '');

function mayMislead(root: Defined): boolean {
  const schemas = new Set([root]);
  try {
    for (const { _zod } of schemas) {
      if (schemas.size < MOST_SCHEMAS) for (const inner of innerSchemas(_zod.def)) schemas.add(inner);
    }
  } catch {
    // A lazy part may not be ready yet, and zod may never need it.
    return true;
  }
  const all = Array.from(schemas, ({ _zod }) => _zod.def);
  return all.some(({ type }) => type === 'map') || (all.some(rewrites) && all.some(({ element }) => element));
}

const misleading = /* @__PURE__ */ new WeakMap<Defined, boolean>();

/** Whether placing an issue may take its input as well as its path. Asking zod for that slows each call down. */
export function needsInputs(schema: Defined): boolean {
  if (!misleading.has(schema)) misleading.set(schema, mayMislead(schema));
  return misleading.get(schema) as boolean;
}

/** Where `path` first indexes a list that has been through one of the schema's own functions, or -1. */
function pipedAt(root: Defined, path: readonly PropertyKey[]): number {
  for (let schema: Defined | undefined = root, step = 0; schema && step < path.length; ) {
    const def: Definition = schema._zod.def;
    if (rewrites(def)) return path.findIndex((key, index) => index >= step && typeof key === 'number');
    const inner = def.in ?? def.innerType ?? def.getter?.();
    const key = path[step] as string;
    const field = def.shape && Object.hasOwn(def.shape, key) ? def.shape[key] : def.catchall;
    schema = inner ?? field ?? def.element ?? def.valueType;
    if (!inner) step++;
  }
  return -1;
}

const cellAt = (root: Cell, path: readonly PropertyKey[]): Cell | undefined =>
  path.reduce((cell: TracedCell | undefined, key) => cell && tracedKid(cell, key), root);

/** Whether `input`, which zod refused, may be the value of `cell` or a conversion of it. */
function resembles(input: unknown, cell: Cell | undefined): boolean {
  const own = cell && essence(cell.value);
  return Number.isNaN(input) ? typeof own === 'string' : own === essence(input);
}

/**
 * The issue's path in `root`, the schema's input. It changes only if the refused text is not there but is in other
 * items of the list: to lead to that item or, if there are several, to the list.
 */
export function pathInInput(schema: Defined, { path, input }: core.$ZodIssue, root: Cell): PropertyKey[] {
  // A number may equal another item's by mere arithmetic.
  const step = typeof input === 'string' || Number.isNaN(input) ? pipedAt(schema, path) : -1;
  if (step < 0 || resembles(input, cellAt(root, path))) return path;
  const nearby = Array.from({ length: 2 * REACH }, (_, n) => path.with(step, (path[step] as number) - REACH + n));
  const [found, another] = nearby.filter((other) => resembles(input, cellAt(root, other)));
  return another ? path.slice(0, step) : (found ?? path);
}
