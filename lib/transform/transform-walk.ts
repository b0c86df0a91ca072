// Applies a transform to a value, leaves first, with a stack of its own. A subtree in which no rule fires is shared
// with the input, and only what changes is logged.
import { DONE, FINISHED, SIMPLE, type States } from '../engine/values/states.js';
import { follow } from '../places/origin.js';
import type { Product } from '../places/product.js';
import { Replacement } from '../places/replacement.js';
import { Replacements } from '../places/replacements.js';
import { copyOf, type Fields, isObject, isRecord, setField } from '../text/objects.js';
import { isCheckDepth, refuseCycle } from './cycles.js';
import { FieldReader } from './field-reader.js';
import { DECLINED, fire } from './fire.js';
import { isolator } from './isolator.js';
import { refuseLeftovers } from './leftovers.js';
import { matches } from './match.js';
import type { Site } from './node-context.js';
import type { Rule, RuleSet } from './rules.js';
import type { Session, Steps } from './session.js';

/** An unchanged subtree is remembered once it has this many nodes, so that a shared one is not walked again and again. */
const WORTH_REMEMBERING = 256;

/** A record or list whose parts are being visited. Frames are reused. */
class Frame {
  node!: Fields;
  key!: string | number;
  /** Absent for a list. */
  keys: readonly string[] | undefined;
  /** A record's values, in the order of its keys. What follows them is stale. */
  readonly values: unknown[] = [];
  /** Those that may match it. */
  rules!: readonly Rule[];
  size = 0;
  next = 0;
  /** Where the states of its parts start on the stack. */
  base = 0;
  /** What was finished in it before the walk. */
  given = 0;
  /** The count of visits when it was entered. */
  entered = 0;
  copy: Fields | undefined;
  changes: Replacement | undefined;
}

export class TransformWalk implements Site<Replacement> {
  readonly nodes: Replacements;
  readonly #states: States;
  readonly #reader: FieldReader;
  /**
   * What became of objects, so that one which occurs twice is rewritten once: a replacement or, for a large subtree
   * that stayed as it was, its state. A mere copy is only entered once `#shares` is set, which for a tree is never.
   */
  readonly #done = new Map<unknown, Replacement | number>();
  /**
   * Whether an object may have been met twice. A second visit to a copied object is sure to meet a part of it in
   * `#done` before it makes a copy, unless the copy has no such cause.
   */
  #shares: boolean;
  #deepestChecked = 0;

  /**
   * @param given what is finished in the input already
   * @param copies whether the result is to share no record or list with the input
   */
  constructor(
    private readonly transform: RuleSet,
    private readonly input: Product,
    readonly session: Session,
    private readonly given = 0,
    private readonly copies = false,
  ) {
    this.nodes = new Replacements(session.trail, input);
    this.#states = session.states;
    this.#reader = new FieldReader(transform);
    this.#shares = copies || transform.rulesFor(undefined).length > 0;
  }

