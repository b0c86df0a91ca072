// Runs a `rewrite` over an AST with a stack of its own. Only the nodes above a replacement are copied, so an untouched
// subtree comes back as the same object.
import { DONE } from '../engine/values/states.js';
import type { Product } from '../places/product.js';
import { Replacement } from '../places/replacement.js';
import { Replacements } from '../places/replacements.js';
import { copyOf, type Fields, hasFields, isObject, isPromise, setField } from '../text/objects.js';
import { isCheckDepth, refuseCycle } from './cycles.js';
import { fits } from './match.js';
import type { Site } from './node-context.js';
import { EnteringContext, LeavingContext, type VisitContext } from './pass-context.js';
import type { PassRule, TaggedRules } from './rewrite-rules.js';
import type { Session, Steps } from './session.js';

/** What `rewrite` has been given. */
export interface Pass {
  readonly rules: TaggedRules;
  readonly enters: TaggedRules;
  readonly leaves: TaggedRules;
  readonly scope: ((context: unknown) => unknown) | undefined;
}

/** A node or list whose children are being visited. Frames are reused. */
class Frame {
  node!: Fields;
  key!: string | number;
  /** Its children that are objects stand on the stack from `base` up to `end`. */
  base = 0;
  end = 0;
  next = 0;
  /** `ctx.scope` and `ctx.parent` for its children. */
  scope: unknown;
  parent: unknown;
  /** Of a list, `ctx.key` for its items. */
  listKey: string | undefined;
  copy: Fields | undefined;
  changes: Replacement | undefined;
  /** By index, what stands in place of the items that became several nodes or none. */
  spliced: Map<unknown, readonly unknown[]> | undefined;
}

/** The `ctx` of the handler that ran, if one did. */
type Fired = VisitContext | undefined;

const replaces = (ctx: Fired): boolean => ctx !== undefined && (ctx.items !== undefined || ctx.result !== undefined);

/** `ctx.key` for the child under `key`. */
const keyIn = (holder: Frame, key: string | number): string | undefined =>
  typeof key === 'number' || !holder.node ? holder.listKey : key;

export class RewriteWalk implements Site<Replacement> {
  readonly nodes: Replacements;
  #deepestChecked = 0;

  constructor(
    private readonly pass: Pass,
    private readonly input: Product,
    readonly session: Session,
  ) {
    this.nodes = new Replacements(session.trail, input);
  }

  *run(): Steps<Product> {
    const { input, nodes } = this;
    const { rules, enters, leaves } = this.pass;
    const { awaits } = this.session;
    const [hasEnters, hasLeaves] = [enters.all.length > 0, leaves.all.length > 0];
    const keys: (string | number)[] = [''];
    const children: unknown[] = [input.value];
    const top = Object.assign(new Frame(), { end: Number(isObject(input.value)), scope: yield* this.#firstScope() });
    const frames = [top];
    for (let depth = 0, frame = top; ; ) {
      if (frame.next < frame.end) {
        const holder = frame;
        const key = keys[holder.next];
        const node = children[holder.next++] as Fields;
        const isList = Array.isArray(node);
        if (!isList && Object.getPrototypeOf(node) !== Object.prototype && !hasFields(node)) continue;
        frames[++depth] ??= new Frame();
        frame = frames[depth];
        frame.node = node;
        frame.key = key;
        frame.copy = frame.changes = frame.spliced = undefined;
        let entered =
          isList || !hasEnters ? undefined : this.#fire(enters, node, EnteringContext, frame, holder, holder.scope);
        if (awaits && entered instanceof Promise) entered = (yield entered) as Fired;
        const ctx = entered as Fired;
        frame.next = frame.base = holder.end;
        frame.end = ctx?.skips ? frame.base : pushChildren(node, keys, children, frame.base);
        frame.scope = ctx?.result === undefined ? holder.scope : ctx.result;
        frame.parent = isList ? holder.parent : node;
        frame.listKey = isList ? keyIn(holder, key) : undefined;
        if (isCheckDepth(depth)) this.#checkDepth(frames, depth);
        continue;
      }
      if (depth === 0) return top.changes ? nodes.product(top.changes) : input;

      const own = frame;
      const { node, copy, spliced } = own;
      frame = frames[--depth];
      const value = spliced ? withSplices(copy ?? node, spliced) : (copy ?? node);
      let left: Fired | Promise<Fired>;
      if (!Array.isArray(node)) {
        if (hasLeaves) left = this.#fire(leaves, value, LeavingContext, own, frame, own.scope);
        if (awaits && left instanceof Promise) left = (yield left) as Fired;
        if (!replaces(left as Fired)) {
          left = this.#fire(rules, value, LeavingContext, own, frame, frame.scope);
          if (awaits && left instanceof Promise) left = (yield left) as Fired;
        }
      }
      if (value !== node || replaces(left as Fired)) this.#replace(own, frame, value, left as Fired);
    }
  }

  /** Puts in `holder` what the node of `frame` has become: what its handler gave, or else `value`. */
  #replace({ node, key, changes }: Frame, holder: Frame, value: Fields, ctx: Fired): void {
    const { nodes } = this;
    if (ctx?.items) {
      for (const item of ctx.items) {
        if (item !== node) nodes.add(new Replacement(node, holder.node, key, changes), item, item !== value);
      }
      holder.spliced ??= new Map();
      holder.spliced.set(key, ctx.items);
      return;
    }
    const result = ctx?.result === undefined ? value : ctx.result;
    if (result === node) return;
    const at = nodes.add(ctx?.at ?? new Replacement(node, holder.node, key, changes), result, result !== value);
    at.next = holder.changes;
    holder.changes = at;
    if (!holder.node) return;
    holder.copy ??= copyOf(holder.node);
    setField(holder.copy, key, result);
  }

  *#firstScope(): Steps<unknown> {
    const { session, pass, input } = this;
    try {
      const scope = pass.scope?.(session.context);
      return session.awaits && isPromise(scope) ? yield scope : scope;
    } catch (thrown) {
      throw session.blame(thrown, () => input.origin()?.place);
    }
  }

