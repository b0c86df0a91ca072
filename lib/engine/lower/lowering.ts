// Turns analysed nodes into ops. This file caches them, chooses the simplest mode that gives the same result, and
// decides what becomes a procedure. constructs.ts has the op for each kind of node.
import type { Analysis } from '../../atoms/analysis/analysis.js';
import { RECOVERS, USES_PENDING } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { viable } from '../../atoms/analysis/first.js';
import { ANYTHING, FINISHED, LIST, NOTHING, RECORD, TEXT } from '../../atoms/analysis/yields.js';
import { ALL } from '../../atoms/mask.js';
import type { Node } from '../../atoms/node.js';
import { withRecipe } from '../../text/recipe.js';
import type { Recovers } from '../explain/skips.js';
import { MARKS } from '../match/buffers.js';
import { act, type Op, op, type Procedure, seq, WRITES, write } from '../ops.js';
import type { Tables } from '../tables.js';
import * as tape from '../tape.js';
import { construct, reachesEnd, spreads } from './constructs.js';
import { fieldsOf, type RecordKeys } from './fields.js';
import { leadingSpaceOf } from './leading-space.js';
import {
  CHOOSING,
  FIELDS,
  ITEMS,
  KEYED,
  type Mode,
  OUTPUT,
  PIECES,
  SYNTAX,
  TAIL,
  VALUE,
  VOID,
  withOutput,
} from './modes.js';
import { addingKey, folded } from './sequences.js';
import type { Sizes } from './sizes.js';
import { endOfInput } from './terminals.js';

/** Gives a node that matches and yields the same but runs faster, or nothing if it has no improvement. */
export type LoweringPass = (facts: Facts) => Node | undefined;

/** Gives the op for a node in the mode SYNTAX, usually by putting a mark around the `unmarked` one. */
export type Marker = (lowering: Lowering, facts: Facts, mode: Mode, unmarked: () => Op) => Op;

/** What a lowering is for: matching quickly, explaining a failure, or recovering from one. */
export interface Purpose {
  passes?: readonly LoweringPass[];
  /** Keep what errors and tools need to know. */
  explains?: boolean;
  /** Look as far ahead as explaining does. */
  forwards?: boolean;
  /** Let `recover` yield its record. */
  recovers?: Recovers;
  /** Write marks for lib/syntax wherever a value is asked for. */
  marker?: Marker | undefined;
}

/** How `backtracking` writes the value of the parse that it has found. */
interface Replay {
  isSearched(facts: Facts): boolean;
  /** The op for a searched node. */
  write(lowering: Lowering, facts: Facts, output: number): Op;
}

const effectsOf = ({ effects }: Facts, output: number): number =>
  effects | (output === VOID ? 0 : WRITES) | (output === KEYED ? USES_PENDING : 0);

/** The ops of one grammar for one purpose. Each is made when it is first needed. */
export class Lowering {
  /** How many entries of `Run.tried` its procedures use, and so how many a run has to clear. */
  marks = 0;
  #procedures = 0;
  readonly #ops = new WeakMap<Facts, Op[]>();
  readonly #improved = new WeakMap<Facts, Facts>();

  /** @param replay set if this lowering writes the value of a parse that a search has found */
  constructor(
    readonly analysis: Analysis,
    readonly tables: Tables,
    private readonly sizes: Sizes,
    readonly purpose: Purpose,
    private readonly replay?: Replay & { readonly ordinary: Lowering },
  ) {}

  /** A lowering in which the searched nodes follow recorded decisions. It leaves the others to this one. */
  replaying(replay: Replay): Lowering {
    const { passes: _, ...purpose } = this.purpose;
    return new Lowering(this.analysis, this.tables, this.sizes, purpose, { ...replay, ordinary: this });
  }

  mayRecover(facts: Facts): boolean {
    return this.purpose.recovers !== undefined && (facts.effects & RECOVERS) !== 0;
  }

  yieldsOf(facts: Facts): number {
    return this.mayRecover(facts) ? (ANYTHING & ~FINISHED) | facts.yields : facts.yields;
  }

