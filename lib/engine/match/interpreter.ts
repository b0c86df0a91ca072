// The engine that generates no code. It also serves errors and tools, through a watcher.
import { type Anchor, bodyOf, type Driver, type Op, type OpOf } from '../ops.js';
import { NOP } from '../tape.js';
import type { DecidedPrefix, DecisionSlot } from './decided-prefix.js';
import { type MemoKey, memoOf } from './memo.js';
import { narrow } from './narrow.js';
import type { Run } from './run.js';
import { grew, harvest, plant, replaySeed, type Seed, useSeed } from './seeds.js';
import { copyState, longer, type Outcome, State } from './state.js';
import { literalAt } from './text.js';
import { admits, viableOptions } from './viable.js';
import type { Watcher } from './watcher.js';

/** An op that is waiting for one of its parts, with the state from before that part. */
export class Frame extends State {
  op!: Op;
  from = 0;
  /** Which part or round is running. */
  count = 0;
  /** Whatever else this type of op needs to carry on. */
  held: unknown = undefined;
  /** Where a prefix keeps the outcome of this call or round. */
  slot: DecisionSlot | undefined = undefined;
}

/** Runs ops on a stack of its own, so no depth of nesting can overflow the host's. */
export class Interpreter {
  frames: Frame[] = [];
  height = 0;
  /** What it may jump over. */
  prefix: DecidedPrefix<Interpreter> | undefined = undefined;
  /** How many backtracking searches it is inside. */
  searches = 0;
  /** Whether it is in a part of a search. Those are too many and too short for a prefix to keep, unless resumed. */
  isInShortPart = false;

  /** @param at the position; -1 while a failure is on its way out */
  constructor(
    readonly run: Run,
    public at: number,
    public depth = 0,
    readonly watcher: Watcher | undefined = undefined,
  ) {
    if (watcher && watcher.blank === undefined) run.mayTrack = false;
  }

  /** Gives the end of the match, or -1. */
  match(start: Op): number {
    for (let op: Op | undefined = start; ; ) {
      while (op) op = this.enter(op);
      if (this.height === 0) return this.at;
      op = this.resume(this.frames[--this.height]);
    }
  }

  private push(op: Op, held?: unknown): Frame {
    if (this.height === this.frames.length) this.frames.push(new Frame());
    const frame = this.frames[this.height++];
    frame.op = op;
    frame.from = op.since ? this.remembered(op.since) : this.at;
    frame.count = 0;
    frame.held = held;
    return frame;
  }

  private remembered(anchor: Anchor): number {
    for (let height = this.height - 1; ; height--) {
      const { op, from } = this.frames[height];
      if ((op.type === 'anchor' || op.type === 'reserve') && op.anchor === anchor) return from;
    }
  }

  /** Puts the frame that is being resumed back, to wait for `part`. */
  private again(part: Op): Op {
    this.height++;
    return part;
  }

  private backtrack(frame: Frame): void {
    if (frame.op.effects) copyState(frame, this.run);
    this.at = frame.from;
  }

  /** Takes `end` as the result of a terminal or a test. */
  private conclude(op: Op, from: number, end: number): undefined {
    if (end < 0 && this.at > this.run.far) this.run.far = this.at;
    this.watcher?.tried(op, from, this.at, end);
    this.at = end;
  }

  /** Whether a watcher wants to see even the attempts that are bound to fail within `reach` of here. */
  private isThorough(reach = 0): boolean {
    return this.watcher !== undefined && this.at + reach >= this.watcher.floor;
  }

