// Finds the text that each of zod's issues is about.
import type * as core from 'zod/v4/core';
import { ABSENT, hasParts, partOf } from '../places/members.js';
import type { Origin } from '../places/origin.js';
import { outerSpanAt } from '../places/place.js';
import type { Tracer } from '../places/trail.js';
import { describeIssue, type ValidationIssue } from '../text/errors.js';
import { routeOf } from './issue-paths.js';
import { leftoverNote, type Reached, reach } from './refusal.js';

/** By the `errors` of a union's issue that its schema did not word, the message that zod's locale has for it. */
const stockMessages = /* @__PURE__ */ new WeakMap<object, string>();

/** Where zod keeps what `z.config` was given. Its early versions do not, and then English is taken for the locale. */
type WithConfig = {
  __zod_globalConfig?: { localeError?: (issue: object) => string | { message: string } | undefined };
};

/** Options for `safeParse`. zod asks a parse's `error` after the schema's own, and before the global `customError`. */
export const DETAILS = {
  reportInput: true,
  error(issue: { code?: string; errors?: unknown }): undefined {
    if (issue.code !== 'invalid_union' || !Array.isArray(issue.errors)) return;
    const stock = (globalThis as WithConfig).__zod_globalConfig?.localeError?.(issue) ?? 'Invalid input';
    stockMessages.set(issue.errors, typeof stock === 'string' ? stock : stock.message);
  },
};

/** Of a union's options, the only one whose type fits `value` or, of several, the only one whose tag and keys do. */
function meantOption(options: core.$ZodIssue[][], value: unknown): core.$ZodIssue[] | undefined {
  const isForeign = ({ path, code }: core.$ZodIssue): boolean =>
    path.length === 0 && (code === 'invalid_type' || code === 'invalid_value');
  const isMistagged = (issue: core.$ZodIssue): boolean =>
    issue.path.length === 1 &&
    (partOf(value, issue.path[0]) === ABSENT || (issue.code === 'invalid_value' && issue.values.length === 1));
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

/** A union's own message says little, so its issue takes the words and the place of the option that was meant. */
export function placeZodIssue(
  issue: core.$ZodIssue,
  schema: object,
  root: Origin | undefined,
  trail: Tracer | undefined,
  transformed: boolean,
): ValidationIssue {
  let route = routeOf(schema);
  let found: Reached = { origin: root, lost: false };
  let inner = issue;
  const path: PropertyKey[] = [];
  for (let next: core.$ZodIssue | undefined = issue; next; ) {
    inner = next;
    // A callback's issue may have any code, but its input is the whole value that the callback was given.
    const isOfCallback = inner.code === 'custom' || hasParts(inner.input);
    const trusted = inner.path.map((key) => {
      const keepsPaths = route.keepsPaths && (route.keepsCallbackPaths || !isOfCallback);
      route = route.part(key);
      return keepsPaths;
    });
    if (inner.path.length > 0) found = reach(found.origin, inner.path, inner.input, (step) => trusted[step], trail);
    if (inner !== issue) path.push(...inner.path);
    const options: core.$ZodIssue[][] | undefined =
      inner.code === 'invalid_union' && !found.lost ? inner.errors : undefined;
    next = options && meantOption(options, inner.input ?? found.origin?.value)?.[0];
  }

  const { origin, holder, lost } = found;
  const key = inner.path.at(-1);
  // An issue about a Map's key has the same path as one about its value.
  const ofMapKey = holder?.value instanceof Map && inner.input === key && inner.input !== origin?.value;
  const stray = inner.code === 'unrecognized_keys' && !lost ? inner.keys?.[0] : undefined;
  const strayPlace = stray === undefined ? undefined : (origin?.keyPlace(stray) ?? origin?.part(stray)?.place);
  const keyPlace = inner.code === 'invalid_key' || ofMapKey ? holder?.keyPlace(key) : undefined;
  const explains =
    inner !== issue && issue.code === 'invalid_union' && stockMessages.get(issue.errors) === issue.message;
  const message = explains ? describeIssue({ path, message: inner.message }) : issue.message;
  return {
    ...withoutInput(issue),
    message: message + (transformed ? leftoverNote(origin) : ''),
    span: outerSpanAt(strayPlace ?? keyPlace ?? origin?.place),
  };
}
