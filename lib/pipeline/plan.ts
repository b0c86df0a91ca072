import type { Node } from '../atoms/node.js';
import type { Run } from '../engine/match/run.js';
import { type Program, programOf } from '../engine/program.js';
import { buildCells } from '../engine/values/cells.js';
import { recordMakers } from '../engine/values/makers.js';
import { Builder, type Makers } from '../engine/values/values.js';
import { looksInside } from '../schema/schema.js';
import type { Cell } from '../text/cell.js';
import type { Env } from '../transform/contexts.js';
import { refuseLeftovers } from '../transform/leftovers.js';
import { Rewriter } from '../transform/rewriter.js';
import { isTransform, type RuleSet } from '../transform/rules.js';
import { FusedBuilder } from './fused-builder.js';
import { fusedMakers, isFlat } from './fused-makers.js';
import type { ParseOptions } from './options.js';
import { runStages, type SingleStage } from './stages.js';

/** An operator's record starts with its first operand, which is the first entry of all. */
function startOfValue({ tape, top }: Run): number {
  return tape[top - 2] < 0 ? tape[1] : tape[top - 2];
}

/** A grammar's program together with the way from its tape to a pipeline's result. */
export class Plan {
  readonly program: Program;
  /** The first stage, if it is a transform. It runs while the value is built. */
  readonly #transform: RuleSet | undefined;
  readonly #flat: boolean;
  /** Whether an error may have to be placed inside a value that is already built. */
  readonly #looksBack: boolean;
  /** Without generated code, and with it. */
  readonly #makers: Makers[] = [];

  constructor(
    node: Node,
    private readonly stages: readonly SingleStage[],
    inheritsCaptures = false,
  ) {
    const transform = isTransform(stages[0]) ? stages[0] : undefined;
    const captures = transform?.rules.flatMap((rule) => rule.captures) ?? [];
    this.program = programOf(node, inheritsCaptures);
    this.#transform = transform;
    this.#flat = !transform || isFlat(transform);
    this.#looksBack =
      stages.length > (transform ? 1 : 0) ||
      captures.some(({ pattern }) => pattern.kind === 'schema' && looksInside(pattern.schema));
  }

  /** The result for the resolved tape of `run`. */
  result(run: Run, compiled: boolean, { spans = false, context }: ParseOptions): unknown {
    const { program, stages } = this;
    const transform = this.#transform;
    const generates = compiled && !program.isDynamic;
    const env: Env = { source: run.source, start: startOfValue(run), context, spans };
    if (spans || (transform && !(generates && this.#flat))) return this.#throughCells(run, env);

    this.#makers[Number(generates)] ??= transform ? fusedMakers(transform) : recordMakers(generates);
    const makers = this.#makers[Number(generates)];
    if (stages.length === 0) return new Builder(run, program.tables).build(makers);
    const builder = new FusedBuilder(run, program.tables, env, this.#looksBack, transform !== undefined);
    const value = builder.result(makers);
    if (transform?.strict && builder.missed.length > 0) refuseLeftovers(transform, builder.cells(), env);
    return this.#looksBack ? runStages(stages, value, () => builder.cells(), env) : value;
  }

  #throughCells(run: Run, env: Env): unknown {
    const transform = this.#transform;
    const rewriter = transform && new Rewriter(transform, env);
    const forgets = this.#flat && !this.#looksBack && !env.spans;
    const root = buildCells(run, this.program.tables, (cell: Cell) => {
      rewriter?.rewrite(cell);
      if (forgets && cell.finished) cell.kids = undefined;
    });
    if (transform?.strict) refuseLeftovers(transform, root, env);
    return runStages(this.stages, root.value, () => root, env);
  }
}