  /**
   * Runs the handler of the first rule that fits `value` and whose `when` holds. If the session awaits, it gives a
   * promise where there may be something to wait for.
   */
  #fire(
    tagged: TaggedRules,
    value: Fields,
    Context: typeof VisitContext,
    frame: Frame,
    holder: Frame,
    scope: unknown,
  ): Fired | Promise<Fired> {
    const rules = tagged.for(value);
    const { session } = this;
    for (let index = 0; index < rules.length; index++) {
      const { pattern, when, handler } = rules[index];
      if (!fits(pattern, value, DONE, session.states)) continue;
      const at = new Replacement(frame.node, holder.node, frame.key, frame.changes);
      const ctx = new Context(this, at, value, scope, holder.parent, keyIn(holder, frame.key));
      if (when && session.awaits) return this.#fireAsync(rules.slice(index), value, ctx);
      try {
        if (when && !when(value, ctx)) continue;
        ctx.result = handler(value, ctx);
        return session.awaits && isPromise(ctx.result) ? this.#settled(ctx) : ctx;
      } catch (thrown) {
        throw this.#blame(thrown, ctx);
      }
    }
    return undefined;
  }

  async #fireAsync(rules: readonly PassRule[], value: Fields, ctx: VisitContext): Promise<Fired> {
    const { session } = this;
    try {
      for (const { pattern, when, handler } of rules) {
        if (!fits(pattern, value, DONE, session.states) || (when && !(await when(value, ctx)))) continue;
        ctx.result = handler(value, ctx);
        return this.#settled(ctx);
      }
      return undefined;
    } catch (thrown) {
      throw this.#blame(thrown, ctx);
    }
  }

  async #settled(ctx: VisitContext): Promise<Fired> {
    try {
      ctx.result = await ctx.result;
      return ctx;
    } catch (thrown) {
      throw this.#blame(thrown, ctx);
    }
  }

  #blame(thrown: unknown, { at }: VisitContext): unknown {
    return this.session.blame(thrown, () => this.nodes.placeAt(at));
  }

  #checkDepth(frames: readonly Frame[], depth: number): void {
    if (depth <= this.#deepestChecked) return;
    this.#deepestChecked = depth;
    refuseCycle(frames.slice(1, depth + 1), 'a rewrite', ({ node }) => this.session.trail?.lookUp(node)?.place);
  }
}

/** Puts the children of `node` that are objects on the stack, and gives its new height. */
function pushChildren(node: Fields, keys: (string | number)[], children: unknown[], base: number): number {
  let height = base;
  if (Array.isArray(node)) {
    for (let index = 0; index < node.length; index++) {
      if (typeof node[index] !== 'object' || node[index] === null) continue;
      keys[height] = index;
      children[height++] = node[index];
    }
    return height;
  }
  // V8 reads a field far more quickly inside `for...in` than by a key from `Object.keys`.
  for (const key in node) {
    const child = node[key];
    // biome-ignore lint/suspicious/noPrototypeBuiltins: in `for...in` V8 answers this call for nothing, unlike `Object.hasOwn`
    if (typeof child !== 'object' || child === null || !Object.prototype.hasOwnProperty.call(node, key)) continue;
    keys[height] = key;
    children[height++] = child;
  }
  return height;
}

const withSplices = (list: Fields, spliced: ReadonlyMap<unknown, readonly unknown[]>): Fields =>
  (list as unknown as unknown[]).flatMap((item, index) => spliced.get(index) ?? [item]) as unknown as Fields;
