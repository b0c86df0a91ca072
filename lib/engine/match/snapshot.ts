// Lets recovery and completion carry on from the middle of a parse, rather than start it again.
import type { Op } from '../ops.js';
import { Frame, type Interpreter } from './interpreter.js';
import { copyState, State } from './state.js';

const copies = (frames: readonly Frame[]): Frame[] => frames.map((frame) => Object.assign(new Frame(), frame));

/** An interpreter's place in a parse, just before `next`. Any number of others can carry on from it. */
export class Snapshot {
  readonly at: number;
  readonly frames: readonly Frame[];
  readonly #depth: number;
  readonly #state: State;
  readonly #seeds: Interpreter['run']['seeds'];
  /** The input as `nested` has narrowed it, if it has. */
  readonly #window: { input: string; origin: number; narrowed: true } | undefined;

  constructor(
    { run, at, depth, frames, height }: Interpreter,
    readonly next: Op,
  ) {
    this.at = at;
    this.frames = copies(frames.slice(0, height));
    this.#depth = depth;
    this.#state = copyState(run, new State());
    this.#seeds = run.seeds;
    this.#window = run.narrowed ? { input: run.input, origin: run.origin, narrowed: true } : undefined;
  }

  /** Puts a fresh interpreter here, and gives the op for it to match. */
  resume(interpreter: Interpreter): Op {
    const { at, frames } = this;
    Object.assign(copyState(this.#state, interpreter.run), { seeds: this.#seeds }, this.#window);
    Object.assign(interpreter, { at, depth: this.#depth, frames: copies(frames), height: frames.length });
    return this.next;
  }
}