  /** Starts `op`. Returns the part to start next, or nothing if `at` now holds its result. */
  protected enter(op: Op): Op | undefined {
    const { run, at } = this;
    switch (op.type) {
      case 'seq':
        if (op.ops.length > 1) this.push(op);
        return op.ops[0];
      case 'literal':
        return this.conclude(op, at, literalAt(run, op.text, at));
      case 'set':
        return this.conclude(op, at, run.peek(at) < 0 ? -1 : op.set.step(run.input, at));
      case 'alt':
        return this.choose(op);
      case 'loop':
        return this.iterate(op, 0);
      case 'call':
        return this.call(op);
      case 'act':
        return this.act(op);
      case 'look':
      case 'note':
        this.watcher?.open(op, at);
        copyState(run, this.push(op));
        return op.body;
      case 'scope':
        this.push(op, run[op.register]);
        if (op.initial) run.pending = op.initial;
        return op.body;
      case 'longest':
        copyState(run, this.push(op));
        return op.ops[0];
      case 'reserve':
        this.push(op).from = run.top;
        run.write(NOP, at, at);
        return op.body;
      case 'fill':
        run.tape[this.remembered(op.since)] = op.code;
        return undefined;
      case 'dynamic':
        return op.choose(run);
      case 'drive':
        return this.drive(op);
      case 'seeded': {
        const seed = useSeed(run, op.rule, at);
        if (!seed) return op.body;
        this.at = replaySeed(run, seed, op.effects);
        return undefined;
      }
      case 'grow': {
        const slot = this.prefix?.slotOf(op, this);
        plant(run, op.rule, at, slot?.decision?.outcome);
        this.push(op).slot = slot;
        return op.body;
      }
    }
    op.type satisfies 'write' | 'skip' | 'commit' | 'nested' | 'anchor';
    this.push(op);
    return op.body;
  }

  private choose(op: OpOf<'alt'>): Op | undefined {
    const options = this.isThorough(op.trie?.reach) ? op.ops : viableOptions(op, this.run, this.at);
    if (options.length === 0) return this.conclude(op, this.at, -1);
    if (options.length > 1) copyState(this.run, this.push(op, options));
    return options[0];
  }

  /** Goes on with a loop that has had `rounds`. One that reads an ordinary character needs no frame. */
  private iterate(op: OpOf<'loop'>, rounds: number): Op | undefined {
    const { run } = this;
    const { body, set, max } = op;
    let count = this.prefix?.skipRounds(op, this, rounds) ?? rounds;
    const slot = this.prefix?.slotOf(op, this);
    if (set && !slot) {
      const { input } = run;
      const limit = Math.min(input.length, this.watcher?.floor ?? Infinity);
      for (let end = this.at; end >= 0; end = count < max && end < limit ? set.step(input, end) : -1) {
        if (end > this.at) count++;
        this.at = end;
      }
    }
    if (count < max && (this.isThorough() || admits(body, run.slot(this.at)))) {
      const frame = this.push(op);
      frame.count = count;
      frame.slot = slot;
      if (op.effects) copyState(run, frame);
      return body;
    }
    if (count < op.min) this.at = -1;
    return undefined;
  }

  /** A RegExp may read far, and a check may call the author's code, so a prefix keeps their outcomes too. */
  private act(op: OpOf<'act'>): Op | undefined {
    const { run, at } = this;
    const slot = op.node?.kind === 'match' || op.node?.kind === 'check' ? this.prefix?.slotOf(op, this) : undefined;
    if (slot?.decision) this.at = slot.decision.outcome.replay(run, at, op.effects);
    else if (op.body) {
      if (op.node) this.watcher?.open(op, at);
      this.push(op).slot = slot;
      return op.body;
    } else {
      this.conclude(op, at, op.act(run, at, at));
      if (slot) this.prefix?.note(slot, run, this.at);
    }
    return undefined;
  }

  private drive(op: OpOf<'drive'>): undefined {
    const { run, at, depth } = this;
    const slot = this.prefix?.slotOf(op, this);
    if (slot?.decision?.rounds) this.at = slot.decision.outcome.replay(run, at, op.effects);
    else {
      const frame = this.push(op, op.start(run, at, depth, this.watcher, slot && this.prefix?.resumption(slot, run)));
      frame.count = depth;
      frame.slot = slot;
      this.searches++;
    }
  }

  private call(op: OpOf<'call'>): Op | undefined {
    const { run, at } = this;
    const { procedure } = op;
    const slot = this.prefix?.slotOf(op, this);
    const decided = slot && this.prefix?.decide(slot, op, this);
    if (decided) {
      this.at = decided.outcome.replay(run, at, procedure.effects);
      return undefined;
    }
    let key: MemoKey | undefined;
    if (procedure.mark >= 0) {
      if (at >= run.tried[procedure.mark]) run.tried[procedure.mark] = at + 1;
      else key = memoOf(run).keyFor(run, procedure, at);
    }
    if (key !== undefined) {
      const known = memoOf(run).recall(run, procedure, key);
      if (known) {
        this.watcher?.recalled(known);
        this.at = known.replay(run, at, procedure.effects);
        return undefined;
      }
      this.watcher?.open(op, at);
    }
    if (procedure.nests && ++this.depth > run.maxDepth) run.tooDeep(procedure, at, this.depth);
    if (procedure.nests || key !== undefined || slot) {
      const frame = this.push(op, key);
      frame.top = run.top;
      frame.slot = slot;
    }
    return bodyOf(procedure);
  }

