import { type Cell, setField } from '../text/cell.js';
import { TransformError } from '../text/errors.js';
import { kidAt } from '../text/spans.js';
import { type Fields, hasFields, isObject, isRecord } from './values.js';

/** A cell for a value that an earlier stage made. Its place, `keyCell` and `made` are unknown until it is `placed`. */
export interface TracedCell extends Cell {
  /** The value as the earlier stage gave it, whereas `value` may be a copy, or be rewritten. */
  input?: unknown;
  /** The first cell of an object that occurs twice. Only that one has kids, so shared values cost linear time. */
  twin?: Cell | undefined;
  /** The text that spells this field's key, as in a JSON object. */
  keyCell?: Cell | undefined;
  /** Whether it is, or lies in, something that a rule or a stage made, as opposed to the grammar. */
  made?: boolean;
  /** The cell that has this one as its kid number `index`, until this one is placed. */
  parent?: TracedCell | undefined;
  index?: number;
  /** How many cells lie above one that has kids. */
  level?: number;
  placeKid?: ((kid: TracedCell) => void) | undefined;
  /** At the root only: the cell of each object in the value. Of several, it is the one with kids. */
  objects?: Map<unknown, TracedCell>;
}

/** The kid under `key`, which for an object that occurs twice is its twin's. */
export const tracedKid = (cell: TracedCell, key: PropertyKey): TracedCell | undefined => kidAt(cell.twin ?? cell, key);

/** Finds the place of `cell`, and of no other cells than those on the way to it. */
export function placed(cell: TracedCell): TracedCell {
  const path: TracedCell[] = [];
  for (let kid = cell; kid.parent; kid = kid.parent) path.push(kid);
  for (const kid of path.reverse()) {
    kid.parent?.placeKid?.(kid);
    kid.parent = undefined;
  }
  return cell;
}

/** Visits cells parents first and left to right, leaving out the kids of those for which `visit` gives `false`. */
export function descend(root: Cell, visit: (cell: TracedCell) => unknown): void {
  const pending = [root];
  for (let cell = pending.pop(); cell; cell = pending.pop()) {
    const kids = visit(cell) === false ? undefined : cell.kids;
    if (kids) for (let i = kids.length - 1; i >= 0; i--) pending.push(kids[i]);
  }
}

/** Visits cells leaves first and left to right, leaving out those that are finished on arrival. */
export function ascend(root: Cell, visit: (cell: TracedCell) => void): void {
  const cells = root.finished ? [] : [root];
  const next = [0];
  for (let top = cells.length - 1; top >= 0; ) {
    const kid = cells[top].kids?.[next[top]++];
    if (!kid) visit(cells[top--]);
    else if (!kid.finished) {
      cells[++top] = kid;
      next[top] = 0;
    }
  }
}

/** Cells that describe `value` as it is, down to `depth`, the contents of instances, Maps and Sets included. */
export function describe(value: unknown, depth = Infinity): TracedCell {
  return build(value, false, depth);
}

/** Cells for a transform to rewrite: records and lists are copied, and any other object is a finished leaf. */
export function copyForRewriting(value: unknown): TracedCell {
  return build(value, true, Infinity);
}

function blank(value: unknown, parent?: Cell, index = 0): TracedCell {
  // biome-ignore format: one literal gives every cell one hidden class
  return {
    value, finished: false, from: -1, to: -1, outerFrom: -1, outerTo: -1, keys: undefined, kids: undefined,
    input: value, twin: undefined, keyCell: undefined, made: false, parent, index, level: 0, placeKid: undefined,
  };
}

function build(value: unknown, copy: boolean, depth: number): TracedCell {
  const root = blank(value);
  const objects = new Map<unknown, TracedCell>();
  const path: Cell[] = [];
  const pending = isObject(value) ? [root] : [];
  for (let cell = pending.pop(); cell; cell = pending.pop()) {
    while (path.length > 0 && path.at(-1) !== cell.parent) path.pop();
    const input = cell.input as Fields;
    const twin = objects.get(input);
    if (twin?.kids) {
      if (copy && path[twin.level as number] === twin) {
        throw new TransformError('a transform needs a tree, but this value contains itself');
      }
      cell.twin = twin;
      cell.keys = twin.keys;
      continue;
    }
    objects.set(input, cell);
    if (path.length < depth && (Array.isArray(input) || (copy ? isRecord : hasContents)(input))) {
      cell.level = path.push(cell) - 1;
      const kids = expand(cell, input, copy);
      for (let i = kids.length - 1; i >= 0; i--) if (isObject(kids[i].value)) pending.push(kids[i]);
    } else cell.finished = copy;
  }
  root.objects = objects;
  return root;
}

const hasContents = (value: unknown): boolean => hasFields(value) || value instanceof Map || value instanceof Set;

/** The values in a list or a Set, or the keys and the values of anything else. */
function contentsOf(input: object): [keys: string[] | undefined, values: unknown[]] {
  if (Array.isArray(input) || input instanceof Set) return [undefined, [...input]];
  if (!(input instanceof Map)) return [Object.keys(input), Object.values(input)];
  return [Array.from(input.keys(), (key) => (isObject(key) ? '' : String(key))), [...input.values()]];
}

function expand(cell: Cell, input: Fields, copy: boolean): Cell[] {
  const [keys, values] = contentsOf(input);
  cell.keys = keys;
  cell.kids = values.map((value, index) => blank(value, cell, index));
  if (copy) cell.value = !keys ? [] : Object.getPrototypeOf(input) ? {} : Object.create(null);
  return cell.kids;
}

/** Writes the values of a cell's kids into its own record or list. */
export function gather({ value, keys, kids = [] }: Cell): void {
  for (let i = 0; i < kids.length; i++) {
    if (keys) setField(value as Fields, keys[i], kids[i].value);
    else (value as unknown[])[i] = kids[i].value;
  }
}
