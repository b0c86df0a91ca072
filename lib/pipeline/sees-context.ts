// Tells which stages can never get hold of a `ctx`. A `ctx` may be kept, and reads the tape when it is asked, so for any
// other stage the tape has to be copied before the run's buffers go to the next parse.
import { isSchema } from '../schema/schema.js';
import { isRewrite, type PassRule } from '../transform/rewrite-rules.js';
import { isTransform, type Rule } from '../transform/rules.js';
import type { SingleStage } from './stages.js';

/** An arrow function, which has no `arguments`, with at most one parameter: a name or a flat destructuring. */
const UNARY_ARROW = /^(?:[\w$]+|\(\s*(?:[\w$]*|\{[\w$\s,:]*\})\s*\))\s*=>/;

/** Whether a function may read a second argument. A "no" is certain. */
const isBinary = (callback: unknown): boolean =>
  callback !== undefined && !UNARY_ARROW.test(Function.prototype.toString.call(callback));

export const ruleSeesContext = ({ handler, when }: Rule | PassRule): boolean => isBinary(handler) || isBinary(when);

/** The user's functions that a stage may call with a `ctx`. */
export function callbacksOf(stage: SingleStage): unknown[] {
  const rules = isTransform(stage) ? stage.rules : isRewrite(stage) && stage.allRules;
  if (rules) return rules.flatMap(({ handler, when }) => [handler, when]);
  return isSchema(stage) ? [] : [stage];
}

/** A "no" is certain. */
export const seesContext = (stage: SingleStage): boolean => callbacksOf(stage).some(isBinary);