  /** Carries on with a frame, just taken off the stack, whose part has ended at `at`. Returns as `enter` does. */
  private resume(frame: Frame): Op | undefined {
    const { run, at } = this;
    const { op, from } = frame;
    switch (op.type) {
      case 'seq':
        if (at < 0) return undefined;
        return ++frame.count < op.ops.length - 1 ? this.again(op.ops[frame.count]) : op.ops[frame.count];
      case 'write':
        if (at >= 0) run.write(op.code, from, run.trim(from, at));
        return undefined;
      case 'skip':
        if (at > from) {
          if (from !== run.skipTo) run.skipFrom = from;
          run.skipTo = at;
        }
        return undefined;
      case 'alt': {
        const options = frame.held as Op[];
        if (at >= 0 || run.cut) return undefined;
        this.backtrack(frame);
        return ++frame.count < options.length - 1 ? this.again(options[frame.count]) : options[frame.count];
      }
      case 'loop': {
        const stuck = at === from && op.max === Infinity && frame.count >= op.min;
        if (frame.slot && at > from) this.prefix?.note(frame.slot, run, at);
        if (at >= 0 && !stuck) return this.iterate(op, frame.count + 1);
        if (!run.cut && frame.count >= op.min) this.backtrack(frame);
        return undefined;
      }
      case 'call':
        if (op.procedure.nests) this.depth--;
        if (frame.slot) this.prefix?.note(frame.slot, run, at);
        if (frame.held !== undefined) {
          const noted = this.watcher !== undefined && !this.watcher.blank;
          const kept = memoOf(run).settle(run, op.procedure, frame.held as MemoKey, frame.top, at, noted);
          this.watcher?.close(op, from, at, kept);
        }
        return undefined;
      case 'act': {
        const end = at < 0 ? -1 : op.act(run, from, at);
        if (at >= 0) this.conclude(op, from, end);
        if (op.node) this.watcher?.close(op, from, end);
        if (frame.slot) this.prefix?.note(frame.slot, run, end);
        return undefined;
      }
      case 'look':
        run.cut = false;
        this.backtrack(frame);
        if (at < 0 !== op.negate) this.at = -1;
        this.watcher?.close(op, from, this.at);
        return undefined;
      default:
        return this.resumeRare(frame);
    }
  }

  /** The rest of `resume`, kept apart so that V8 can inline the common cases. */
  private resumeRare(frame: Frame): Op | undefined {
    const { run, at } = this;
    const { op, from } = frame;
    switch (op.type) {
      case 'note':
        // The registers after a failure depend on what was memoised, so a watcher is shown those from before it.
        if (at < 0) copyState(frame, run);
        this.watcher?.close(op, from, at);
        break;
      case 'scope':
        (run[op.register] as unknown) = frame.held;
        break;
      case 'commit':
        if (at < 0) run.cut = true;
        break;
      case 'grow':
        if (frame.slot && at > ((run.seeds as Seed).best?.end ?? -1)) this.prefix?.note(frame.slot, run, at);
        this.at = from;
        if (grew(run, op, at)) return this.again(op.body);
        this.at = harvest(run, op);
        break;
      case 'drive': {
        const driver = frame.held as Driver;
        const part = driver.next(at);
        this.at = driver.at;
        this.depth = part < 0 ? frame.count : driver.depth;
        this.isInShortPart = part < 0 ? --this.searches > 0 && !frame.slot : !driver.resumes;
        if (part >= 0) return this.again(op.ops[part]);
        if (frame.slot) this.prefix?.note(frame.slot, run, this.at);
        break;
      }
      case 'longest': {
        if (run.cut) break;
        const best = longer(run, frame.held as Outcome | undefined, frame.top, at);
        frame.held = best;
        this.backtrack(frame);
        if (++frame.count < op.ops.length) return this.again(op.ops[frame.count]);
        this.at = best ? best.replay(run, from, op.effects) : -1;
        break;
      }
      case 'nested':
        if (frame.held) {
          (frame.held as (run: Run) => void)(run);
          if (at >= 0) this.at = frame.count;
        } else if (at >= 0) {
          frame.held = narrow(run, from, at);
          frame.count = at;
          this.at = from;
          return this.again(op.inner);
        }
    }
    return undefined;
  }
}
