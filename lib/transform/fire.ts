// Runs the user's code of a transform's rule whose pattern has matched: its schemas, its `when` and its handler.
import { isPromise, setField } from '../text/objects.js';
import { Bindings, type Slot } from './bindings.js';
import { RuleContext, type Site } from './node-context.js';
import type { Rule } from './rules.js';
import type { Steps } from './session.js';

/** In place of a handler's result: the rule's `when` did not hold. */
export const DECLINED: unique symbol = Symbol();

/** @param prepare is called with each slot, once the handler is sure to run */
export function* fire<At>(
  site: Site<At>,
  at: At,
  rule: Rule,
  value: unknown,
  state: number,
  prepare?: (slot: Slot) => void,
): Steps<unknown> {
  const { awaits } = site.session;
  const { when, handler } = rule;
  const bindings = new Bindings(site, at, rule, value, state);
  const { values, slots } = bindings;
  const ctx = new RuleContext(site, at, rule, bindings.fallbacks);
  for (const slot of slots) {
    if (!slot.schema) continue;
    const output = bindings.convert(slot);
    setField(slot.holder, slot.name, awaits ? yield output as Promise<unknown> : output);
  }
  const holds = !when || when(values, ctx);
  if (!(awaits && isPromise(holds) ? yield holds : holds)) return DECLINED;
  if (prepare) for (const slot of slots) prepare(slot);
  const result = handler(values, ctx);
  return awaits && isPromise(result) ? yield result : result;
}
