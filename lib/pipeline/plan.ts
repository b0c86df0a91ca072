// A grammar's program together with the way from a match to the pipeline's result.
import type { Node } from '../atoms/node.js';
import type { Run } from '../engine/match/run.js';
import { type Program, programOf } from '../engine/program.js';
import { Builder, type Makers } from '../engine/values/builder.js';
import { keepTape } from '../engine/values/kept-tape.js';
import { type Generates, recordMakers } from '../engine/values/makers.js';
import { type WordCache, wordsFor } from '../engine/values/words.js';
import type { Match } from '../places/place.js';
import { stampAll } from '../places/stamps.js';
import { TapeOrigins } from '../places/tape-origins.js';
import { Trail } from '../places/trail.js';
import { convert } from '../schema/validate.js';
import { type Recovery, runSteps, Session, type Steps } from '../transform/session.js';
import { Assembly, type Building } from './assembly.js';
import type { ParseOptions } from './options.js';
import { runPipedAtoms } from './piped-atoms.js';
import { withoutRefused } from './schema-stage.js';
import { seesContext } from './sees-context.js';
import type { SingleStage } from './stages.js';

/** A match whose tape is ready to build from. */
export interface Matched {
  readonly run: Run;
  /** Whether code may be generated. */
  readonly compiled: boolean;
  readonly match: Match;
}

interface Manner {
  readonly awaits: boolean;
  readonly recovery?: Recovery;
  readonly words?: WordCache | undefined;
  /** Whether the run is held until the steps have ended. If not, it may be released before they start. */
  readonly isHeld?: boolean;
}

/** A `dynamic` can make keys from its input without end, so only the grammar's own keys are worth generated code. */
function hasOwnKeys({ analysis }: Program): Generates {
  const names = analysis.all.flatMap(({ node }) => (node.kind === 'as' ? node.name : []));
  const own = new Set([...names, 'left', 'op', 'right']);
  return ({ keys }) => keys.every((key) => own.has(key));
}

export class Plan {
  readonly program: Program;
  readonly #generates: Generates;
  readonly #seesContext: boolean;
  readonly #assembly: Assembly;
  /** By the number of each pipeline that stands as an atom. */
  readonly #piped: Assembly[] = [];
  /** Without generated code, and with it. */
  readonly #treeMakers: Makers[] = [];

  /** @param inheritsCaptures whether it runs with the captures of a stream's header */
  constructor(
    node: Node,
    private readonly stages: readonly SingleStage[],
    inheritsCaptures = false,
  ) {
    this.program = programOf(node, inheritsCaptures);
    this.#generates = !this.program.isDynamic || hasOwnKeys(this.program);
    this.#seesContext = stages.some(seesContext);
    this.#assembly = new Assembly(stages, this.#generates);
  }

  /** The run must be held until this returns. */
  result(matched: Matched, options: ParseOptions): unknown {
    const { run, compiled } = matched;
    const { tables } = this.program;
    const words = wordsFor(run);
    if (this.stages.length > 0 || options.spans || tables.pipelines.length > 0) {
      return runSteps(this.steps(matched, options, { awaits: false, words, isHeld: true }));
    }
    this.#treeMakers[Number(compiled)] ??= recordMakers(compiled && this.#generates);
    return new Builder(run, tables, words).build(this.#treeMakers[Number(compiled)]);
  }

  steps({ run, compiled, match }: Matched, options: ParseOptions, manner: Manner): Steps<unknown> {
    const { tables } = this.program;
    const spans = options.spans === true;
    const trail = new Trail(match);
    const session = new Session(trail, options, convert);
    session.awaits = manner.awaits;
    session.recovery = manner.recovery;
    session.withoutRefused = withoutRefused;
    const sharesTape = manner.isHeld && !spans && !this.#seesContext && tables.pipelines.length === 0;
    const entries = sharesTape
      ? { tape: run.tape, first: 0, top: run.top, input: run.input, rare: run.rare }
      : keepTape(run);
    const nodes = new TapeOrigins(entries, tables, trail);
    return this.#run({ session, nodes, words: manner.words, compiled, built: [] }, spans);
  }

  readonly #pipedAssembly = (number: number): Assembly => {
    if (!this.#piped[number]) {
      const { tables, analysis } = this.program;
      const stages = tables.pipelines[number] as readonly SingleStage[];
      const isOwn = analysis.all.some(({ node }) => node.kind === 'piped' && node.stages === stages);
      this.#piped[number] = new Assembly(stages, isOwn && this.#generates);
    }
    return this.#piped[number];
  };

  *#run(building: Building, spans: boolean): Steps<unknown> {
    const { session, nodes } = building;
    try {
      if (nodes.tables.pipelines.length > 0) yield* runPipedAtoms(building, this.#pipedAssembly);
      const { value } = yield* this.#assembly.run(building, nodes.entries.first, nodes.entries.top, spans);
      if (spans) stampAll(value, nodes.trail);
      return value;
    } finally {
      session.end();
    }
  }
}
