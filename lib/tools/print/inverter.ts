// Runs the tree rules backwards: finds the ways through the grammar from a slot that yield a given value. It is a
// depth-first search on a stack of its own, and does not look inside the value's fields or items.
import type { Facts } from '../../atoms/analysis/facts.js';
import { isSpace } from '../../atoms/analysis/spaces.js';
import * as sorts from '../../atoms/analysis/yields.js';
import { maskOf, NONE } from '../../atoms/mask.js';
import type { ActsAsBody, Control, Leaf, NodeOf } from '../../atoms/node.js';
import type { GrammarIndex } from './grammar-index.js';
import { inKeyOrder } from './key-order.js';
import type { LowerBounds } from './lower-bounds.js';
import { fieldsOfOperation } from './operator-brackets.js';
import { type Goal, type InverterState, type Recursion, type Share, stepsOf } from './search-state.js';
import { takeText } from './take-text.js';
import { ALONE, hole, Step, type Surroundings, type Template, type ValueSlot } from './template.js';

const { EMPTY_RECORD, FINISHED, LIST, NO_LIST, NO_RECORD, NOTHING, RECORD, TEXT } = sorts;

/** The outline of the value to write. */
export interface ValueOutline {
  sort: typeof RECORD | typeof LIST | typeof TEXT | typeof NOTHING;
  /** How many keys, items or characters it has. A text that is not given counts as one piece. */
  size: number;
  keys?: readonly string[];
  text?: string;
  /** The order of keys that an `anyOrder` should follow. If left out, it follows the grammar's. */
  order?: readonly string[];
  /** Whether the value under a hole's key may fit its slot. If left out, all do. */
  admits?: (hole: Step) => boolean;
}

const STEPS = 4000;
const STEPS_FOR_EACH_PART = 200;

export class Inverter {
  /** The slots that holes were tried in. */
  readonly slots = new Set<ValueSlot>();
  readonly #pending: InverterState[] = [];
  /** The choices that were open when a template was found for a text, the earliest first. */
  readonly #postponed: InverterState[] = [];
  readonly #least: LowerBounds | undefined;
  /** The sorts that add to the value, and those that can stand beside it and add nothing. */
  readonly #adding: number;
  readonly #neutral: number;
  #stepsLeft: number;

  constructor(
    private readonly grammar: GrammarIndex,
    private readonly slot: ValueSlot,
    private readonly target: ValueOutline,
  ) {
    const { sort, size } = target;
    this.#least = sort === NOTHING ? undefined : grammar.least(sort);
    this.#adding = (sort === LIST ? LIST | RECORD : sort) | FINISHED;
    this.#neutral = sort === TEXT ? NOTHING : TEXT | NOTHING | EMPTY_RECORD | NO_RECORD | (sort === LIST ? NO_LIST : 0);
    this.#stepsLeft = STEPS + STEPS_FOR_EACH_PART * size + 10 * grammar.analysis.all.length;
    const goal = this.#goal(slot.facts, 'whole', slot.around, undefined, undefined);
    this.#pending.push({ goal, path: undefined, taken: 0, keys: 0n });
  }

  /**
   * The next template, until there is no other or the search has gone on too long. Only a few are ever tried, so those
   * of a text differ in their earliest choice, such as its quotes, before they differ in how its last character is spelt.
   */
  next(): Template | undefined {
    const { size, text } = this.target;
    if (text !== undefined) for (const state of this.#pending.splice(0)) this.#postponed.push(state);
    while (this.#stepsLeft-- > 0) {
      const state = this.#pending.pop() ?? this.#postponed.shift();
      if (!state) break;
      const { goal, taken } = state;
      if (!goal) {
        if (taken === size) return stepsOf(state.path);
      } else if (goal.step) this.#add(state, goal, goal.step);
      else if (taken + goal.owed <= size || this.#isWholeText) this.#expand(state, goal);
    }
    return undefined;
  }

  get #isWholeText(): boolean {
    return this.target.sort === TEXT && this.target.text === undefined;
  }

  #goal(
    facts: Facts,
    share: Share,
    around: Surroundings,
    entered: Recursion | undefined,
    next: Goal | undefined,
  ): Goal {
    const owed = (next?.owed ?? 0) + (share === 'dropped' ? 0 : (this.#least?.of(facts) ?? 0));
    return { facts, share, around, entered, owed, next, step: undefined, count: 0, since: -1 };
  }

  #later(goal: Goal, step: Step, next: Goal | undefined): Goal {
    return { ...goal, step, next, owed: next?.owed ?? 0 };
  }

  /** Of several calls for one state, the last is tried first. */
  #go({ path, taken, keys }: InverterState, goal: Goal | undefined): void {
    this.#pending.push({ goal, path, taken, keys });
  }

