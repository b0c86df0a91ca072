// Which parts of a text reach its tree. The playground dims the rest.
import type { Parser } from '../../dsl/parser.js';
import { Attempt } from '../../engine/attempt.js';
import { TAIL, VALUE } from '../../engine/lower/modes.js';
import { programOf } from '../../engine/program.js';
import { CONSTANT, ENTRY, KIND, TEXT, TEXT_RECORD, textFrom, textTo, UNQUOTE } from '../../engine/tape.js';
import { Source } from '../../text/source.js';
import { partsOf } from '../parts-of.js';

/** The ranges of `text`, in order, that give no text to its tree. There are none if the grammar refuses it. */
export function uncaptured(parser: Parser<unknown>, text: string, context?: unknown): [from: number, to: number][] {
  const source = new Source(text);
  const attempt = new Attempt(programOf(partsOf(parser, 'uncaptured').node), source, VALUE | TAIL, { context });
  const kept: [from: number, to: number][] = [[text.length, text.length]];
  try {
    if (attempt.match(source.start) < 0) return [];
    const { tape, top } = attempt.resolve();
    for (let at = 0; at < top; at += ENTRY) {
      const kind = tape[at] & KIND;
      if (kind !== TEXT && kind !== TEXT_RECORD && kind !== CONSTANT && kind !== UNQUOTE) continue;
      const [from, to] = [textFrom(tape[at], tape[at + 1]), textTo(tape[at], tape[at + 2])];
      if (from < to) kept.push([from, to]);
    }
  } finally {
    attempt.finish();
  }
  const ranges: [from: number, to: number][] = [];
  let end = 0;
  for (const [from, to] of kept.sort(([a], [b]) => a - b)) {
    if (from > end) ranges.push([end, from]);
    end = Math.max(end, to);
  }
  return ranges;
}
