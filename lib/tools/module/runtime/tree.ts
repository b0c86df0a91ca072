// Builds a module's tree from a resolved tape. It is the library's `Builder` without all that only transforms need.
import {
  ENTRY,
  JOIN,
  KIND,
  LIST,
  MARK,
  NULL,
  RECORD,
  SHIFT,
  SPAN,
  TEXT,
  TEXT_RECORD,
  textFrom,
  textTo,
} from '../../../engine/tape.js';
import type { Entries } from '../../../engine/values/builder.js';
import { MODULE_PLACE, type ModuleInput, type ModulePlace } from '../../../places/module-place.js';
import { leafOf } from './leaves.js';

/** How many fields a layout has, and what makes its record from the values from `base` up. */
export type RecordMaker = readonly [size: number, make: (values: unknown[], base: number) => object];

/** What the numbers on a tape refer to. */
type Shapes = readonly [
  records: readonly (RecordMaker | undefined)[],
  texts: readonly string[],
  /** For a layout that was made while parsing. */
  otherRecord?: (code: number, rare: Entries['rare']) => RecordMaker,
];

/** @param spans if given, each record and list gets its place in this input */
export function buildTree(
  { tape, top, input, rare }: Entries,
  [records, texts, other]: Shapes,
  spans?: ModuleInput,
): unknown {
  const values: unknown[] = [];
  const places: ModulePlace[] = [];
  const marks: number[] = [];
  let height = 0;
  for (let at = 0; at < top; at += ENTRY) {
    const code = tape[at];
    const kind = code & KIND;
    let from = tape[at + 1];
    const to = tape[at + 2];
    if (kind === TEXT || kind === TEXT_RECORD || kind >= NULL) {
      const start = textFrom(code, from);
      const end = textTo(code, to);
      if (spans) places[height] = [start, end, from, to];
      const text = input.slice(start, end);
      values[height++] = kind < NULL ? text : leafOf(code, text, texts);
    }
    if (kind === MARK) marks.push(height);
    else if (kind === SPAN) {
      if (spans) places[height - 1].splice(2, 2, from, to);
    } else if (kind >= RECORD && kind <= JOIN) {
      const record = kind < LIST && (records[code >> SHIFT] ?? other?.(code, rare));
      const base = record ? height - record[0] : (marks.pop() as number);
      const value = record ? record[1](values, base) : values.slice(base, height);
      values[base] = kind === JOIN ? (value as unknown[]).join('') : value;
      if (spans) {
        // An operator's record starts where its first operand does.
        if (from < 0) from = places[base][2];
        const parts = (record ? record[1](places, base) : places.slice(base, height)) as ModulePlace[4];
        const end = Math.max(from, to);
        places[base] = [from, end, from, end, parts, spans];
        Object.defineProperty(value, MODULE_PLACE, { value: places[base] });
      }
      height = base + 1;
    }
  }
  return values[0];
}
