// Finds the comments that a match skipped by making the match again, so that a parse which does not ask pays nothing.
// This time each comment writes an entry on the tape, where backtracking takes back those of the branches that failed.
import type { Facts } from '../../atoms/analysis/facts.js';
import type { Source } from '../../text/source.js';
import { Attempt, type Settings } from '../attempt.js';
import { recover } from '../explain/recover.js';
import { Lowering } from '../lower/lowering.js';
import { type Mode, VOID } from '../lower/modes.js';
import { Sizes } from '../lower/sizes.js';
import type { Captured } from '../match/captures.js';
import { Interpreter } from '../match/interpreter.js';
import { type Act, act, type Op, WRITES } from '../ops.js';
import { Program, type Use } from '../program.js';
import { ENTRY, NOP } from '../tape.js';

/** It is a NOP, so it changes no value, and is told from others by its negative end. */
const noteComment: Act = (run, from, to) => {
  run.write(NOP, from, ~to);
  return to;
};

/** The lexer's space that a node ends in, if it does. */
function lastSpace(facts: Facts): Facts | undefined {
  const reached = new Set([facts]);
  for (const { node, children } of reached) {
    for (const child of node.kind === 'seq' ? children.slice(-1) : children) reached.add(child);
  }
  return [...reached].find(({ node }) => node.kind === 'skip');
}

class CommentLowering extends Lowering {
  override lower(facts: Facts, mode: Mode): Op {
    // Any node may now write, even where it builds no value.
    facts.effects |= WRITES;
    const op = super.lower(facts, mode);
    const { node, children } = facts;
    if (node.kind === 'note' && node.note.type === 'comment') return act(noteComment, WRITES, op);
    const space = node.kind === 'recover' && this.purpose.recovers && lastSpace(children[1]);
    return space ? act(this.#rereading(space), WRITES, op) : op;
  }

  /** Recovery jumps over its `sync` without matching it, so the space that ends the jump is read here. */
  #rereading(space: Facts): Act {
    return (run, from, to) => {
      const { top, skipFrom, skipTo } = run;
      const start = run.trim(from, to);
      if (start < to && new Interpreter(run, start).match(this.lower(space, VOID)) !== to) run.top = top;
      Object.assign(run, { skipFrom, skipTo, cut: false });
      return to;
    };
  }
}

/** It has an analysis of its own, whose facts it may change. No pass runs, since one might merge a comment away. */
class CommentProgram extends Program {
  readonly #lowerings: Partial<Record<Use, Lowering>> = {};

  override lowering(use: Use): Lowering {
    const purpose = use === 'matching' ? {} : super.lowering(use).purpose;
    this.#lowerings[use] ??= new CommentLowering(this.analysis, this.tables, new Sizes(this.analysis.all), purpose);
    return this.#lowerings[use];
  }
}

const programs = /* @__PURE__ */ new WeakMap<Program, Program>();

/** The comments of the match from `start`, in order. If it fails, they are those of the parse that recovers. */
export function commentRanges(
  original: Program,
  source: Source,
  start: number,
  mode: Mode,
  { maxDepth, context }: Settings,
  captures: Captured | undefined,
): { from: number; to: number }[] {
  const program = programs.get(original) ?? new CommentProgram(original.analysis.root.node);
  programs.set(original, program);
  const attempt = new Attempt(program, source, mode, { engine: 'interpreted', maxDepth, context });
  try {
    const matches = attempt.match(start, captures) >= 0;
    const run = matches ? attempt.resolve() : recover(program, source, attempt.run.maxDepth, [], context);
    const found: { from: number; to: number }[] = [];
    for (let at = 0; run && at < run.top; at += ENTRY) {
      if (run.tape[at + 2] < 0) found.push({ from: run.tape[at + 1], to: ~run.tape[at + 2] });
    }
    // `nested` reads its text twice, and `anyOrder` writes its parts in the grammar's order.
    let end = 0;
    return found
      .sort((a, b) => a.from - b.from || b.to - a.to)
      .filter(({ from, to }) => {
        const isNew = from >= end;
        if (isNew) end = to;
        return isNew;
      });
  } finally {
    attempt.finish();
  }
}
