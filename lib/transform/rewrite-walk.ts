// Runs a `rewrite` over an AST with a stack of its own. Only the nodes above a replacement are copied, so an untouched
// subtree comes back as the same object.
import { DONE } from '../engine/values/states.js';
import { outerSpanAt } from '../places/place.js';
import { Replacement, Replacements } from '../places/replacements.js';
import type { Product } from '../places/trail.js';
import { GrammarError } from '../text/errors.js';
import { copyOf, type Fields, hasFields, isObject, isPromise, setField } from '../text/objects.js';
import type { PassContext } from './contexts.js';
import { isCheckDepth, refuseCycle } from './cycles.js';
import { fits } from './match.js';
import { NodeContext, type Site, spanOfObject } from './node-context.js';
import type { PassRule, TaggedRules } from './rewrite-rules.js';
import type { Session, Steps } from './session.js';

/** What `rewrite` has been given. */
export interface Pass {
  readonly rules: TaggedRules;
  readonly enters: TaggedRules;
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
  copy: Fields | undefined;
  changes: Replacement | undefined;
  removed: Set<unknown> | undefined;
}

class VisitContext extends NodeContext<Replacement> implements PassContext {
  /** Whether the handler called `skip` or `remove`. */
  flagged = false;

  constructor(
    site: Site<Replacement>,
    at: Replacement,
    readonly scope: unknown,
    readonly parent: unknown,
  ) {
    super(site, at);
  }

  get spanOf(): PassContext['spanOf'] {
    const { session, nodes } = this.site;
    return (first, key) =>
      isObject(first) ? spanOfObject(session)(first, key) : outerSpanAt(nodes.inputsAt(this.at)?.placeOf(first));
  }
}

class EnteringContext extends VisitContext {
  get skip(): () => void {
    return () => {
      this.flagged = true;
    };
  }
}

class LeavingContext extends VisitContext {
  get remove(): () => void {
    return () => {
      if (!Array.isArray(this.at.holder)) {
        throw new GrammarError('remove takes a node out of its list, but this one is in none; return a replacement');
      }
      this.flagged = true;
    };
  }
}

/** What a handler did, once a rule has fired. */
interface Outcome {
  readonly at: Replacement;
  readonly result: unknown;
  readonly flagged: boolean;
}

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
    const { rules, enters } = this.pass;
    const hasEnters = enters.all.length > 0;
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
        const first = hasEnters && !isList ? this.#firstFitting(enters.for(node), node, 0) : -1;
        const entered =
          first < 0 ? undefined : yield* this.#fire(enters.for(node), first, EnteringContext, node, holder, key);
        frames[++depth] ??= new Frame();
        frame = frames[depth];
        frame.node = node;
        frame.key = key;
        frame.next = frame.base = holder.end;
        frame.end = entered?.flagged ? frame.base : pushChildren(node, keys, children, frame.base);
        frame.scope = entered?.result === undefined ? holder.scope : entered.result;
        frame.parent = isList ? holder.parent : node;
        frame.copy = frame.changes = frame.removed = undefined;
        if (isCheckDepth(depth)) this.#checkDepth(frames, depth);
        continue;
      }
      if (depth === 0) return top.changes ? nodes.product(top.changes) : input;

      const { node, key, copy, changes, removed } = frame;
      frame = frames[--depth];
      const value = removed ? without(copy ?? node, removed) : (copy ?? node);
      const first = Array.isArray(node) ? -1 : this.#firstFitting(rules.for(value), value, 0);
      if (first < 0 && value === node) continue;
      const outcome =
        first < 0
          ? undefined
          : yield* this.#fire(rules.for(value), first, LeavingContext, value, frame, key, node, changes);
      const result = outcome?.result === undefined ? value : outcome.result;
      if (outcome?.flagged) {
        frame.removed ??= new Set();
        frame.removed.add(key);
      } else if (result !== node) {
        const at = outcome?.at ?? new Replacement(node, frame.node, key, changes);
        nodes.add(at, result, result !== value);
        at.next = frame.changes;
        frame.changes = at;
        if (depth === 0) continue;
        frame.copy ??= copyOf(frame.node);
        setField(frame.copy, key, result);
      }
    }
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

  /** The index of the first of `rules`, from `start` on, whose pattern fits; or -1. */
  #firstFitting(rules: readonly PassRule[], node: Fields, start: number): number {
    for (let index = start; index < rules.length; index++) {
      if (fits(rules[index].pattern, node, DONE, this.session.states)) return index;
    }
    return -1;
  }

  /** Runs the handler of the first rule, from `first` on, that fits and whose `when` holds. */
  *#fire(
    rules: readonly PassRule[],
    first: number,
    Context: typeof VisitContext,
    value: Fields,
    holder: Frame,
    key: string | number,
    original = value,
    changes?: Replacement,
  ): Steps<Outcome | undefined> {
    const { session } = this;
    const at = new Replacement(original, holder.node, key, changes);
    try {
      for (let index = first; index >= 0; index = this.#firstFitting(rules, value, index + 1)) {
        const { when, handler } = rules[index];
        const ctx = new Context(this, at, holder.scope, holder.parent);
        const holds = !when || when(value, ctx);
        if (!(session.awaits && isPromise(holds) ? yield holds : holds)) continue;
        const returned = handler(value, ctx);
        return { at, result: session.awaits && isPromise(returned) ? yield returned : returned, flagged: ctx.flagged };
      }
      return undefined;
    } catch (thrown) {
      throw session.blame(thrown, () => this.nodes.placeAt(at));
    }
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

const without = (list: Fields, indexes: Set<unknown>): Fields =>
  (list as unknown as unknown[]).filter((_, index) => !indexes.has(index)) as unknown as Fields;
