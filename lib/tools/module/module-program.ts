// A grammar lowered for a module, and what both kinds of module make of it: the matcher and the shapes of the tree.
import type { Analysis } from '../../atoms/analysis/analysis.js';
import { CAPTURES, INDENTS, USES_PENDING } from '../../atoms/analysis/effects.js';
import { Lowering } from '../../engine/lower/lowering.js';
import { type Mode, TAIL, VALUE, VOID } from '../../engine/lower/modes.js';
import { Sizes } from '../../engine/lower/sizes.js';
import type { Run } from '../../engine/match/run.js';
import { bodyOf, type Op } from '../../engine/ops.js';
import { Program, type Use } from '../../engine/program.js';
import { type Layout, Tables } from '../../engine/tables.js';
import { CONSTANT, KIND, NOP, NULL, UNQUOTE } from '../../engine/tape.js';
import type { Linker } from './linker.js';
import { keyLiteral, stringLiteral } from './literal.js';
import { isPredictive } from './predictive.js';
import * as runtime from './runtime.js';
import { ShortEmitter } from './short-emitter.js';
import { TreeTypes } from './tree-types.js';
import { type Substitution, write } from './value-writer.js';

/** A shared node becomes a function once its copies would have this many nodes in all, however small it is. */
const MOST_COPIED = 24;

/** Notes the layouts that were asked for, as opposed to those that are only on the way to one. */
class NotedTables extends Tables {
  readonly asked = new Set<Layout>();

  override layout(keys: readonly string[]): Layout {
    const layout = super.layout(keys);
    this.asked.add(layout);
    return layout;
  }
}

/** Every op that `roots` reach. The only `dynamic` ops in a module are those that always choose the same op. */
export function opsUnder(roots: readonly Op[]): Set<Op> {
  const ops = new Set(roots);
  for (const op of ops) {
    const { body, inner, ops: parts = [] } = op as { body?: Op; inner?: Op; ops?: Op[] };
    if (op.type === 'call') ops.add(bodyOf(op.procedure));
    if (op.type === 'dynamic') ops.add(op.choose(undefined as unknown as Run));
    for (const part of [body, inner, ...parts]) if (part) ops.add(part);
  }
  return ops;
}

export class ModuleProgram {
  readonly matching: Op;
  readonly explaining: Op;
  readonly #tables = new NotedTables();
  readonly #lower: (use: Use, mode: Mode) => Op;
  /** How many entries of `Run.tried` its procedures use. */
  marks = 0;
  readonly #memoises: boolean;
  /** Every op that has been lowered. */
  readonly #ops = new Set<Op>();

  constructor(
    private readonly analysis: Analysis,
    private readonly linker: Linker,
  ) {
    // The grammar's own program would number its tables by the inputs that it has seen.
    const program = new Program(analysis.root.node);
    const sizes = new Sizes(program.analysis.all, MOST_COPIED);
    const lowerings: Partial<Record<Use, Lowering>> = {};
    this.#lower = (use, mode) => {
      lowerings[use] ??= new Lowering(program.analysis, this.#tables, sizes, program.lowering(use).purpose);
      return this.#noted(lowerings[use].lower(program.analysis.root, mode));
    };
    this.#memoises = !isPredictive(analysis);
    this.matching = this.#lower('matching', VALUE | TAIL);
    this.explaining = this.#lower('explaining', VOID | TAIL);
  }

  /** Builds a value with the procedures of `explaining`. It must be asked for before `treeBuilder`. */
  building(): Op {
    return this.#lower('explaining', VALUE | TAIL);
  }

  #noted(root: Op): Op {
    for (const op of opsUnder([root])) {
      this.#ops.add(op);
      if (op.type !== 'call') continue;
      if (!this.#memoises) Object.assign(op.procedure, { mark: -1 });
      const { mark, cycle, effects } = op.procedure;
      this.marks = Math.max(this.marks, mark + 1);
      if (mark >= 0 && cycle) this.linker.nameOf(runtime.seedsFor);
      if (mark >= 0 && effects & (CAPTURES | INDENTS | USES_PENDING)) this.linker.nameOf(runtime.keyOfCaptures);
    }
    return root;
  }

  /** The statements that declare the compiled matcher, and its name. */
  matcher(dialect: Substitution): [statements: string, name: string] {
    const { source, constants } = new ShortEmitter(true).program(this.matching);
    const { statements, expressions } = write(constants, this.linker, dialect);
    // Its first line declares the constants, from `k`.
    const bound = source.replace(/^.*/, (line) => line.replace(/=k\[(\d+)\]/g, (_, index) => `=${expressions[index]}`));
    const [ending, name] = /return (\w+);$/.exec(bound) as string[];
    return [statements + bound.slice(0, -ending.length), name];
  }

  /**
   * Statements that declare `treeOf(run, spans)` and, where layouts are made while parsing, `tables`. All else that the
   * module holds must have been written before, since that tells what a tape may need.
   */
  treeBuilder(): string {
    const { linker } = this;
    const tables = this.#tables;
    const folds = linker.reaches(runtime.noteFolds);
    const isOpen = folds || linker.reaches(runtime.closeRecord);
    if (isOpen) for (const keys of new TreeTypes(this.analysis).keyLists()) tables.layout(keys);
    if (folds) linker.nameOf(runtime.fold);
    if (linker.reaches(runtime.Outcome)) linker.nameOf(runtime.flatten);
    const kinds = new Set(Array.from(this.#ops, (op) => ('code' in op ? op.code & KIND : NOP)));
    if (kinds.has(NULL) || kinds.has(CONSTANT) || kinds.has(UNQUOTE)) linker.nameOf(runtime.leafOf);
    if (kinds.has(UNQUOTE)) linker.nameOf(runtime.unquote);

    const records: string[] = [];
    for (const { id, keys } of tables.asked) {
      const fields = keys.map((key, index) => `${keyLiteral(key)}:v[i${index > 0 ? `+${index}` : ''}]`);
      records[id] = `[${keys.length},(v,i)=>({${fields}})]`;
    }
    const texts = `[${tables.texts.map(stringLiteral)}]`;
    const layouts = `[${Array.from(tables.asked, ({ keys }) => `[${keys.map(stringLiteral)}]`)}]`;
    const shapes = isOpen
      ? `tables=${linker.nameOf(runtime.tablesOf)}(${layouts},${texts}),shapes=[[${records}],tables.texts,${linker.nameOf(runtime.recordsIn)}(tables)]`
      : `shapes=[[${records}],${texts}]`;
    const resolves = folds || linker.reaches(runtime.flatten);
    const resolved = resolves ? `${linker.nameOf(runtime.resolve)}(run${folds ? ',tables' : ''})` : 'run';
    return `const ${shapes},treeOf=(run,spans)=>${linker.nameOf(runtime.buildTree)}(${resolved},shapes,spans);`;
  }
}