  *run(): Steps<Product> {
    const { transform, input, nodes, session } = this;
    const isolate = this.copies ? undefined : isolator(session, input);
    const table = this.#states;
    const done = this.#done;
    const otherRules = transform.rulesFor(undefined);
    const frames: Frame[] = [];
    const states: number[] = [];
    let depth = 0;
    let height = 0;
    let visits = 0;
    // The value that is being visited.
    let original = input.value;
    let key: string | number = '';
    let state = this.given;
    for (;;) {
      let change: Replacement | undefined;
      let frame: Frame | undefined;
      let rules: readonly Rule[] | undefined;
      if (key === CLOSING) {
        frame = frames[--depth];
        ({ key, node: original } = frame);
        state = table.of(frame.keys, states, frame.base, height);
        height = frame.base;
        const earlier = this.#shares && frame.copy ? done.get(original) : undefined;
        if (typeof earlier === 'object') change = this.#again(earlier, frames[depth - 1].node, key);
        else rules = frame.rules;
      } else if (state & FINISHED) state = DONE;
      else if (!isObject(original)) {
        state = SIMPLE;
        rules = otherRules;
      } else if (!Array.isArray(original) && !isRecord(original)) state = DONE;
      else {
        const earlier = done.get(original);
        if (typeof earlier === 'number') state = earlier;
        else if (earlier) {
          if (!this.#shares) this.#enterCopies(frames.slice(0, depth));
          state = earlier.state;
          change = this.#again(earlier, frames[depth - 1].node, key);
        } else {
          frames[depth] ??= new Frame();
          this.#open(frames[depth++], original, key, height, state, visits++);
          if (isCheckDepth(depth)) this.#checkDepth(frames, depth);
          state = OPENED;
        }
      }

      const holder = depth > 0 ? frames[depth - 1] : undefined;
      if (rules) {
        const value = frame?.copy ?? original;
        for (let index = 0; index < rules.length && !change; index++) {
          if (!matches(rules[index], value, state, table)) continue;
          const at = new Replacement(original, holder?.node, key, frame?.changes);
          let result: unknown;
          try {
            result = yield* fire(this, at, rules[index], value, state, isolate);
          } catch (thrown) {
            throw session.blame(thrown, () => nodes.placeAt(at));
          }
          if (result === DECLINED) continue;
          change = nodes.add(at, result, true);
          table.drop(state);
          state = DONE;
        }
        if (!change && frame?.copy) {
          change = nodes.add(new Replacement(original, holder?.node, key, frame.changes), value, false);
        }
        if (change) change.state = state;
        if (frame && (change ? change.remade || this.#shares : visits - frame.entered > WORTH_REMEMBERING)) {
          done.set(original, change ?? state);
          visits = frame.entered;
        }
      }

      if (!holder) return this.#finish(change, state);
      if (state !== OPENED) states[height++] = state;
      if (change) {
        holder.copy ??= copyOf(holder.node);
        setField(holder.copy, key, change.result);
        change.next = holder.changes;
        holder.changes = change;
      }

      // Goes on to the holder's next part, passing over the leaves that no rule can match.
      key = CLOSING;
      while (holder.next < holder.size && key === CLOSING) {
        const index = holder.next++;
        const name = holder.keys ? holder.keys[index] : index;
        original = holder.keys ? holder.values[index] : holder.node[index];
        state = holder.given && table.at(holder.given, name);
        if (state || isObject(original) || otherRules.length > 0) key = name;
        else states[height++] = SIMPLE;
      }
    }
  }

  #open(frame: Frame, node: Fields, key: string | number, base: number, given: number, entered: number): void {
    frame.node = node;
    frame.key = key;
    if (Array.isArray(node)) {
      frame.keys = undefined;
      frame.rules = this.transform.rulesFor(undefined);
      frame.size = node.length;
    } else {
      const { keys, rules } = this.#reader.read(node, frame.values);
      frame.keys = keys;
      frame.rules = rules;
      frame.size = keys.length;
    }
    frame.next = 0;
    frame.base = base;
    frame.given = given;
    frame.entered = entered;
    frame.copy = this.copies ? copyOf(node) : undefined;
    frame.changes = undefined;
  }

  /** The same change, for another occurrence of its original. */
  #again({ original, changes, result, remade, state }: Replacement, holder: Fields, key: string | number): Replacement {
    return this.nodes.add(Object.assign(new Replacement(original, holder, key, changes), { state }), result, remade);
  }

  /** Enters in `#done` every copy made so far, all of which lie under the `open` frames. */
  #enterCopies(open: readonly Frame[]): void {
    this.#shares = true;
    const pending = open.map(({ changes }) => changes);
    while (pending.length > 0) {
      const change = pending.pop();
      if (!change) continue;
      this.#done.set(change.original, change);
      pending.push(change.next, change.changes);
    }
  }

  #checkDepth(frames: readonly Frame[], depth: number): void {
    if (depth <= this.#deepestChecked) return;
    this.#deepestChecked = depth;
    refuseCycle(frames.slice(0, depth), 'a transform', ({ node }) => this.session.trail?.lookUp(node)?.place);
  }

  #finish(change: Replacement | undefined, state: number): Product {
    const { transform, input } = this;
    const product = change ? this.nodes.product(change) : input;
    if (transform.strict) {
      refuseLeftovers(transform, product.value, state, this.#states, (path) => follow(input.origin(), path)?.place);
    }
    return product;
  }
}

/** In place of a key: the innermost frame has no more parts. */
const CLOSING = -1;
/** In place of a state: the value has been given a frame, and has no state until that is closed. */
const OPENED = -1;
