// Turns the searched nodes of a region into steps. Each node is assembled backwards, from the step that follows it.
// Small nodes are inlined, so that a loop within a loop is searched as one automaton, in linear time.
import { RECOVERS } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { isSpace } from '../../atoms/analysis/spaces.js';
import { ALL, END, NONE } from '../../atoms/mask.js';
import { type Enclosing, kindIn, type Leaf, type Node, type ReadsAsBody } from '../../atoms/node.js';
import { withBrackets } from '../explain/brackets.js';
import { checked } from '../lower/checks.js';
import { capture, lookahead, readIfAbsent } from '../lower/constructs.js';
import type { Lowering } from '../lower/lowering.js';
import { VOID } from '../lower/modes.js';
import { recovery } from '../lower/recovery.js';
import { endOfInput } from '../lower/terminals.js';
import { type Op, op, seq } from '../ops.js';
import { secondOf } from './exclusive-options.js';
import { optionsOf, type Share, WHOLE } from './option-order.js';
import { partsOf, type Region } from './region.js';
import type { SearchStep, SearchStepType } from './steps.js';
import { type Beginning, findViable } from './viability.js';

/**
 * A node of up to this many searched nodes is copied to each place that uses it. A larger one becomes a routine. Those
 * that only shape the value do not count, so that capturing a part does not change the cost of the search.
 */
const LARGEST_INLINED = 40;

const ANYHOW: Beginning = { consumes: ALL, passes: ALL, second: ALL };

/** The steps that call it learn its entry once it has been assembled. */
interface Routine {
  readonly facts: Facts;
  readonly share: Share;
  readonly calls: SearchStep[];
}

export class Assembler {
  readonly steps: SearchStep[] = [];
  /** The ops that the `part` steps run. */
  readonly parts: Op[] = [];
  readonly entry: number;
  readonly #partNumbers = new Map<Op, number>();
  /** For each `part` step. */
  readonly #beginnings = new Map<number, Beginning>();
  readonly #routines: Routine[] = [];
  /** By node and share. */
  readonly #known = new Map<Facts, Routine[]>();
  /** For each `return`, the steps that call its routine. */
  readonly #callers = new Map<number, SearchStep[]>();
  readonly #sizes = new Map<Facts, number>();

  /** @param toTheEnd whether only a match that ends the input counts */
  constructor(
    private readonly lowering: Lowering,
    private readonly region: Region,
    root: Facts,
    toTheEnd: boolean,
  ) {
    // Children come before parents here, which keeps the measuring of a large region from recursing far.
    if (region.searched.size > 200) for (const facts of lowering.analysis.all) this.#sizeOf(facts);
    const done = this.#add('return', -1);
    this.entry = this.#node(
      root.children[0],
      toTheEnd ? this.#part(endOfInput(), done, { consumes: NONE, passes: END, second: END }) : done,
    );
    const entries: number[] = [];
    for (const { facts, share, calls } of this.#routines) {
      const exit = this.#add('return', -1);
      this.#callers.set(exit, calls);
      entries.push(region.searched.has(facts) ? this.#inline(facts, exit, false, share) : this.#node(facts, exit));
    }
    for (const [index, { calls }] of this.#routines.entries())
      for (const call of calls) call.targets.push(entries[index]);
    findViable(this.steps, this.#beginnings, this.#callers);
  }

  #add(type: SearchStepType, next: number, fields: Partial<SearchStep> = {}): number {
    const {
      targets = [],
      part = -1,
      op,
      min = Infinity,
      max = Infinity,
      nests = false,
      shortestFirst = false,
    } = fields;
    return (
      this.steps.push({
        type,
        next,
        targets,
        part,
        op,
        min,
        max,
        nests,
        shortestFirst,
        viable: undefined,
        viableSecond: undefined,
      }) - 1
    );
  }

  #part(part: Op, next: number, beginning: Beginning, targets: number[] = []): number {
    if (!this.#partNumbers.has(part)) this.#partNumbers.set(part, this.parts.push(part) - 1);
    const step = this.#add('part', next, { part: this.#partNumbers.get(part) as number, targets });
    this.#beginnings.set(step, beginning);
    return step;
  }

  #call(type: SearchStepType, facts: Facts, next: number, fields?: Partial<SearchStep>, share: Share = WHOLE): number {
    const step = this.#add(type, next, { nests: facts.reentered && this.region.searched.has(facts), ...fields });
    const known = this.#known.get(facts) ?? [];
    this.#known.set(facts, known);
    if (!known[share]) {
      known[share] = { facts, share, calls: [] };
      this.#routines.push(known[share]);
    }
    known[share].calls.push(this.steps[step]);
    return step;
  }

