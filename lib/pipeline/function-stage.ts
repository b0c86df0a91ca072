// A stage that is a function of the whole value.
import type { Product } from '../places/product.js';
import { Replacement } from '../places/replacement.js';
import { Replacements } from '../places/replacements.js';
import { isPromise } from '../text/objects.js';
import type { StageContext, StageFunction } from '../transform/contexts.js';
import { NodeContext, type Site, spanOfObject } from '../transform/node-context.js';
import type { Recovery, Session, Steps } from '../transform/session.js';

/** The key under which a function stage's `ctx` shows the playground what earlier stages have reported. */
export const RECOVERY: unique symbol = Symbol.for('sprig-peg.recovery');

class FunctionContext extends NodeContext<Replacement> implements StageContext {
  get spanOf(): StageContext['spanOf'] {
    return spanOfObject(this.site.session);
  }
}

/** A function stage's `ctx` may be spread, so what is cheap to make is an own property. The rest is inherited. */
class SpreadableContext implements StageContext {
  readonly #lazy: FunctionContext;
  readonly #session: Session;
  readonly context: unknown;
  readonly spanOf: StageContext['spanOf'];
  readonly fail: StageContext['fail'];
  readonly report: StageContext['report'];
  readonly warn: StageContext['warn'];
  readonly locate: StageContext['locate'];
  readonly declare: StageContext['declare'];
  readonly refer: StageContext['refer'];

  constructor(site: Site<Replacement>, at: Replacement) {
    const lazy = new FunctionContext(site, at);
    this.#lazy = lazy;
    this.#session = site.session;
    this.context = lazy.context;
    this.spanOf = lazy.spanOf;
    this.fail = lazy.fail;
    this.report = lazy.report;
    this.warn = lazy.warn;
    this.locate = lazy.locate;
    this.declare = lazy.declare;
    this.refer = lazy.refer;
  }

  get [RECOVERY](): Recovery | undefined {
    return this.#session.recovery;
  }

  get span(): StageContext['span'] {
    return this.#lazy.span;
  }

  get text(): StageContext['text'] {
    return this.#lazy.text;
  }

  get input(): StageContext['input'] {
    return this.#lazy.input;
  }

  get comments(): StageContext['comments'] {
    return this.#lazy.comments;
  }
}

export function* runFunction(stage: StageFunction, input: Product, session: Session): Steps<Product> {
  const nodes = new Replacements(session.trail, input);
  const at = new Replacement(input.value, undefined, '', undefined);
  const returned = session.trail?.calling?.(input);
  let result: unknown;
  try {
    result = stage(input.value, new SpreadableContext({ session, nodes }, at));
    if (session.awaits && isPromise(result)) result = yield result;
  } catch (thrown) {
    throw session.blame(thrown, () => nodes.placeAt(at));
  }
  returned?.(result);
  return Object.is(result, input.value) ? input : nodes.product(nodes.add(at, result, true));
}
