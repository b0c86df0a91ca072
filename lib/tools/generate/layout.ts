// Writes what stands between tokens and before the lines of a block.
import type { Facts } from '../../atoms/analysis/facts.js';
import { endOfMatch, withLevelOpened } from './matcher.js';
import { DONE, type Step, type Steps, type Writer } from './writer.js';

const UNITS = ['  ', '  ', '    ', ' ', '\t'];

/** For a `skip`: nothing, one space, or now and then whatever else it skips, which `write` writes. */
export function writeSpace(writer: Writer, skip: Facts, plain: boolean, write: (facts: Facts) => Step): Steps {
  const { dice, draft, program } = writer;
  const { text, at, solid } = draft;
  const start = writer.start();
  const [body] = skip.children;
  const keepSolid = writer.restoring({ solid });
  if (writer.ahead) {
    draft.at = Math.max(endOfMatch(program, skip, text, start, false) ?? at, at);
    return DONE;
  }
  // The gaps of a block are not loops. Its probes write the line breaks that it needs.
  if (body.node.kind !== 'repeat') return DONE;
  const roll = dice.fraction();
  if (roll < (at === 0 || solid < at || text.endsWith('\n') ? 0.9 : 0.35)) return DONE;
  const skipsSpace = endOfMatch(program, skip, ' ', { ...start, at: 0 }, false) === 1;
  if (skipsSpace && roll < (plain ? 0.995 : 0.93)) return [() => writer.write(' '), keepSolid];
  return [write(body.children[0]), keepSolid];
}

/** Starts a line of a block, which is its first if `opening`. */
export function writeIndentation(writer: Writer, opening: boolean, plain: boolean): Steps {
  const { dice, draft } = writer;
  const outer = draft.indents.slice(draft.indents.lastIndexOf('\n') + 1);
  const before = draft.text.slice(0, draft.at);
  const line = before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
  // An outermost block that starts the input stands at the margin; one under a heading may.
  const deeper = opening && (draft.indents !== '' || (line !== '' && dice.chance(0.8)));
  const indent = deeper ? outer + (plain ? UNITS[0] : dice.pick(UNITS)) : outer;
  const breaks = !plain && dice.chance(0.05) ? '\n\n' : '\n';
  writer.write(indent.startsWith(line) ? indent.slice(line.length) : breaks + indent);
  if (opening) draft.indents = withLevelOpened(draft.text, writer.start());
  return DONE;
}
