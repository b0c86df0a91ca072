// One grammar's analysis, lowerings and compiled matchers, and the cache that finds them from its root node.
import { Analysis } from '../atoms/analysis/analysis.js';
import { DYNAMIC } from '../atoms/analysis/effects.js';
import { refuseUnsetBackrefs } from '../atoms/analysis/mistakes.js';
import type { Node } from '../atoms/node.js';
import { Emitter } from './emit/emitter.js';
import { evaluate } from './evaluate.js';
import { Lowering, type Purpose } from './lower/lowering.js';
import { type Mode, TAIL } from './lower/modes.js';
import { Sizes } from './lower/sizes.js';
import type { Matcher } from './match/memo.js';
import type { Op } from './ops.js';
import { foldClasses } from './passes/fold-classes.js';
import { inlineRegExps } from './passes/inline-regexps.js';
import { readRuns } from './passes/read-runs.js';
import { Tables } from './tables.js';

/**
 * The first of these passes that applies to a node is used, and lower/choices.ts adds those that work on options. Errors
 * come from a lowering without passes, so no pass can change one.
 */
const PASSES = [foldClasses, inlineRegExps, readRuns];

const PURPOSES = {
  matching: { passes: PASSES },
  forwarding: { passes: PASSES, forwards: true },
  explaining: { explains: true },
} satisfies Record<string, Purpose>;

export type Use = keyof typeof PURPOSES;

/** How many keys and texts a `dynamic` may make from its input before the tables are started afresh. */
const MOST_FROM_INPUT = 2000;

/** Interpreting this many characters takes about as long as compiling one node. */
export const CHARACTERS_PER_NODE = 16;

/** A checked grammar, and all that is derived from it. Each part is made when it is first needed. */
export class Program {
  readonly analysis: Analysis;
  readonly tables: Tables;
  readonly #sizes: Sizes;
  readonly #lowerings: Partial<Record<Use, Lowering>> = {};
  readonly #matchers: Matcher[] = [];
  #charactersGiven = 0;

  /** @param variant makes it a program that writes marks or recovers, and shares the analysis and the tables of `plain` */
  constructor(
    root: Node,
    readonly variant?: { readonly plain: Program } & Pick<Purpose, 'marker' | 'recovers'>,
  ) {
    this.analysis = variant?.plain.analysis ?? new Analysis(root);
    this.tables = variant?.plain.tables ?? new Tables();
    this.#sizes = variant ? variant.plain.#sizes : new Sizes(this.analysis.all);
  }

  /** Whether it has a `dynamic`, which can make ever more keys and texts from its input. */
  get isDynamic(): boolean {
    return (this.analysis.root.effects & DYNAMIC) !== 0;
  }

  /** Whether input has filled its tables, so that it had better be replaced. */
  get isOverfull(): boolean {
    const { tables, analysis } = this;
    const entries = tables.layouts.length - tables.fromInput + tables.texts.length + tables.pipelines.length;
    return this.isDynamic && entries > MOST_FROM_INPUT + analysis.all.length;
  }

  lowering(use: Use): Lowering {
    this.#lowerings[use] ??= new Lowering(this.analysis, this.tables, this.#sizes, {
      ...PURPOSES[use],
      ...this.variant?.plain.variant,
      ...this.variant,
    });
    return this.#lowerings[use];
  }

  root(use: Use, mode: Mode): Op {
    return this.lowering(use).lower(this.analysis.root, mode);
  }

  /**
   * Counts an input of `length` characters, and tells whether to compile for it. That is so once interpreting would
   * have cost as much as compiling, so neither a short run nor a long one loses more than that cost.
   */
  isWorthCompiling(mode: Mode, length: number): boolean {
    if (this.#matchers[mode]) return true;
    this.#charactersGiven += length + 1;
    return this.#charactersGiven > CHARACTERS_PER_NODE * this.#sizes.toCompile;
  }

  /** For a mode with TAIL, the run must have loaded all of an input that cannot go on. */
  compiled(mode: Mode): Matcher {
    if (!this.#matchers[mode]) {
      const { source, constants } = new Emitter((mode & TAIL) !== 0).program(this.root('matching', mode));
      this.#matchers[mode] = evaluate(source, constants);
    }
    return this.#matchers[mode];
  }
}

const programs = /* @__PURE__ */ new WeakMap<Node, Program>();

/** @param inheritsCaptures whether it runs with captures that were made elsewhere, as a stream's records do with the header's */
export function programOf(node: Node, inheritsCaptures = false): Program {
  let program = programs.get(node);
  if (!program || program.isOverfull) {
    program = new Program(node);
    programs.set(node, program);
  }
  if (!inheritsCaptures) refuseUnsetBackrefs(program.analysis.root, program.analysis.all);
  return program;
}
