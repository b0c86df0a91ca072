// Writes what stands between tokens and before the lines of a block.
import type { Facts } from '../../atoms/analysis/facts.js';
import type { NodeOf } from '../../atoms/node.js';
import { withLevelOpened } from './node-runner.js';
import { DONE, type Task, type Tasks, type Writer } from './writer.js';

const UNITS = ['  ', '  ', '    ', ' ', '\t'];

/** Writes a lexer's space: nothing, one space, or now and then a comment or other space, for which it calls `write`. */
export function writeSpace(writer: Writer, skip: Facts, plain: boolean, write: (facts: Facts) => Task): Tasks {
  const { dice, draft, runner } = writer;
  const { text, at, tokenEnd } = draft;
  const start = writer.start();
  const [body] = skip.children;
  const keepTokenEnd = writer.restoring({ tokenEnd });
  if (writer.ahead) {
    draft.at = Math.max(runner.endOfMatch(skip, text, start, false) ?? at, at);
    return DONE;
  }
  // The gaps of a block are not loops. Its probes write the line breaks that it needs.
  if (body.node.kind !== 'repeat') return DONE;
  const roll = dice.fraction();
  if (roll < (at === 0 || tokenEnd < at || text.endsWith('\n') ? 0.9 : 0.35)) return DONE;
  const skipsSpace = runner.endOfMatch(skip, ' ', { ...start, at: 0 }, false) === 1;
  if (skipsSpace && roll < (plain ? 0.995 : 0.93)) return [() => writer.write(' '), keepTokenEnd];
  return [write(body.children[0]), keepTokenEnd];
}

/** Adds a line break to the space after the last token, unless that has one. */
export function writeLineBreak(writer: Writer): Tasks {
  const { text, at, tokenEnd } = writer.draft;
  return /[\n\r]/.test(text.slice(tokenEnd, at)) ? DONE : [() => writer.write('\n'), writer.restoring({ tokenEnd })];
}

/** Starts a line of a block, or in mid-line its first item. */
export function writeIndentation(writer: Writer, { probe, inline }: NodeOf<'probe'>, plain: boolean): Tasks {
  const { dice, draft } = writer;
  const opening = probe === 'indent';
  const outer = draft.indents.slice(draft.indents.lastIndexOf('\n') + 1);
  const before = draft.text.slice(0, draft.at);
  const line = before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
  // An outermost block that starts the input stands at the margin; one under a heading may.
  const deeper = opening && (draft.indents !== '' || (line !== '' && dice.chance(0.8)));
  const indent = deeper ? outer + (plain ? UNITS[0] : dice.pick(UNITS)) : outer;
  const breaks = !plain && dice.chance(0.05) ? '\n\n' : '\n';
  if (inline && line.trim() !== '' && dice.chance(0.8)) writer.write(line.endsWith(' ') ? '' : ' ');
  else writer.write(indent.startsWith(line) ? indent.slice(line.length) : breaks + indent);
  if (opening) draft.indents = withLevelOpened(draft.text, writer.start());
  return DONE;
}
