// Prints any value as valid JSON, without recursion.
import { type JsonContainer, type JsonForm, jsonFormOf, stringify, tagged } from './json-form.js';

const LINE_WIDTH = 100;
/** Deeper values stay on one line, which keeps the output linear in the size of the value. */
const INDENTED_LEVELS = 32;
const PIECE_LENGTH = 1 << 16;
const NATIVE_LEVELS = 64;

interface Open extends JsonContainer {
  readonly value: unknown;
  /** What comes before each member, and before the closing bracket. */
  readonly inner: string;
  readonly outer: string;
  next: number;
}

/** `value` as one line of JSON, with its line break. */
export function jsonLine(value: unknown): string {
  return isPlain(value, 0) ? `${stringify(value)}\n` : [...jsonPieces(value, false)].join('');
}

/**
 * `value` as JSON and a line break, in pieces, at any depth and size. With `indent`, what does not fit on a line is
 * spread over several. An object met inside itself is `{ "$cycle": n }`, where it was opened `n` levels up.
 */
export function* jsonPieces(root: unknown, indent: boolean): Generator<string> {
  const open: Open[] = [];
  const levels = new Map<unknown, number>();
  const formHere = (value: unknown): JsonForm => {
    const level = levels.get(value);
    return level === undefined ? jsonFormOf(value) : tagged('cycle', open.length - level);
  };

  function begin(value: unknown, used: number): string {
    const form = formHere(value);
    if (typeof form === 'string') return form;
    if (form.values.length === 0) return form.keys ? '{}' : '[]';
    const spread = indent && open.length < INDENTED_LEVELS;
    const line = spread ? oneLine(form, LINE_WIDTH - used, levels) : undefined;
    if (line) return line;
    const outer = spread ? `\n${'  '.repeat(open.length)}` : '';
    const first = typeof value === 'object' && !levels.has(value);
    if (first) levels.set(value, open.length);
    open.push({ ...form, value: first ? value : undefined, inner: outer && `${outer}  `, outer, next: 0 });
    return form.keys ? '{' : '[';
  }

  let piece = begin(root, 0);
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const index = top.next++;
    if (index < top.values.length) {
      const key = top.keys ? `${stringify(top.keys[index])}:${top.inner && ' '}` : '';
      piece += `${index > 0 ? ',' : ''}${top.inner}${key}${begin(top.values[index], top.inner.length + key.length)}`;
    } else {
      piece += top.outer + (top.keys ? '}' : ']');
      levels.delete(top.value);
      open.pop();
    }
    if (piece.length >= PIECE_LENGTH) {
      yield piece;
      piece = '';
    }
  }
  yield `${piece}\n`;
}

/** `form` on one line, if that fits in `room` and leads back to none of the objects around it. */
function oneLine(form: JsonForm, room: number, around: ReadonlyMap<unknown, number>): string | undefined {
  if (typeof form === 'string') return form.length <= room ? form : undefined;
  const { keys, values } = form;
  if (values.length * 3 > room) return undefined;
  if (values.length === 0) return keys ? '{}' : '[]';
  const close = keys ? ' }' : ']';
  let line = keys ? '{ ' : '[';
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (around.has(value) || (typeof value === 'string' && value.length > room)) return undefined;
    line += `${index > 0 ? ', ' : ''}${keys ? `${stringify(keys[index])}: ` : ''}`;
    const member = oneLine(jsonFormOf(value), room - line.length - close.length, around);
    if (member === undefined) return undefined;
    line += member;
  }
  return line + close;
}

/** Whether `JSON.stringify`, which is much faster, is sure to write all of `value`. */
function isPlain(value: unknown, level: number): boolean {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return true;
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  if (typeof value !== 'object' || level > NATIVE_LEVELS) return false;
  if (value instanceof Date) return !Number.isNaN(value.getTime());
  const list = Array.isArray(value);
  if (!list && Object.getPrototypeOf(value) !== Object.prototype) return false;
  for (const member of list ? value : Object.values(value)) if (!isPlain(member, level + 1)) return false;
  return true;
}