  /** Recursion needs a routine. So does a counted loop, since each call has only one count. */
  #isRoutine(facts: Facts): boolean {
    const { node } = facts;
    if (facts.reentered || (node.kind === 'rule' && facts.cycle) || isCounted(facts)) return true;
    return this.#sizeOf(facts) > LARGEST_INLINED;
  }

  #sizeOf(facts: Facts): number {
    if (!this.region.searched.has(facts) || facts.reentered) return 1;
    if (!this.#sizes.has(facts)) {
      const own = Number(!onlyShapes(facts.node));
      const size = partsOf(facts).reduce((sum, part) => sum + (this.#isRoutine(part) ? 1 : this.#sizeOf(part)), own);
      this.#sizes.set(facts, size);
    }
    return this.#sizes.get(facts) as number;
  }

  /** @param asked counts only for a group of a left-recursive rule's options */
  #node(facts: Facts, next: number, shortestFirst = false, asked: Share = WHOLE): number {
    const share = facts.choosesFor ? asked : WHOLE;
    if (!this.region.searched.has(facts)) {
      const recovers = this.lowering.purpose.recovers && facts.effects & RECOVERS;
      const beginning = recovers ? ANYHOW : { consumes: facts.consumes, passes: facts.passes, second: secondOf(facts) };
      return this.#part(this.lowering.lower(facts, VOID), next, beginning);
    }
    if (this.#isRoutine(facts)) return this.#call('call', facts, next, { shortestFirst }, share);
    return this.#inline(facts, next, shortestFirst, share);
  }

  /** The steps that `inside` makes, between an `open` and a `close` if a watcher is to hear of them. */
  #watched(watched: Op, next: number, inside: (next: number) => number): number {
    if (!this.lowering.purpose.explains) return inside(next);
    return this.#add('open', inside(this.#add('close', next)), { op: watched });
  }

  #inline(facts: Facts, next: number, shortestFirst: boolean, share: Share): number {
    const { node, children } = facts;
    const [body] = children;
    const inner = (after: number): number => this.#node(body, after, shortestFirst, share);
    const noted = (): number => this.#watched(op({ type: 'note', node, body: seq([]) }), next, inner);
    const call = (after: number): number => this.#call('call', body, after, {}, share);
    switch (node.kind) {
      case 'seq':
        return this.#sequence(facts, next, shortestFirst || facts.endsInItself, share);
      case 'alt':
        return this.#add('fork', -1, {
          // An option that is not meant keeps its number, which the replay goes by.
          targets: optionsOf(facts).map(([part, own]) =>
            share === WHOLE || share === own ? this.#node(part, next, shortestFirst, own) : this.#add('fork', -1),
          ),
        });
      case 'maybe': {
        const blanks = readIfAbsent(this.lowering, facts);
        return this.#add('fork', -1, { targets: [this.#node(body, next), blanks ? this.#node(blanks, next) : next] });
      }
      case 'repeat':
        return this.#loop(facts, node.min, node.max, next);
      case 'look':
        return this.#call(node.negate ? 'absent' : 'present', body, next, { op: lookahead(node, seq([])) });
      case 'commit':
        return this.#call('commit', body, inner(next));
      case 'check': {
        const test = checked(node, seq([]));
        return this.#watched(test, next, (end) => call(this.#add('act', end, { op: test })));
      }
      case 'capture':
        return call(this.#add('act', next, { op: capture(node.name, seq([])) }));
      case 'scope':
        return call(this.#add(node.of === 'captures' ? 'captures' : 'indents', next));
      case 'recover': {
        if (!this.lowering.purpose.recovers) return inner(next);
        // This part matches only where recovery has been told to skip.
        const skip = recovery(this.lowering, node, op({ type: 'alt', ops: [] }), VOID);
        return this.#part(skip, next, ANYHOW, [noted()]);
      }
      case 'note':
      case 'rule':
        return noted();
      default:
        node.kind satisfies ReadsAsBody | Leaf | Enclosing | 'operator' | 'backtracking' | 'anyOrder';
        return inner(next);
    }
  }

  #sequence({ children }: Facts, next: number, lastIsShortest: boolean, share: Share): number {
    const last = lastIsShortest ? children.findLastIndex((part) => !isSpace(part)) : -1;
    // The search for brackets works on ops, so each part is given one to stand for it.
    const standIns = children.map(() => op({ type: 'alt', ops: [] }));
    const indexes = new Map(standIns.map((standIn, index) => [standIn, index]));
    const assemble = (after: number, part: Op): number => {
      if (part.type === 'seq') return part.ops.reduceRight(assemble, after);
      if (part.type === 'note') return this.#watched(part, after, (end) => assemble(end, part.body));
      const index = indexes.get(part) as number;
      return this.#node(children[index], after, index === last, share);
    };
    return assemble(next, this.lowering.purpose.explains ? withBrackets(children, standIns) : seq(standIns));
  }

  #loop(facts: Facts, min: number, max: number, next: number): number {
    const [body] = facts.children;
    if (max === 1)
      return min === 1 ? this.#node(body, next) : this.#add('fork', -1, { targets: [this.#node(body, next), next] });
    const head = this.#add(isCounted(facts) ? 'round' : 'fork', -1, { min, max });
    // Only a call knows where its round started, and so can refuse one that read nothing.
    const round =
      max === Infinity && mayReadNothing(body) ? this.#call('call', body, head, { min }) : this.#node(body, head);
    this.steps[head].targets.push(round, next);
    return min === 1 && !isCounted(facts) ? this.#add('fork', -1, { targets: [round] }) : head;
  }
}

