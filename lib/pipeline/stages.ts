import { convert, isSchema, type Schema } from '../schema/schema.js';
import { type Cell, cell as makeCell } from '../text/cell.js';
import { GrammarError } from '../text/errors.js';
import { registered, registerSpans } from '../text/spans.js';
import { copyForRewriting, descend, describe, placed, type TracedCell } from '../transform/cells.js';
import type { Env } from '../transform/contexts.js';
import { startOfInput } from '../transform/failures.js';
import { callStage, type Located, obey, type StageFunction } from '../transform/function-stage.js';
import { refuseLeftovers } from '../transform/leftovers.js';
import { place } from '../transform/place.js';
import { Rewriter } from '../transform/rewriter.js';
import { isTransform, type RuleSet } from '../transform/rules.js';

/** The key under which a chain, as `transform.pipe` makes, holds its stages. */
export const STAGES = Symbol.for('sprig-peg.stages');

/** A stage that is not a chain. */
export type SingleStage = RuleSet | Schema | StageFunction;

export type Stage = SingleStage | { readonly [STAGES]: readonly SingleStage[] };

/** `value`, if it is a stage; otherwise a `GrammarError`. */
export function checkStage(value: unknown): Stage {
  if (isTransform(value) || isSchema(value) || typeof value === 'function' || STAGES in Object(value)) {
    return value as Stage;
  }
  throw new GrammarError('pipe takes a transform, a zod 4 schema or a function');
}

/** The same stages, with each chain replaced by its own. */
export function flattenStages(stages: readonly Stage[]): readonly SingleStage[] {
  if (!stages.some((stage) => STAGES in stage)) return stages as SingleStage[];
  return stages.flatMap((stage) => (STAGES in stage ? stage[STAGES] : stage));
}

/** A value between two stages, and the means to give places to cells made for it. */
interface Step {
  value: unknown;
  place: (tree: TracedCell) => TracedCell;
  /** Cells that have their places and the value's own shape, if there are such already. */
  cells?: (() => Cell) | undefined;
  /** If a transform made it: the cells that hold what each rule returned. */
  rewritten?: (() => Cell) | undefined;
}

/**
 * Takes the `value` of a parse through `stages`. If the first is a transform, it has been applied already. `cells`
 * gives the parse's cells; no place is traced from stage to stage, and they are not asked for, until one is needed.
 */
export function runStages(stages: readonly SingleStage[], value: unknown, cells: () => Cell, env: Env): unknown {
  const done = isTransform(stages[0]);
  const step: Step = {
    value,
    place: (tree) => place(tree, cells()),
    cells: done ? undefined : cells,
    rewritten: done ? cells : undefined,
  };
  return run(stages, Number(done), step, env);
}

/** Takes a copy of `value` through `stages`, with the spans that `spans: true` registered for it or its parts. */
export function applyStages(stages: readonly SingleStage[], value: unknown, context: unknown): unknown {
  const env: Env = { source: undefined, context, spans: registered.has(value as object) };
  const placeByRegistry = (tree: TracedCell): TracedCell => {
    const known: Cell[] = [];
    descend(tree, ({ input }) => {
      const entry = registered.get(input as object);
      env.source ??= entry?.source;
      if (entry && entry.source === env.source) known.push(entry.cell);
      return !entry;
    });
    return known.length > 0 ? place(tree, env.spans ? known[0] : makeCell([], -1, -1, undefined, known)) : tree;
  };
  return run(stages, 0, { value, place: placeByRegistry }, env);
}

function run(stages: readonly SingleStage[], from: number, start: Step, env: Env): unknown {
  let step = start;
  for (let index = from; index < stages.length; index++) {
    const stage = stages[index];
    if (isTransform(stage)) step = runTransform(stage, step, env);
    else step = runOther(stage, step, env, () => stages.slice(0, index).some(isTransform));
  }
  if (env.spans) {
    const cells = cellsOf(step);
    descend(cells, placed);
    if (env.source) registerSpans(cells, env.source);
  }
  return step.value;
}

function cellsOf(step: Step): Cell {
  if (step.cells) return step.cells();
  const cells = step.place(describe(step.value));
  step.cells = () => cells;
  return cells;
}

function runTransform(transform: RuleSet, before: Step, env: Env): Step {
  const tree = copyForRewriting(before.value);
  let settled: Cell | undefined;
  const settle = (): Cell => {
    settled ??= before.place(tree);
    return settled;
  };
  new Rewriter(transform, env, settle).rewriteTree(tree);
  if (transform.strict) refuseLeftovers(transform, tree, env, settle);
  return { value: tree.value, place: (later) => place(later, settle()), rewritten: settle };
}

function runOther(stage: Schema | StageFunction, before: Step, env: Env, transformed: () => boolean): Step {
  const cells = (): Cell => cellsOf(before);
  if (isSchema(stage)) {
    const locate = () => ({ cell: cells(), source: env.source, transformed: transformed() });
    return {
      value: convert(stage, before.value, locate, () => startOfInput(env, cells)),
      place: (later) => place(later, cells()),
    };
  }
  const located: Located = new Map();
  const value = callStage(stage, { value: before.value, cells, earlier: before.rewritten }, env, located);
  return { value, place: (later) => place(later, cells(), obey(located, env)) };
}
