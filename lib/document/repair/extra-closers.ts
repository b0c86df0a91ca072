// A closer too many, or an opener too few, is often noticed only far below: each construct around it then ends one closer
// early, and the last is left over. This finds the first closer that is indented deeper than what it closes.
import { pairsUp } from './closers.js';
import { isCloser, openerOf } from './costs.js';
import { getsAsFar, type Verdict } from './judge.js';
import { afterSpace, beforeSpace, indentationAt, type Line, lineEnd, linesBefore, startsLine } from './lines.js';
import { deletion, type Edit, insertion } from './patch.js';
import type { Site } from './site.js';

/** How many lines are looked at, and of how many closers it is asked what they close. */
const MOST_LINES = 2000;
const MOST_QUESTIONS = 40;

/** For a repair that leaves out a closer which is where the layout wants one: a repair further up that keeps it. */
export function withCloserKept(site: Site, verdict: Verdict): Verdict {
  const { text } = site;
  const [edit, more] = verdict.candidate.edits;
  const closer = text.slice(edit.from, edit.to).trim();
  const at = afterSpace(text, edit.from);
  if (more || edit.text.trim() || !isCloser(closer) || !startsLine(text, at)) return verdict;
  const level = indentationAt(text, at).length;
  const lines: Line[] = [];
  for (const line of linesBefore(text, at)) if (line.depth <= level || lines.push(line) > MOST_LINES) break;
  lines.reverse();

  let questions = MOST_QUESTIONS;
  /** The latest line at each depth that is still open. */
  const open: Line[] = [];
  for (const [index, line] of lines.entries()) {
    const { first, depth } = line;
    while ((open.at(-1)?.depth ?? -1) > depth) open.pop();
    const head = open.at(-1)?.depth === depth ? open.pop() : undefined;
    open.push(line);
    if (!text.startsWith(closer, first) || (head && pairsUp(text, head.first, first, closer))) continue;
    const opened = questions-- > 0 ? site.waysAt(first).get(closer)?.opened : undefined;
    if (opened === undefined || indentationAt(text, afterSpace(text, opened)).length >= depth) continue;
    const opener = head && head !== lines[index - 1] && openerOf(closer);
    const edits: Edit[] = opener ? [insertion(beforeSpace(text, lineEnd(text, head.first)), ` ${opener}`)] : [];
    const isAlone = afterSpace(text, first + closer.length) > lineEnd(text, first);
    edits.push(deletion(isAlone ? beforeSpace(text, first) : first, first + closer.length));
    for (const other of edits) {
      const moved = getsAsFar(site, verdict, [other]);
      if (moved) return moved;
    }
    break;
  }
  return verdict;
}