const isShapingKind = /* @__PURE__ */ kindIn('as', 'item', 'yield', 'piped');

const onlyShapes = (node: Node): boolean =>
  isShapingKind(node) || (node.kind === 'repeat' && node.min === 1 && node.max === 1);

const emptiness = /* @__PURE__ */ new WeakMap<Facts, boolean>();

/** A "no" is certain, also under backtracking, where a part may give back all that it read. */
function mayReadNothing(facts: Facts, depth = 0): boolean {
  const { node, children } = facts;
  if (facts.passes !== NONE || facts.cycle || depth > 30) return true;
  if (node.kind === 'match') return facts.effects !== 0;
  if (node.kind === 'str' || node.kind === 'set' || node.kind === 'fail') return false;
  if (
    children.length === 0 ||
    node.kind === 'maybe' ||
    node.kind === 'look' ||
    (node.kind === 'repeat' && node.min === 0)
  )
    return true;
  const isEmpty = (part: Facts): boolean => mayReadNothing(part, depth + 1);
  if (!emptiness.has(facts))
    emptiness.set(facts, node.kind === 'seq' ? children.every(isEmpty) : partsOf(facts).some(isEmpty));
  return emptiness.get(facts) as boolean;
}

/** Whether the node is a loop that has to count its rounds. */
function isCounted({ node, children }: Facts): boolean {
  if (node.kind !== 'repeat' || node.max === 1) return false;
  return node.max < Infinity || node.min > 1 || (node.min === 1 && mayReadNothing(children[0]));
}
