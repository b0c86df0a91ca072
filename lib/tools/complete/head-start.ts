// Completing takes many runs over texts that differ only near their end. The part that they share is matched once.
import { type Frame, Interpreter } from '../../engine/match/interpreter.js';
import type { Run } from '../../engine/match/run.js';
import { Snapshot } from '../../engine/match/snapshot.js';
import type { Op } from '../../engine/ops.js';
import type { Program } from '../../engine/program.js';
import { excerpt } from '../../text/quote.js';
import { Source } from '../../text/source.js';
import { watch } from '../watched-run.js';

/** How much of the text before the cursor every run reads for itself. */
const MARGIN = 512;

/** Stops before its step number `last`, or as soon as it has looked at the end of its text. */
class Stepper extends Interpreter {
  steps = 0;
  stopped: Snapshot | undefined;
  /** The step that started each frame. */
  readonly started: number[] = [];

  constructor(
    run: Run,
    private readonly last: number,
  ) {
    super(run, run.source.start);
    run.partial = true;
  }

  protected override enter(op: Op): Op | undefined {
    if (this.steps < this.last && !this.run.hitEnd) {
      this.started[this.height] = this.steps++;
      return super.enter(op);
    }
    this.stopped = new Snapshot(this, op);
    this.height = 0;
    return undefined;
  }
}

/** Whether a frame holds state that cannot be shared, or is one whose start a watcher has to see. */
const blocksSnapshot = ({ op: { type, node } }: Frame): boolean =>
  type === 'grow' ||
  type === 'longest' ||
  type === 'nested' ||
  type === 'drive' ||
  (node?.kind === 'note' && node.note.type === 'suggest');

/** Runs a grammar over variations of `typed`, from the last point before which no variation makes a difference. */
export class HeadStart {
  readonly #shared: number;
  readonly #stopped: Snapshot | undefined;

  constructor(
    private readonly program: Program,
    typed: string,
    private readonly context: unknown,
  ) {
    this.#shared = typed.length - MARGIN;
    if (this.#shared <= 0) return;
    const source = new Source(excerpt(typed, 0, this.#shared));
    const stepTo = (last: number): Stepper =>
      watch(program, source, (run) => new Stepper(run, last), undefined, context);
    const { stopped, started } = stepTo(stepTo(Infinity).steps - 1);
    const blocker = stopped?.frames.findIndex(blocksSnapshot) ?? -1;
    this.#stopped = blocker < 0 ? stopped : stepTo(started[blocker]).stopped;
  }

  /** As `watch`. `text` agrees with `typed` up to the `floor` of the interpreter's watcher or, with none, throughout. */
  run<Made extends Interpreter>(text: string, create: (run: Run) => Made): Made {
    const resume = (interpreter: Made): Op | undefined =>
      (interpreter.watcher?.floor ?? Infinity) < this.#shared ? undefined : this.#stopped?.resume(interpreter);
    return watch(this.program, new Source(text), create, resume, this.context);
  }
}
