// Finds the text that each of zod's issues is about.
import type { core } from 'zod';
import type { Cell } from '../text/cell.js';
import { describeIssue, type ValidationIssue } from '../text/errors.js';
import { listOf, quote } from '../text/quote.js';
import type { Source } from '../text/source.js';
import { kidAt, outerSpan } from '../text/spans.js';
import { placed, type TracedCell } from './cells.js';
import { essence } from './origins.js';

/** Where a value that a schema refused came from. */
export interface Whereabouts {
  /** Placed cells that have the value's own shape. */
  cell: TracedCell;
  source: Source | undefined;
  /** Whether a transform has had the chance to match the grammar's records. */
  transformed: boolean;
}

function follow(from: TracedCell, key: PropertyKey): TracedCell | undefined {
  const kid = kidAt(from.twin ?? from, key);
  return kid && placed(kid);
}

/** Of a union's options, the only one whose type fits `cell` or, of several, the only one whose tag and keys do. */
function meantOption(options: core.$ZodIssue[][], cell: TracedCell): core.$ZodIssue[] | undefined {
  const isForeign = ({ path, code }: core.$ZodIssue): boolean => path.length === 0 && /_(?:type|value)$/.test(code);
  const isMistagged = (issue: core.$ZodIssue): boolean =>
    issue.path.length === 1 &&
    (!follow(cell, issue.path[0]) || (issue.code === 'invalid_value' && issue.values.length === 1));
  let fitting = options.filter((issues) => !issues.some(isForeign));
  if (fitting.length > 1) fitting = fitting.filter((issues) => !issues.some(isMistagged));
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** The parts of zod's definitions that lead to the schema for a part of a value. */
type Definition = Partial<
  Pick<core.$ZodPipeDef, 'in' | 'out'> &
    Pick<core.$ZodObjectDef, 'shape'> &
    Pick<core.$ZodArrayDef, 'element'> &
    Pick<core.$ZodRecordDef, 'valueType'> &
    Pick<core.$ZodOptionalDef, 'innerType'> &
    Pick<core.$ZodLazyDef, 'getter'>
>;

/** Where `path` first indexes a list that the schema has itself rewritten, as `z.preprocess` may, or -1. */
function rewrittenAt(root: core.$ZodType, path: readonly PropertyKey[]): number {
  for (let schema: core.$ZodType | undefined = root, step = 0; schema && step < path.length; ) {
    const def = schema._zod.def as Definition;
    if (def.out && def.out._zod.def.type !== 'transform')
      return path.findIndex((key, index) => index >= step && typeof key === 'number');
    const inner: core.$ZodType | undefined = def.in ?? def.innerType ?? def.getter?.();
    schema = inner ?? def.shape?.[path[step] as string] ?? def.element ?? def.valueType;
    if (!inner) step++;
  }
  return -1;
}

/** Whether `input`, which zod refused, may be the value of `cell` or a conversion of it. */
function resembles(input: unknown, { value }: Cell): boolean {
  const own = essence(value);
  return Number.isNaN(input) ? typeof own === 'string' : own === essence(input);
}

/** zod is asked for the inputs only to place the issues. An error must not keep them alive. */
function withoutInput({ input: _, ...issue }: core.$ZodIssue): core.$ZodIssue {
  const { errors, issues } = issue as { errors?: core.$ZodIssue[][]; issues?: core.$ZodIssue[] };
  return Object.assign(
    issue as core.$ZodIssue,
    errors && { errors: errors.map((option) => option.map(withoutInput)) },
    issues && { issues: issues.map(withoutInput) },
  );
}

/** A union's issue says only "Invalid input", so it takes the words and the place of the option that was meant. */
export function placeIssue(
  issue: core.$ZodIssue,
  schema: core.$ZodType,
  { cell: root, source, transformed }: Whereabouts,
): ValidationIssue {
  let cell = root;
  let inner = issue;
  let lost = false;
  const path: PropertyKey[] = [];
  for (let next: core.$ZodIssue | undefined = issue; next; ) {
    inner = next;
    for (const key of inner.path) {
      const kid: TracedCell | undefined = lost ? undefined : follow(cell, key);
      lost = !kid;
      cell = kid ?? cell;
      if (inner !== issue) path.push(key);
    }
    next = inner.code === 'invalid_union' && !lost ? meantOption(inner.errors ?? [], cell)?.[0] : undefined;
  }
  const doubt = rewrittenAt(schema, issue.path);
  // The index may be that of another item by now.
  if (doubt >= 0 && (lost || !resembles(inner.input, cell)))
    cell = issue.path.slice(0, doubt).reduce((holder: TracedCell, key) => follow(holder, key) ?? holder, root);
  const stray = inner.code === 'unrecognized_keys' ? follow(cell, inner.keys?.[0]) : undefined;
  const culprit = stray?.keyCell ?? stray ?? (inner.code === 'invalid_key' ? cell.keyCell : undefined) ?? cell;
  const explains = inner !== issue && issue.message === 'Invalid input';
  const message = explains ? describeIssue({ path, message: inner.message }) : issue.message;
  const note = transformed && cell.keys && !cell.made ? ` (no rule matched ${describeRecord(cell)})` : '';
  return { ...withoutInput(issue), message: message + note, span: outerSpan(source, culprit) };
}

export function describeRecord({ keys = [] }: Cell): string {
  if (keys.length === 0) return 'this empty record';
  return `this record with the key${keys.length > 1 ? 's' : ''} ${listOf(keys.map(quote), 'and')}`;
}
