// The types by which `check` describes trees. They are finer than TypeScript's: each set of keys is a type of its own.
import type { Facts } from '../../../atoms/analysis/facts.js';
import * as sorts from '../../../atoms/analysis/yields.js';
import { escapeControls } from '../../../text/quote.js';

/**
 * A set of values that a grammar may yield. `unknown` may be any tree, as from a `dynamic`. `finished` is what a pipeline
 * gives: any value at all, which no rule rewrites again.
 */
export type ValueType =
  TextType | RecordType | ListType | { readonly kind: 'unknown' } | { readonly kind: 'finished' } | NullType;

interface TextType {
  readonly kind: 'text';
  /** The exact text, if it is known. */
  readonly text?: string;
}

interface NullType {
  readonly kind: 'null';
  /** What a `seq` counts it as: NOTHING, NO_RECORD, NO_LIST or FINISHED. */
  readonly sort: number;
}

export interface RecordType {
  readonly kind: 'record';
  readonly fields: readonly Field[];
  /** Whether it stands for every record that has some of these fields, rather than all of them. */
  readonly partial: boolean;
}

export interface ListType {
  readonly kind: 'list';
  readonly items: Set<ValueType>;
}

export interface Field {
  readonly id: number;
  readonly key: string;
  /** The node that makes the field. */
  readonly maker: Facts;
  /** The node whose value it holds; none for the text that `recover` skipped. */
  readonly source: Facts | undefined;
  /** What it holds, if that is more than text and is no node's value. */
  readonly value?: ValueType | undefined;
}

export const TEXT: ValueType = { kind: 'text' };
export const NULL: ValueType = { kind: 'null', sort: sorts.NOTHING };
export const UNKNOWN: ValueType = { kind: 'unknown' };
export const FINISHED: ValueType = { kind: 'finished' };
const NULL_RECORD: ValueType = { kind: 'null', sort: sorts.NO_RECORD };
const NULL_LIST: ValueType = { kind: 'null', sort: sorts.NO_LIST };

const NULL_FINISHED: ValueType = { kind: 'null', sort: sorts.FINISHED };

/** The type of an absent `maybe`, by what it counts as. */
export const nullType = (sort: number): ValueType =>
  [NULL_LIST, NULL_RECORD, NULL_FINISHED].find((type) => sortOf(type) === sort) ?? NULL;

/** The type's bit in `Facts.yields`. `unknown` counts as text, which leaves the captures beside it as they are. */
export function sortOf(type: ValueType): number {
  if (type.kind === 'null') return type.sort;
  if (type.kind === 'finished') return sorts.FINISHED;
  return type.kind === 'record' ? sorts.RECORD : type.kind === 'list' ? sorts.LIST : sorts.TEXT;
}

export const isRecord = (type: ValueType): type is RecordType => type.kind === 'record';

export const keysOf = ({ fields }: RecordType): string[] => fields.map(({ key }) => key);

/** Keys for a message, such as `{ left, op, right }`. */
export function showKeys(keys: readonly string[]): string {
  const shown = keys.length > 12 ? [...keys.slice(0, 11), '…'] : keys;
  return keys.length === 0 ? '{}' : `{ ${escapeControls(shown.join(', '))} }`;
}
