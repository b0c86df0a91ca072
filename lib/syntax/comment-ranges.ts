// The comments of a match, for `ctx.comments`. They are found by matching again, so a parse that does not ask pays
// nothing. This is the part of the syntax tree that the main entry holds.
import type { Facts } from '../atoms/analysis/facts.js';
import { Attempt } from '../engine/attempt.js';
import { recover } from '../engine/explain/recover.js';
import type { Lowering } from '../engine/lower/lowering.js';
import { type Mode, SYNTAX, VOID, withOutput } from '../engine/lower/modes.js';
import type { Captured } from '../engine/match/captures.js';
import { Interpreter } from '../engine/match/interpreter.js';
import { type Act, act, WRITES, write } from '../engine/ops.js';
import type { Program } from '../engine/program.js';
import type { Settings } from '../engine/settings.js';
import { ENTRY } from '../engine/tape.js';
import type { Range, Source } from '../text/source.js';
import { anyWithin, COMMENT, entryFor, hasRole, type Marking, withMarks } from './marks.js';

/** The lexer's space that a node ends in, if it does. */
function lastSpace(facts: Facts): Facts | undefined {
  const reached = new Set([facts]);
  for (const { node, children } of reached) {
    for (const child of node.kind === 'seq' ? children.slice(-1) : children) reached.add(child);
  }
  return [...reached].find(({ node }) => node.kind === 'skip');
}

/** Recovery jumps over its `sync` without matching it, so the space that ends the jump is read here. */
const rereading =
  (lowering: Lowering, space: Facts): Act =>
  (run, from, to) => {
    const { top, skipFrom, skipTo } = run;
    const start = run.trim(from, to);
    if (start < to && new Interpreter(run, start).match(lowering.lower(space, SYNTAX)) !== to) run.top = top;
    Object.assign(run, { skipFrom, skipTo, cut: false });
    return to;
  };

const markComments: Marking = ({ analysis }) => {
  const mayHold = ({ node }: Facts): boolean =>
    hasRole(node, 'comment') || node.kind === 'dynamic' || node.kind === 'recover';
  const hasComments = anyWithin(analysis, mayHold, true);
  return (lowering, facts, mode, unmarked) => {
    const { node, children } = facts;
    if (!hasComments(facts)) return lowering.lower(facts, withOutput(mode, VOID));
    if (hasRole(node, 'comment')) return write(entryFor(COMMENT), unmarked());
    const space = node.kind === 'recover' && lowering.purpose.recovers && lastSpace(children[1]);
    return space ? act(rereading(lowering, space), WRITES, unmarked()) : unmarked();
  };
};

/** The comments of the match from `start`, in order. If it fails, they are those of the parse that recovers. */
export function commentRanges(
  original: Program,
  source: Source,
  start: number,
  mode: Mode,
  settings: Settings,
  captures: Captured | undefined,
): Range[] {
  const program = withMarks(original, markComments);
  const attempt = new Attempt(program, source, withOutput(mode, SYNTAX), settings);
  try {
    const matches = attempt.match(start, captures) >= 0;
    const run = matches ? attempt.resolve() : recover(program, source, settings)?.run;
    const found: Range[] = [];
    for (let at = 0; run && at < run.top; at += ENTRY) {
      if (run.tape[at] === entryFor(COMMENT)) found.push({ from: run.tape[at + 1], to: run.tape[at + 2] });
    }
    // A comment may hold others, and `nested` reads its text twice.
    let end = 0;
    return found
      .sort((a, b) => a.from - b.from || b.to - a.to)
      .filter(({ from, to }) => {
        const isNew = from >= end && to > from;
        if (isNew) end = to;
        return isNew;
      });
  } finally {
    attempt.finish();
  }
}
