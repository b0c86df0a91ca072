// What both engines run: a grammar with its tree rules spelt out as writes to the tape.
import type { Facts } from '../atoms/analysis/facts.js';
import type { CharSet } from '../atoms/char-set.js';
import { ALL, type Mask } from '../atoms/mask.js';
import type { Node } from '../atoms/node.js';
import type { Run } from './match/run.js';
import type { Trie } from './match/trie.js';
import type { Watcher } from './match/watcher.js';

/** An effect beyond those of analysis/effects.ts: it writes to the tape. */
export const WRITES = 256;

/** Runs after `from`..`to` has matched, and gives the new position or -1. */
export type Act = (run: Run, from: number, to: number) => number;

/** Why something failed. It competes as a failure at `rank`, and is shown at `place`. */
export interface Complaint {
  rank: number;
  place: number;
  expected?: string | undefined;
  reason?: string | undefined;
  /** Whether it is only said if nothing else was expected there. */
  fallback?: boolean;
  /** Where something was left out, if that is before `place`. What follows it is not at fault. */
  gap?: number;
}

/** Added to a rank, it makes a complaint the only one at its position. */
export const DECISIVE = 0.5;

export type Complain = (run: Run, from: number, to: number) => Complaint | undefined;

export type Register = 'captures' | 'indents' | 'pending';

/** A part of the grammar that runs as a function of its own. */
export interface Procedure {
  /** The node that it matches. */
  readonly facts: Facts;
  /** Its place in `Run.tried`, or -1 if it is never memoised. */
  readonly mark: number;
  /** Whether it counts towards `maxDepth`. */
  readonly nests: boolean;
  /** The group of mutually left-recursive rules that contains this procedure. */
  readonly cycle: object | undefined;
  readonly effects: number;
  readonly first: Mask;
  /** Lowered when it is first needed. */
  body: Op | undefined;
  readonly lower: () => Op;
}

/** Decides, step by step, which of the parts of a `drive` to run, and where. It restores the registers itself. */
export interface Driver {
  at: number;
  depth: number;
  /** Whether the part that is to run was open at a checkpoint, and so may be long. */
  readonly resumes?: boolean;
  /**
   * Given the end of the last part, or at first the start, gives the index of the part to run at `at` and `depth`.
   * When it is done it gives -1, with the result in `at`.
   */
  next(end: number): number;
}

/** Lets a search go on from a checkpoint; see backtrack/frontier.ts. */
export interface Resumption {
  /** What an earlier scout has kept. */
  readonly known: unknown;
  /** Only a scout has this. @param earliest from where on the text has to be searched again all the same */
  readonly keep?: ((known: unknown, earliest: number) => void) | undefined;
}

/** Names what an `anchor` or a `reserve` remembers while its body runs. Only its identity matters. */
export type Anchor = object;

interface Common {
  /** The next characters on which it is worth trying. */
  first: Mask;
  effects: number;
  /** What it stands for, on terminals, lookaheads, checks and notes. */
  node: Node | undefined;
  /** For a `write`, a `skip` or an `act`: where its text starts, if that is not where its body does. */
  since: Anchor | undefined;
  /** How many ops its code holds. A procedure, the options of an indexed choice and the parts of a `drive` have code of their own. */
  size: number;
  /** The interpreter's cache of `first`. */
  table: Uint8Array | undefined;
}

type Variant =
  | { type: 'literal'; text: string; complain: Complain }
  | { type: 'set'; set: CharSet; complain: Complain }
  | { type: 'act'; body?: Op | undefined; act: Act; complain?: Complain | undefined }
  | { type: 'seq'; ops: Op[] }
  | { type: 'alt'; ops: Op[]; trie?: Trie | undefined; viable?: Op[][] | undefined }
  | { type: 'longest'; ops: Op[] }
  | { type: 'loop'; body: Op; min: number; max: number; set?: CharSet | undefined } // `set`: rounds of one character
  | { type: 'look'; body: Op; negate: boolean; complain?: Complain | undefined }
  | { type: 'call'; procedure: Procedure }
  | { type: 'write'; body: Op; code: number }
  | { type: 'scope'; body: Op; register: Register; initial?: Run['pending'] }
  | { type: 'skip'; body: Op }
  | { type: 'commit'; body: Op }
  | { type: 'nested'; body: Op; inner: Op }
  | { type: 'dynamic'; choose: (run: Run) => Op }
  | {
      type: 'drive';
      ops: Op[];
      start: (run: Run, at: number, depth: number, watcher?: Watcher, from?: Resumption) => Driver;
    }
  | { type: 'seeded'; body: Op; rule: Facts }
  | { type: 'grow'; body: Op; rule: Facts; once: boolean }
  // These three come only from passes/share-starts.ts.
  | { type: 'anchor'; body: Op; anchor: Anchor } // remembers the position
  | { type: 'reserve'; body: Op; anchor: Anchor } // writes an empty entry, and remembers where it is on the tape
  | { type: 'fill'; code: number; since: Anchor } // gives that entry a code
  | { type: 'note'; body: Op }; // only when explaining

export type Op = Variant & Common;
export type OpOf<Type extends Op['type']> = Extract<Op, { type: Type }>;

/** Every op gets every field, in one order, so that the interpreter sees a single hidden class. */
export function op(variant: Variant & Partial<Common>, effects = 0): Op {
  const given: Record<string, unknown> = variant;
  const { body, inner, ops } = given as { body?: Op; inner?: Op; ops?: Op[] };
  let all = effects | (body?.effects ?? 0) | (inner?.effects ?? 0);
  let size = 1 + (body?.size ?? 0);
  if (ops) {
    for (const part of ops) {
      all |= part.effects;
      if (!given.trie && !given.start) size += part.size;
    }
  }
  return {
    type: given.type,
    first: variant.first ?? ALL,
    effects: all,
    node: given.node,
    since: given.since,
    size,
    table: undefined,
    body,
    ops,
    inner,
    text: given.text,
    set: given.set,
    act: given.act,
    complain: given.complain,
    trie: given.trie,
    viable: undefined,
    min: given.min,
    max: given.max,
    negate: given.negate,
    procedure: given.procedure,
    code: given.code,
    register: given.register,
    initial: given.initial,
    choose: given.choose,
    start: given.start,
    rule: given.rule,
    once: given.once,
    anchor: given.anchor,
  } as Op;
}

export function seq(parts: readonly Op[]): Op {
  const ops = parts.flatMap((part) => (part.type === 'seq' && part.ops.length < 8 ? part.ops : part));
  return ops.length === 1 ? ops[0] : op({ type: 'seq', ops });
}

export const isEmpty = (op: Op): boolean => op.type === 'seq' && op.ops.length === 0;

/** Matches `body`, then writes an entry that spans it. */
export const write = (code: number, body: Op = seq([])): Op =>
  op({ type: 'write', code, body, first: body.first }, WRITES);

export const act = (act: Act, effects: number, body?: Op): Op => op({ type: 'act', act, body }, effects);

export function bodyOf(procedure: Procedure): Op {
  procedure.body ??= procedure.lower();
  return procedure.body;
}

export const expecting =
  (expected: () => string): Complain =>
  (_run, from) => ({ rank: from, place: from, expected: expected() });
