import type { Analysis } from '../../atoms/analysis/analysis.js';
import { RECOVERS, USES_PENDING } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { viable } from '../../atoms/analysis/first.js';
import { ANYTHING, FINISHED, LIST, NOTHING, RECORD, TEXT } from '../../atoms/analysis/yields.js';
import { ALL } from '../../atoms/mask.js';
import type { Node } from '../../atoms/node.js';
import { MARKS } from '../match/run.js';
import { act, type Op, op, type Procedure, seq, WRITES, write } from '../ops.js';
import type { Layout, Tables } from '../tables.js';
import * as tape from '../tape.js';
import { construct, reachesEnd, spreads } from './constructs.js';
import { type Fields, fieldsOf } from './fields.js';
import { CHOOSING, FIELDS, ITEMS, KEYED, type Mode, OUTPUT, PIECES, TAIL, VALUE, VOID, withOutput } from './modes.js';
import { folded } from './sequences.js';
import type { Sizes } from './sizes.js';
import { endOfInput } from './terminals.js';

/** Gives a node that matches and yields the same but runs faster, or nothing if it has no improvement. */
export type Pass = (facts: Facts) => Node | undefined;

export interface Purpose {
  passes?: readonly Pass[];
  /** Keep what errors and tools need to know. */
  explains?: boolean;
  /** Let `recover` yield its record. */
  recovers?: boolean;
}

/** Turns analysed nodes into ops, on demand. */
export class Lowering {
  /** How many marks of `Run.tried` a run has to clear. */
  marks = 0;
  #procedures = 0;
  readonly #ops = new WeakMap<Facts, Op[]>();
  readonly #improved = new WeakMap<Facts, Facts>();

  constructor(
    readonly analysis: Analysis,
    readonly tables: Tables,
    private readonly sizes: Sizes,
    readonly purpose: Purpose,
  ) {}

  #mayRecover(facts: Facts): boolean {
    return this.purpose.recovers === true && (facts.effects & RECOVERS) !== 0;
  }

  yieldsOf(facts: Facts): number {
    return this.#mayRecover(facts) ? (ANYTHING & ~FINISHED) | facts.yields : facts.yields;
  }

  isVerbatim(facts: Facts): boolean {
    return facts.verbatim && !this.#mayRecover(facts);
  }

  fieldsOf(facts: Facts): Fields | undefined {
    return fieldsOf(facts, (part) => this.yieldsOf(part));
  }

  record(keys: readonly string[], kind = tape.RECORD): number {
    return tape.code(kind, this.tables.layout(keys).id);
  }

  lower(facts: Facts, asked: Mode): Op {
    const mode = facts.choosesFor ? asked : asked & ~CHOOSING;
    let known = this.#ops.get(facts);
    if (!known) {
      known = [];
      this.#ops.set(facts, known);
    }
    if (!known[mode]) {
      known[mode] = this.#simpler(facts, mode) ?? this.#own(facts, mode);
      known[mode].first &= this.#mayRecover(facts) ? ALL : viable(facts);
    }
    return known[mode];
  }

  /** The node in terms of a simpler way to lower it, so that callers share procedures wherever they can. */
  #simpler(facts: Facts, mode: Mode): Op | undefined {
    if (mode & TAIL && !reachesEnd(facts)) return seq([this.lower(facts, mode & ~TAIL), endOfInput()]);
    const yields = this.yieldsOf(facts);
    const as = (output: number): Op => this.lower(facts, withOutput(mode, output));
    switch (mode & OUTPUT) {
      case VALUE:
        if (yields === TEXT && this.isVerbatim(facts)) return write(tape.TEXT, as(VOID));
        return yields === NOTHING || yields === 0 ? write(tape.code(tape.NULL, NOTHING), as(VOID)) : undefined;
      case ITEMS:
        if (!(yields & (RECORD | LIST | FINISHED))) return as(VOID);
        if (yields === RECORD || yields === FINISHED || facts.node.kind === 'as') return as(VALUE);
        return spreads(facts) ? undefined : folded(tape.SPLICE, as(VALUE));
      case PIECES:
        if (!(yields & TEXT)) return as(VOID);
        if (this.isVerbatim(facts)) return write(tape.TEXT, as(VOID));
        return spreads(facts) ? undefined : as(VALUE);
      case FIELDS:
        return yields & RECORD ? undefined : as(VOID);
      case KEYED: {
        const { keys, fixed } = this.fieldsOf(facts) as Fields;
        return fixed ? seq([as(FIELDS), ...keys.map(addKey)]) : undefined;
      }
      default:
        return undefined;
    }
  }

  #own(facts: Facts, mode: Mode): Op {
    const improved = this.#improve(facts);
    if (improved !== facts && improved.node.kind === 'set') return this.lower(improved, mode);
    const lower = (): Op => (improved === facts ? construct(this, facts, mode) : this.lower(improved, mode));
    if (!this.sizes.isProcedure(facts)) return lower();

    const grows = facts.cycle !== undefined && facts.node.kind === 'rule';
    const memoises = this.sizes.isWorthMemoising(facts) && !(facts.effects & USES_PENDING) && (grows || !facts.cycle);
    const mark = memoises ? this.#procedures++ % MARKS : -1;
    this.marks = Math.max(this.marks, mark + 1);
    const output = mode & OUTPUT;
    const effects = facts.effects | (output === VOID ? 0 : WRITES) | (output === KEYED ? USES_PENDING : 0);
    const nests = facts.reentered || facts.node.kind === 'dynamic';
    const procedure: Procedure = {
      facts,
      mark,
      nests,
      cycle: facts.cycle,
      effects,
      first: viable(facts),
      body: undefined,
      lower,
    };
    const call = op({ type: 'call', procedure }, effects);
    return grows ? op({ type: 'seeded', rule: facts, body: call }) : call;
  }

  #improve(facts: Facts): Facts {
    let improved = this.#improved.get(facts);
    if (improved) return improved;
    // Left recursion is marked on the nodes as they were written.
    for (const pass of (!facts.cycle && this.purpose.passes) || []) {
      const node = pass(facts);
      improved = node && this.analysis.of(node, facts.rule);
      if (improved) break;
    }
    this.#improved.set(facts, improved ?? facts);
    return improved ?? facts;
  }
}

function addKey(key: string): Op {
  // An array by shape is several times as fast as the shape's own map by key.
  const longer: Layout[] = [];
  return act((run, at) => {
    const layout = run.pending as Layout;
    longer[layout.id] ??= layout.with(key);
    run.pending = longer[layout.id];
    return at;
  }, USES_PENDING);
}