  /** Adds a step. A hole takes its key or item. */
  #add({ path, taken, keys }: InverterState, { next }: Goal, step: Step): void {
    if (step.type !== 'hole') {
      this.#pending.push({ goal: next, path: { step, before: path }, taken, keys });
      return;
    }
    const { target } = this;
    const index = target.keys ? target.keys.indexOf(step.key as string) : taken;
    const bit = target.keys && index >= 0 ? 1n << BigInt(index) : 0n;
    if (index < 0 || index >= target.size || keys & bit) return;
    const placed = target.keys ? step : hole(step.slot as ValueSlot, index);
    this.slots.add(step.slot as ValueSlot);
    if (target.admits?.(placed) === false) return;
    this.#pending.push({ goal: next, path: { step: placed, before: path }, taken: taken + 1, keys: keys | bit });
  }

  #hole(facts: Facts, around: Surroundings, key = ''): Step {
    return hole(this.grammar.slot(facts, around), key);
  }

  /** How the goal's node counts, or `undefined` if it cannot yield what is needed. */
  #shareOf({ facts: { yields }, share }: Goal): Share | undefined {
    const { sort, size } = this.target;
    if (share === 'dropped') return share;
    if (share === 'part') return yields & this.#adding ? share : yields & this.#neutral ? 'dropped' : undefined;
    if (sort === NOTHING && yields === NOTHING) return 'dropped';
    const wanted =
      sort === NOTHING ? NOTHING | NO_RECORD | NO_LIST : sort === RECORD && size === 0 ? EMPTY_RECORD : sort;
    return yields & (wanted | FINISHED) ? share : undefined;
  }

  /** Recursion that has taken nothing only adds brackets. One spare pair is allowed where templates are compared. */
  #enter({ taken }: InverterState, { facts, entered, next }: Goal): Recursion | undefined {
    const owed = this.#isWholeText ? 0 : (next?.owed ?? 0);
    let spare = this.target.sort === LIST || this.target.text !== undefined ? 0 : 1;
    for (let entry = entered; entry && entry.taken === taken && entry.owed === owed; entry = entry.outer) {
      if (entry.facts === facts && spare-- === 0) return undefined;
    }
    return { facts, taken, owed, outer: entered };
  }

  #expand(state: InverterState, goal: Goal): void {
    const { grammar, target } = this;
    const { facts, around, next } = goal;
    const { node, children, yields } = facts;
    const share = this.#shareOf(goal);
    if (!share || yields === 0) return;
    if (share === 'dropped' && grammar.isFiller(facts)) {
      const filler = grammar.filler(facts);
      if (filler.spellings.length > 0) this.#add(state, goal, filler);
      return;
    }
    if (target.sort === LIST && share === 'part' && goal.count === 0) {
      if (yields === RECORD || yields === FINISHED || node.kind === 'precedence')
        this.#add(state, goal, this.#hole(facts, around));
      if (yields === RECORD || yields === FINISHED) return;
    }
    if (
      target.sort === TEXT &&
      share !== 'dropped' &&
      takeText(grammar.matcher, target.text, state, goal, this.#pending)
    )
      return;

    const entered = facts.reentered && goal.count === 0 ? this.#enter(state, goal) : goal.entered;
    if (facts.reentered && !entered) return;
    const here: Goal = { ...goal, share, entered };
    const into = (child: Facts, rest = next): void => this.#go(state, this.#goal(child, share, around, entered, rest));
    const add = (step: Step): void => this.#add(state, goal, step);
    switch (node.kind) {
      case 'seq':
      case 'anyOrder':
        this.#sequence(state, here);
        break;
      case 'alt':
        for (const option of this.#options(state, here).reverse()) into(option);
        break;
      case 'repeat':
        this.#repeat(state, here, node);
        break;
      case 'maybe': {
        const mayLack =
          share === 'whole' ? target.sort === NOTHING : share === 'dropped' || facts.absent & this.#neutral;
        const lacksFirst = share === 'dropped' || state.taken === target.size;
        if (mayLack && !lacksFirst) this.#go(state, next);
        into(children[0]);
        if (mayLack && lacksFirst) this.#go(state, next);
        break;
      }
      case 'as':
      case 'item':
        if (share === 'dropped') into(children[0]);
        else if (target.sort === (node.kind === 'as' ? RECORD : LIST)) {
          add(this.#hole(children[0], around, node.kind === 'as' ? node.name : ''));
        }
        break;
      case 'precedence':
        this.#go(state, this.#goal(children[1], share, ALONE, entered, next));
        if (target.sort === RECORD && share !== 'dropped') this.#operations(state, here, node);
        break;
      case 'yield':
        if (share === 'dropped') into(children[0]);
        else if (typeof node.gives === 'object') this.#constant(state, here, node.gives.text);
        break;
      case 'look':
        if (node.negate) add(new Step('guard', children[0]));
        else this.#go(state, next);
        break;
      case 'probe':
        if (node.probe === 'indent' || node.probe === 'aligned')
          add(new Step(node.probe, facts, node.inline ? { spellings: [' ', '\n'] } : {}));
        else if (node.probe === 'afterLineBreak') add(grammar.filler(facts));
        else if (node.probe !== 'stray') this.#go(state, next);
        break;
      case 'backref':
        add(new Step('backref', facts, { text: node.name, spellings: [node.default ?? ''] }));
        break;
      case 'capture':
      case 'scope': {
        const end = new Step(node.kind === 'scope' ? 'leave' : 'capture', facts, {
          text: node.kind === 'scope' ? node.of : node.name,
        });
        const body = this.#goal(children[0], share, around, entered, this.#later(goal, end, next));
        this.#go(state, this.#later(goal, new Step('enter', facts, { text: node.kind }), body));
        break;
      }
      case 'nested': {
        const space = children[0].children.at(-1);
        into(children[1], space?.node.kind === 'skip' ? this.#later(goal, grammar.filler(space), next) : next);
        break;
      }
      case 'dynamic':
      case 'piped':
        if (share === 'dropped' && node.kind === 'piped') into(children[0]);
        else if (share === 'dropped' || (share === 'part' && target.sort !== TEXT)) add(new Step('opaque', facts));
        if (share !== 'dropped') this.slot.opaque ??= facts;
        break;
      default:
        node.kind satisfies ActsAsBody | Leaf | Control | 'skip';
        if (children.length > 0) into(children[0]);
    }
  }

  #sequence(state: InverterState, { facts, share, around, entered, next }: Goal): void {
    const { order } = this.target;
    const parts = order && facts.node.kind === 'anyOrder' ? inKeyOrder(facts.children, order) : facts.children;
    const inner = share === 'whole' ? 'part' : share;
    const once = around.once || facts.endsInItself ? parts.findLastIndex((part) => !isSpace(part)) : -1;
    const from = (start: number): Goal | undefined => {
      let goal = next;
      for (let index = parts.length - 1; index >= start; index--) {
        goal = this.#goal(parts[index], inner, index === once ? { ...ALONE, once: true } : ALONE, entered, goal);
      }
      return goal;
    };
    this.#go(state, from(0));
    if (this.target.sort !== LIST || share === 'dropped') return;
    for (const merge of [...this.grammar.merges(facts)].reverse()) {
      const rest = from(merge.count);
      this.#go(
        state,
        this.#later(this.#goal(facts, inner, ALONE, entered, rest), this.#hole(merge.facts, ALONE), rest),
      );
    }
  }

  /** In the order in which to try them. A character is written as itself unless it is visible and an escape could start with it. */
  #options({ taken }: InverterState, { facts, around }: Goal): Facts[] {
    const rule = around.once ? facts.choosesFor : undefined;
    const options = facts.children.filter((option) => !rule || option.cycle !== rule.cycle);
    const { text } = this.target;
    if (text === undefined || taken === text.length) return options;
    const first = /\s/.test(text[taken]) ? NONE : maskOf(text.charCodeAt(taken));
    const isLate = (option: Facts): number => Number(!option.verbatim && !(option.consumes & first));
    return options.sort((a, b) => isLate(a) - isLate(b));
  }

  #repeat(state: InverterState, goal: Goal, { min, max }: NodeOf<'repeat'>): void {
    const { facts, share, count, since, entered, next } = goal;
    const { taken } = state;
    if (share !== 'dropped' && (this.#isWholeText || (count > min && taken === since))) return;
    if (count >= min) this.#go(state, next);
    if (count >= max || (count >= min && (share === 'dropped' || taken === this.target.size))) return;
    const inner = share === 'whole' ? 'part' : share;
    const again: Goal = { ...goal, share: inner, count: count + 1, since: taken, owed: next?.owed ?? 0 };
    this.#go(state, this.#goal(facts.children[0], inner, ALONE, entered, again));
  }

  #operations(state: InverterState, goal: Goal, { levels }: NodeOf<'precedence'>): void {
    for (let level = levels.length - 1; level >= 0; level--) {
      const { fixity, operator } = levels[level];
      let first = goal.next;
      for (const [key, around] of fieldsOfOperation(fixity, level, goal.around).reverse()) {
        const facts = key === 'op' ? this.grammar.analysis.of(operator) : goal.facts;
        first = this.#later(goal, this.#hole(facts, around, key), first);
      }
      if (first !== goal.next) this.#go(state, first);
    }
  }

  /** A `replaceWith`: its text is taken from the value, and its body is written. */
  #constant({ path, taken, keys }: InverterState, { facts, entered, next }: Goal, constant: string): void {
    const { text } = this.target;
    const goal = this.#goal(facts.children[0], 'dropped', ALONE, entered, next);
    if (constant === '' || text?.startsWith(constant, taken))
      this.#pending.push({ goal, path, taken: taken + constant.length, keys });
    else if (text === undefined && taken === 0) {
      this.#pending.push({
        goal,
        path: { step: new Step('constant', facts, { text: constant }), before: path },
        taken: 1,
        keys,
      });
    }
  }
}
