// Finds the text that each of zod's issues is about.
import type { core } from 'zod';
import type { Defined } from '../schema/definitions.js';
import type { Cell } from '../text/cell.js';
import { describeIssue, type ValidationIssue } from '../text/errors.js';
import { listOf, quote } from '../text/quote.js';
import type { Source } from '../text/source.js';
import { outerSpan } from '../text/spans.js';
import { placed, type TracedCell, tracedKid } from './cells.js';
import { pathInInput } from './moved-items.js';

/** Where a value that a schema refused came from. */
export interface Whereabouts {
  /** Placed cells that have the value's own shape. */
  cell: TracedCell;
  source: Source | undefined;
  /** Whether a transform has had the chance to match the grammar's records. */
  transformed: boolean;
}

function follow(from: TracedCell, key: PropertyKey): TracedCell | undefined {
  const kid = tracedKid(from, key);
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

/** zod is asked for the inputs only to place the issues. An error must not keep them alive. */
function withoutInput({ input: _, ...rest }: core.$ZodIssue): core.$ZodIssue {
  const issue = rest as core.$ZodIssue;
  if (issue.code === 'invalid_union' && issue.errors) {
    return { ...issue, errors: issue.errors.map((option) => option.map(withoutInput)) } as core.$ZodIssue;
  }
  const nests = issue.code === 'invalid_key' || issue.code === 'invalid_element';
  return nests && issue.issues ? { ...issue, issues: issue.issues.map(withoutInput) } : issue;
}

/** A union's issue says only "Invalid input", so it takes the words and the place of the option that was meant. */
export function placeIssue(
  issue: core.$ZodIssue,
  schema: Defined,
  { cell: root, source, transformed }: Whereabouts,
): ValidationIssue {
  let cell = root;
  let inMap = false;
  let inner = issue;
  let lost = false;
  const path: PropertyKey[] = [];
  for (let next: core.$ZodIssue | undefined = issue; next; ) {
    inner = next;
    for (const key of inner === issue ? pathInInput(schema, issue, root) : inner.path) {
      const kid: TracedCell | undefined = lost ? undefined : follow(cell, key);
      lost = !kid;
      inMap = cell.value instanceof Map;
      cell = kid ?? cell;
      if (inner !== issue) path.push(key);
    }
    next = inner.code === 'invalid_union' && !lost ? meantOption(inner.errors ?? [], cell)?.[0] : undefined;
  }
  const stray = inner.code === 'unrecognized_keys' ? follow(cell, inner.keys?.[0]) : undefined;
  // An issue about a Map's key has the same path as one about its value.
  const ofKey =
    inner.code === 'invalid_key' || (inMap && inner.input === inner.path.at(-1) && inner.input !== cell.value);
  const culprit = stray?.keyCell ?? stray ?? (ofKey ? cell.keyCell : undefined) ?? cell;
  const explains = inner !== issue && issue.message === 'Invalid input';
  const message = explains ? describeIssue({ path, message: inner.message }) : issue.message;
  const note = transformed && cell.keys && !cell.made ? ` (no rule matched ${describeRecord(cell)})` : '';
  return { ...withoutInput(issue), message: message + note, span: outerSpan(source, culprit) };
}

export function describeRecord({ keys = [] }: Cell): string {
  if (keys.length === 0) return 'this empty record';
  return `this record with the key${keys.length > 1 ? 's' : ''} ${listOf(keys.map(quote), 'and')}`;
}
