// A stage that is a schema.

import type { Product } from '../places/product.js';
import { Replacement } from '../places/replacement.js';
import { Replacements } from '../places/replacements.js';
import { logCopies } from '../schema/copies.js';
import { routeOf } from '../schema/issue-paths.js';
import { isZodSchema, type Schema } from '../schema/schema.js';
import { convert } from '../schema/validate.js';
import { ValidationError } from '../text/errors.js';
import type { Session, Steps } from '../transform/session.js';

/** @param traced whether anything may ask where a part of the output came from */
export function* runSchema(schema: Schema, given: Product, session: Session, traced: boolean): Steps<Product> {
  let input = given;
  let value: unknown;
  try {
    value = convert(schema, input.value, input.origin, session);
    if (session.awaits) value = yield value as Promise<unknown>;
  } catch (error) {
    const good = session.recovery && session.withoutRefused?.(schema, input, error, session);
    if (!good) throw error;
    input = good;
    try {
      value = convert(schema, input.value, input.origin, session);
      if (session.awaits) value = yield value as Promise<unknown>;
    } catch {
      throw error;
    }
    session.recovery?.last.push(error as ValidationError);
  }
  if (Object.is(value, input.value)) return input;
  if (!traced || !session.trail) return { value, origin: () => undefined };
  const log = new Replacements(session.trail, input);
  return log.product(isZodSchema(schema) ? logCopies(schema, input.value, value, log) : replaceAll(log, input, value));
}

const replaceAll = (log: Replacements, input: Product, value: unknown): Replacement =>
  log.add(new Replacement(input.value, undefined, '', undefined), value, true);

/** The items of a list that the schema has nothing against, if every issue is about some item. */
export function withoutRefused(schema: object, input: Product, error: unknown, session: Session): Product | false {
  if (!(error instanceof ValidationError)) return false;
  const list = input.value;
  const refused = new Set(error.issues.map(({ path }) => path[0]));
  if (!Array.isArray(list) || [...refused].some((key) => typeof key !== 'number')) return false;
  if (isZodSchema(schema) && !routeOf(schema).keepsPaths) return false;
  const log = new Replacements(session.trail, input);
  const good = list.filter((_, index) => !refused.has(index));
  return log.product(replaceAll(log, input, good));
}
