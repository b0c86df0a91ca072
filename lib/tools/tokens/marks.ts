// Matches a text and notes where each node with a role matched. The notes go on the tape, where backtracking takes back
// those of failed branches. A failed match leaves no tape, so there the latest note for each place stands instead.
import type { Facts } from '../../atoms/analysis/facts.js';
import type { Node } from '../../atoms/node.js';
import { Attempt } from '../../engine/attempt.js';
import { Lowering } from '../../engine/lower/lowering.js';
import { type Mode, TAIL, VOID } from '../../engine/lower/modes.js';
import { Sizes } from '../../engine/lower/sizes.js';
import type { Run } from '../../engine/match/run.js';
import { act, type Op, WRITES } from '../../engine/ops.js';
import { Program } from '../../engine/program.js';
import { code, ENTRY, KIND, NOP, SHIFT } from '../../engine/tape.js';
import { LimitError } from '../../text/errors.js';
import type { Source } from '../../text/source.js';
import { type Role, roleOf } from './roles.js';

export interface Mark {
  role: Role;
  to: number;
}

/** The tokens and the skipped space of one match, by where they start. */
export class Marks {
  readonly tokens = new Map<number, Mark>();
  readonly spaces = new Map<number, number>();
  /** For each offset, the innermost named rule that has matched it. */
  readonly rules: (string | undefined)[];
  /** Where the match failed, if it did. */
  failure: number | undefined;
  /** The stretches that have their rule, as pairs of offsets. Skipping them keeps nested rules linear. */
  readonly #named: number[] = [];

  constructor(length: number) {
    this.rules = new Array(length).fill(undefined);
  }

  /** Inner nodes come before outer ones, so the outermost token at a place is the one that is kept. */
  add(role: Role, node: Node, from: number, to: number): void {
    if (to <= from) return;
    if (node.kind === 'rule') this.#name(node.name, from, to);
    if (role === 'space') this.spaces.set(from, to);
    else if (role !== 'rule' && (role !== 'text' || this.tokens.get(from)?.to !== to)) {
      this.tokens.set(from, { role, to });
    }
  }

  #name(rule: string, from: number, to: number): void {
    const named = this.#named;
    let end = to;
    while (named.length > 0 && named[named.length - 2] >= from) {
      this.rules.fill(rule, named.pop(), end);
      end = Math.min(end, named.pop() as number);
    }
    this.rules.fill(rule, from, end);
    named.push(from, to);
  }
}

/** Takes every note of a run, including those that backtracking takes back. */
const attempted = new WeakMap<Source, Marks>();

class MarkingLowering extends Lowering {
  readonly marked: { role: Role; node: Node }[] = [];

  override lower(facts: Facts, mode: Mode): Op {
    // Any node may now write, although no value is built.
    facts.effects |= WRITES;
    const body = super.lower(facts, mode);
    const role = roleOf(facts);
    if (!role) return body;
    const entry = code(NOP, this.marked.push({ role, node: facts.node }));
    const note = (run: Run, from: number, to: number): number => {
      run.write(entry, from, to);
      attempted.get(run.source)?.add(role, facts.node, from, to);
      return to;
    };
    const op = act(note, WRITES, body);
    op.first = body.first;
    return op;
  }
}

/** It has an analysis of its own, whose facts it may change. No pass runs, since one might merge a token away. */
class MarkingProgram extends Program {
  readonly marking = new MarkingLowering(this.analysis, this.tables, new Sizes(this.analysis.all), {});

  override lowering(): Lowering {
    return this.marking;
  }
}

const programs = /* @__PURE__ */ new WeakMap<Node, MarkingProgram>();

/** Gives the marks of the winning parse or, if there is none, `undefined`. */
function match(program: MarkingProgram, source: Source, context: unknown): Marks | undefined {
  const attempt = new Attempt(program, source, VOID | TAIL, { engine: 'interpreted', context });
  try {
    if (attempt.match(source.start) < 0) return undefined;
    const { tape, top } = attempt.resolve();
    const marks = new Marks(source.text.length);
    for (let at = 0; at < top; at += ENTRY) {
      const noted = (tape[at] & KIND) === NOP ? program.marking.marked[(tape[at] >> SHIFT) - 1] : undefined;
      if (noted) marks.add(noted.role, noted.node, tape[at + 1], tape[at + 2]);
    }
    return marks;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  } finally {
    attempt.finish();
  }
}

function failureOf(program: Program, source: Source, context: unknown): number {
  const attempt = new Attempt(program, source, VOID | TAIL, { context });
  try {
    return attempt.match(source.start) < 0 ? attempt.error().offset : source.text.length;
  } catch (error) {
    if (error instanceof LimitError) return error.offset ?? 0;
    throw error;
  } finally {
    attempt.finish();
  }
}

export function marksOf(plain: Program, source: Source, context: unknown): Marks {
  const { node } = plain.analysis.root;
  let program = programs.get(node);
  if (!program || program.isDynamic) program = new MarkingProgram(node);
  programs.set(node, program);
  const won = match(program, source, context);
  if (won) return won;
  const marks = new Marks(source.text.length);
  attempted.set(source, marks);
  match(program, source, context);
  marks.failure = failureOf(plain, source, context);
  return marks;
}
