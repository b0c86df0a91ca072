// Cuts any value down to a description that the page can show, with the text that each part came from.
import type { Position, Span, StageContext } from '../../index.js';
import { escapeControls } from '../../text/quote.js';
import { cut, rangeOf } from '../evaluator/problems.js';
import { jsonFormOf } from '../output/json-form.js';
import type { ValueView } from './protocol.js';

const MAX_NODES = 3000;
const MAX_MEMBERS = 200;
const MAX_LEVELS = 40;

export const placeOf = ({ line, column }: Position): string => `${line}:${column}`;

/** The start of `root`, within fixed bounds on its size, with the text that each part came from. */
export function viewOf(root: unknown, spanOf: StageContext['spanOf']): ValueView {
  const ancestors = new Set<unknown>();
  let room = MAX_NODES;

  function visit(value: unknown, span: Span | undefined): ValueView {
    room--;
    if (isSpan(value))
      return { kind: 'span', text: `${placeOf(value.start)}-${placeOf(value.end)}`, range: rangeOf(value) };
    const range = rangeOf(span);
    if (ancestors.has(value)) return { kind: 'constant', text: '(cycle)', range };
    const members = membersOf(value);
    if (!members) return { ...leafOf(value), range };
    const { keys, values } = members;
    const children: ValueView[] = [];
    const shown = ancestors.size < MAX_LEVELS ? Math.min(values.length, MAX_MEMBERS) : 0;
    ancestors.add(value);
    for (let index = 0; index < shown && room > 0; index++) {
      const member = values[index];
      const own = typeof member === 'object' && member ? spanOf(member) : undefined;
      const child = visit(member, own ?? spanOf(value, keys?.[index] ?? index) ?? span);
      children.push({ ...child, key: keys && escapeControls(cut(keys[index])) });
    }
    ancestors.delete(value);
    return {
      kind: keys ? 'record' : 'list',
      text: classOf(value),
      range,
      children,
      more: values.length - children.length,
    };
  }

  return visit(root, spanOf(root));
}

/** Only a record with no other keys counts, so that showing it as a range hides nothing of the user's. */
function isSpan(value: unknown): value is Span {
  const isPosition = (each: unknown): boolean =>
    hasKeys(each, 'column,line,offset') && Object.values(each).every(Number.isInteger);
  return hasKeys(value, 'end,start') && Object.values(value).every(isPosition);
}

function hasKeys(value: unknown, sortedKeys: string): value is object {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    Object.keys(value).sort().join() === sortedKeys
  );
}

function membersOf(value: unknown): { keys?: readonly string[] | undefined; values: ArrayLike<unknown> } | undefined {
  if (typeof value !== 'object' || [Date, RegExp, Error].some((leaf) => value instanceof leaf)) return undefined;
  if (value instanceof Set) return { values: [...value] };
  if (value instanceof Map) {
    const keys = [...value.keys()];
    return keys.every((key) => typeof key === 'string')
      ? { keys, values: [...value.values()] }
      : { values: [...value] };
  }
  const form = jsonFormOf(value);
  return typeof form === 'string' ? undefined : form;
}

function leafOf(value: unknown): Pick<ValueView, 'kind' | 'text'> {
  if (typeof value === 'string') return { kind: 'string', text: escapeControls(JSON.stringify(cut(value))) };
  if (typeof value === 'bigint') return { kind: 'number', text: `${cut(String(value))}n` };
  if (typeof value === 'number') return { kind: 'number', text: Object.is(value, -0) ? '-0' : String(value) };
  if (typeof value === 'function') return { kind: 'constant', text: `function ${cut(value.name)}` };
  const json = value instanceof Object && 'toJSON' in value ? jsonFormOf(value) : undefined;
  return { kind: 'constant', text: cut(typeof json === 'string' ? `${classOf(value)} ${json}` : String(value)) };
}

function classOf(value: unknown): string {
  const name = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof name !== 'string' || name === 'Object' || name === 'Array' ? '' : cut(name);
}
