// Stages in a row: each is given the value that the one before it gave.

import type { Product } from '../places/product.js';
import { firstStamp, stampAll, stampOf } from '../places/stamps.js';
import { isSchema, type Schema } from '../schema/schema.js';
import { convert } from '../schema/validate.js';
import { GrammarError } from '../text/errors.js';
import type { StageFunction } from '../transform/contexts.js';
import { isRewrite, type RewriteStage } from '../transform/rewrite-rules.js';
import { isTransform, type RuleSet } from '../transform/rules.js';
import { runSteps, Session, type Steps } from '../transform/session.js';
import { runFunction } from './function-stage.js';
import { runSchema } from './schema-stage.js';

/** The key under which a chain, as `transform.pipe` makes, holds its stages. */
export const STAGES = Symbol.for('sprig-peg.stages');

/** A stage that is not a chain. */
export type SingleStage = RuleSet | RewriteStage | Schema | StageFunction;

export type Stage = SingleStage | { readonly [STAGES]: readonly SingleStage[] };

/** `value`, if it is a stage; otherwise a `GrammarError`. */
export function checkStage(value: unknown): Stage {
  const isRules = isTransform(value) || isRewrite(value) || STAGES in Object(value);
  if (isRules || isSchema(value) || typeof value === 'function') return value as Stage;
  throw new GrammarError('pipe takes a transform, a rewrite, a zod 4 schema, another Standard Schema or a function');
}

/** The same stages, with each chain replaced by its own. */
export const flattenStages = (stages: readonly Stage[]): readonly SingleStage[] =>
  stages.flatMap((stage) => (STAGES in stage ? stage[STAGES] : stage));

/** Runs one stage's steps, then hands over its warnings and reports. */
export function* asStage(steps: Steps<Product>, session: Session): Steps<Product> {
  let product: Product;
  try {
    product = yield* steps;
  } catch (error) {
    throw session.abortStage(error);
  }
  session.endStage();
  return product;
}

function stepsOf(stage: SingleStage, input: Product, session: Session, traced: boolean): Steps<Product> {
  if (isTransform(stage)) return stage.walk(input, session);
  if (isRewrite(stage)) return stage.run(input, session);
  // An ArkType schema is a function too.
  return isSchema(stage) ? runSchema(stage, input, session, traced) : runFunction(stage, input, session);
}

/**
 * Takes `input` through the `stages` from the index `from` on.
 *
 * @param traced whether anything may ask where a part of the last stage's result came from
 */
export function* runStages(
  stages: readonly SingleStage[],
  from: number,
  input: Product,
  session: Session,
  traced: boolean,
): Steps<Product> {
  const firstTransform = stages.findIndex(isTransform);
  let product = input;
  for (let index = from; index < stages.length; index++) {
    session.transformed = firstTransform >= 0 && firstTransform <= index;
    product = yield* asStage(stepsOf(stages[index], product, session, traced || index + 1 < stages.length), session);
  }
  return product;
}

/** Takes a value through `stages`, with the places that it or its parts have from a parse with `spans: true`. */
export function applyStages(stages: readonly SingleStage[], value: unknown, context: unknown): unknown {
  const trail = firstStamp(value)?.branch(stampOf);
  const session = new Session(trail, { context }, convert);
  const spans = stampOf(value) !== undefined;
  const given = trail?.given(value) ?? { value, origin: () => undefined };
  const [first] = stages;
  try {
    // The caller keeps the value, so a transform's result shares nothing with it.
    const copies = isTransform(first);
    session.transformed = copies;
    const input = copies ? runSteps(asStage(first.walk(given, session, 0, true), session)) : given;
    const result = runSteps(runStages(stages, Number(copies), input, session, spans)).value;
    if (spans && trail) stampAll(result, trail);
    return result;
  } finally {
    session.end();
  }
}
