// Runs a schema once, and turns its refusal into a Sprig error.
import type * as core from 'zod/v4/core';
import { partOf } from '../places/members.js';
import type { Origin } from '../places/origin.js';
import { GrammarError, ValidationError } from '../text/errors.js';
import { isObject, isPromise } from '../text/objects.js';
import type { Convert, Session } from '../transform/session.js';
import { needsDetails } from './issue-paths.js';
import { isZodSchema, type StandardSchema } from './schema.js';
import { keysOf, placeStandardIssues, type StandardIssue } from './standard-issues.js';
import { DETAILS, placeZodIssue } from './zod-issues.js';

/** What a Standard Schema's `validate` gives. */
interface Outcome {
  readonly value?: unknown;
  readonly issues?: readonly StandardIssue[] | undefined;
}

interface ZodResult {
  readonly success: boolean;
  readonly data?: unknown;
  readonly error?: { readonly issues: readonly StandardIssue[] };
}

interface Zod {
  safeParse(value: unknown, options: unknown): ZodResult;
  safeParseAsync(value: unknown, options: unknown): Promise<ZodResult>;
}

const mustAwait = (why: string, cause?: unknown): GrammarError =>
  new GrammarError(`${why}, which only parseAsync and safeParseAsync await`, { cause });

/** Reading `error` is what runs the user's error maps, which may throw. */
const fromZod = (result: ZodResult): Outcome =>
  result.success ? { value: result.data } : { issues: result.error?.issues };

function call(schema: object, value: unknown, awaits: boolean): Outcome | PromiseLike<Outcome> {
  const isZod4 = isZodSchema(schema);
  // The `validate` of zod 3 answers any throw by running again, and giving a promise.
  if (!isZod4 && !('_parseSync' in schema)) return (schema as StandardSchema)['~standard'].validate(value) as Outcome;
  const zod = schema as unknown as Zod;
  const options = isZod4 && needsDetails(schema) ? DETAILS : undefined;
  return awaits ? zod.safeParseAsync(value, options).then(fromZod) : fromZod(zod.safeParse(value, options));
}

/**
 * Whether zod threw because it met a promise. Its plain code says so. The code that it generates for an object trips
 * over the promise instead, and is told from a user's callback by the top frame being evaluated code.
 */
function metPromise(thrown: unknown): boolean {
  const { name, message = '', stack = '' } = Object(thrown) as Partial<Error>;
  if (/(?:Promise|encountered) during synchronous parse|^Synchronous parse encountered promise/.test(message))
    return true;
  if (name !== 'TypeError' || !/\blength\b|issues is undefined/.test(message)) return false;
  const frame = stack.split('\n').find((line) => /^\s+at |@/.test(line)) ?? '';
  return /eval at |> Function:|^anonymous@$|^@$/.test(frame);
}

/** Whether a promise stands on the way to what an issue is about. */
function leadsToPromise(root: unknown, issue: StandardIssue): boolean {
  let value = root;
  for (const key of keysOf(issue)) if (!isPromise(value)) value = partOf(value, key);
  return isPromise(value);
}

function outputOf(
  outcome: Outcome,
  schema: object,
  value: unknown,
  origin: () => Origin | undefined,
  session: Session,
): unknown {
  const found = outcome.issues;
  if (!found) return outcome.value;
  const issues = found.length > 0 ? Array.from(found) : [{ message: 'Invalid input' }];
  if (!session.awaits && isObject(value) && issues.some((issue) => leadsToPromise(value, issue))) {
    throw mustAwait('a schema refused a promise');
  }
  const { trail, transformed } = session;
  const root = origin();
  const placed = isZodSchema(schema)
    ? issues.map((issue) => placeZodIssue(issue as core.$ZodIssue, schema, root, trail, transformed))
    : placeStandardIssues(issues, schema, value, root, trail, transformed);
  throw session.own(new ValidationError(placed, trail?.match.source));
}

/** Gives the schema's output, or a promise of it if the session awaits. `origin` is called only on failure. */
export const convert: Convert = (schema, value, origin, session) => {
  const failed = (thrown: unknown): never => {
    if (!session.awaits && metPromise(thrown)) throw mustAwait('a schema is async', thrown);
    throw session.blame(thrown, () => origin()?.place, 'a schema to check');
  };
  if (session.awaits) {
    const pending = new Promise<Outcome>((resolve) => resolve(call(schema, value, true)));
    return pending.then((outcome) => outputOf(outcome, schema, value, origin, session), failed);
  }
  let outcome: Outcome | PromiseLike<Outcome>;
  try {
    outcome = call(schema, value, false);
  } catch (thrown) {
    return failed(thrown);
  }
  if (!isPromise(outcome)) return outputOf(outcome, schema, value, origin, session);
  // Nobody will await it, and a rejection must not end the process.
  outcome.then(undefined, () => undefined);
  throw mustAwait('a schema is async');
};