  isVerbatim(facts: Facts): boolean {
    return facts.verbatim && !this.mayRecover(facts);
  }

  fieldsOf(facts: Facts): RecordKeys | undefined {
    return fieldsOf(facts, (part) => this.yieldsOf(part));
  }

  record(keys: readonly string[], kind = tape.RECORD): number {
    return tape.code(kind, this.tables.layout(keys).id);
  }

  lower(facts: Facts, asked: Mode): Op {
    const { replay } = this;
    const marker = asked & OUTPUT ? this.purpose.marker : undefined;
    if (marker && (asked & OUTPUT) !== SYNTAX) return this.lower(facts, withOutput(asked, SYNTAX));
    if (replay && !replay.isSearched(facts)) return replay.ordinary.lower(facts, asked & OUTPUT);
    const mode = replay ? asked & OUTPUT : facts.choosesFor ? asked : asked & ~CHOOSING;
    let known = this.#ops.get(facts);
    if (!known) {
      known = [];
      this.#ops.set(facts, known);
    }
    if (!known[mode]) {
      const own = (): Op => (replay ? this.#replayed(replay, facts, mode) : this.#own(facts, mode));
      const lowered = this.#simpler(facts, mode) ?? (marker ? marker(this, facts, mode, own) : own());
      const space = (mode & OUTPUT) === VALUE ? leadingSpaceOf(facts) : undefined;
      known[mode] = space ? seq([this.lower(space, VOID), lowered]) : lowered;
      known[mode].first &= replay || this.mayRecover(facts) ? ALL : viable(facts);
    }
    return known[mode];
  }

  /**
   * The op for the node in a simpler mode that gives the same result, if there is one. Callers then share procedures.
   */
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
        const { keys, fixed } = this.fieldsOf(facts) as RecordKeys;
        return fixed
          ? seq([as(FIELDS), ...keys.map((key) => act(withRecipe(addingKey, key), USES_PENDING))])
          : undefined;
      }
      default:
        return undefined;
    }
  }

  /** The node's own op, inline or as a call of a procedure. */
  #own(facts: Facts, mode: Mode): Op {
    // A pass might merge a marked node away.
    const improved = (mode & OUTPUT) === SYNTAX ? facts : this.#improve(facts);
    if (improved !== facts && improved.node.kind === 'set') return this.lower(improved, mode);
    const lower = (): Op => (improved === facts ? construct(this, facts, mode) : this.lower(improved, mode));
    if (!this.sizes.isProcedure(facts)) return lower();

    const grows = facts.cycle !== undefined && facts.node.kind === 'rule';
    const memoises = this.sizes.isWorthMemoising(facts) && !(facts.effects & USES_PENDING) && (grows || !facts.cycle);
    const mark = memoises ? this.#procedures++ % MARKS : -1;
    this.marks = Math.max(this.marks, mark + 1);
    const effects = effectsOf(facts, mode & OUTPUT);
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

  /** A replay never fails and never repeats work, and the search has checked its depth. */
  #replayed(replay: Replay, facts: Facts, output: number): Op {
    const lower = (): Op => replay.write(this, facts, output);
    if (!this.sizes.isProcedure(facts)) return lower();
    const effects = effectsOf(facts, output);
    const procedure = { facts, mark: -1, nests: false, cycle: undefined, effects, first: ALL, body: undefined, lower };
    return op({ type: 'call', procedure }, effects);
  }

  /** The node as the first pass that applies rewrites it, or else the node itself. */
  #improve(facts: Facts): Facts {
    let improved = this.#improved.get(facts);
    if (improved) return improved;
    // A rewritten node would lose the marks of left recursion, which are on the nodes as they were written.
    for (const pass of (!facts.cycle && !this.mayRecover(facts) && this.purpose.passes) || []) {
      const node = pass(facts);
      improved = node && this.analysis.of(node, facts.rule);
      if (improved) break;
    }
    this.#improved.set(facts, improved ?? facts);
    return improved ?? facts;
  }
}
