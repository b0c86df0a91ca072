import type { Facts } from '../../atoms/analysis/facts.js';
import * as sorts from '../../atoms/analysis/yields.js';
import { escapeControls } from '../../text/quote.js';

/** A kind of value that a grammar may yield. `unknown` may be any value, as from a `dynamic`. */
export type Shape = TextShape | RecordShape | ListShape | { readonly kind: 'unknown' } | NullShape;

export interface TextShape {
  readonly kind: 'text';
  readonly text?: string;
}

interface NullShape {
  readonly kind: 'null';
  /** What a `seq` counts it as: NOTHING, NO_RECORD or NO_LIST. */
  readonly sort: number;
}

export interface RecordShape {
  readonly kind: 'record';
  readonly fields: readonly Field[];
  /** Whether it stands for any record made of some of these fields. */
  readonly loose: boolean;
}

export interface ListShape {
  readonly kind: 'list';
  readonly items: Set<Shape>;
}

export interface Field {
  readonly id: number;
  readonly key: string;
  /** The node that makes the field. */
  readonly maker: Facts;
  /** The node whose value it holds; none for the text that `recover` skipped. */
  readonly source: Facts | undefined;
}

export const TEXT: Shape = { kind: 'text' };
export const NULL: Shape = { kind: 'null', sort: sorts.NOTHING };
export const UNKNOWN: Shape = { kind: 'unknown' };
const NULL_RECORD: Shape = { kind: 'null', sort: sorts.NO_RECORD };
const NULL_LIST: Shape = { kind: 'null', sort: sorts.NO_LIST };

/** @param sort NOTHING, NO_RECORD or NO_LIST */
export const nullShape = (sort: number): Shape =>
  sort === sorts.NO_LIST ? NULL_LIST : sort === sorts.NO_RECORD ? NULL_RECORD : NULL;

/** `unknown` counts as text, which leaves the captures beside it as they are. */
export function sortOf(shape: Shape): number {
  if (shape.kind === 'null') return shape.sort;
  return shape.kind === 'record' ? sorts.RECORD : shape.kind === 'list' ? sorts.LIST : sorts.TEXT;
}

export const isRecord = (shape: Shape): shape is RecordShape => shape.kind === 'record';

export const keysOf = ({ fields }: RecordShape): string[] => fields.map(({ key }) => key);

/** Keys for a message, such as `{ left, op, right }`. */
export function showKeys(keys: readonly string[]): string {
  const shown = keys.length > 12 ? [...keys.slice(0, 11), '…'] : keys;
  return keys.length === 0 ? '{}' : `{ ${escapeControls(shown.join(', '))} }`;
}
