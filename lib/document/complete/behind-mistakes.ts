// `doc.complete`: completes the text as it would be with the mistakes before the cursor mended.
import type { Program } from '../../engine/program.js';
import type { Settings } from '../../engine/settings.js';
import { beforeSpace, lineStart } from '../repair/lines.js';
import { type Edit, edited, growth, insertion } from '../repair/patch.js';
import type { Repaired } from '../repair/repair.js';
import { type Completion, completionsOf } from './complete.js';

/**
 * The sets of edits after which to complete, the likeliest first. What is being typed is usually a mistake itself, and
 * its repair says nothing of what the author means.
 */
function* mendings(typed: string, { patch, errors }: Repaired): Generator<readonly Edit[]> {
  const word = typed.length - (/\p{ID_Continue}*$/u.exec(typed.slice(-64))?.[0].length ?? 0);
  const line = lineStart(typed, word);
  const before = patch.changes.filter(({ to }) => to <= word);
  const earlier = Math.min(line, beforeSpace(typed, word));
  const behind = before.filter(({ to, mistake }) => errors[mistake].offset < word || to < earlier);
  yield behind;
  yield before;
  yield before.filter(({ to }) => to <= line);
  // The cursor may be in text that was left out.
  const around = patch.changes.find(({ from, to }) => from < word && word < to);
  for (const to of around ? [line, word] : [])
    if (around && around.from < to) yield [...before, { from: around.from, to, text: around.text }];
  // The word may have been taken for the separator that is missing before it.
  for (const separator of ';,') yield [...before, insertion(word, separator)];
  yield [];
}

export function completionsBehind(
  program: Program,
  typed: string,
  repaired: Repaired | undefined,
  level: number,
  settings: Settings,
): Completion[] {
  const tried = new Set<string>();
  for (const edits of repaired ? mendings(typed, repaired) : [[]]) {
    const text = edited(typed, edits);
    if (tried.has(text)) continue;
    tried.add(text);
    const [shift, mended] = [growth(edits), edits.at(-1)?.to ?? 0];
    const found = completionsOf(program, text, level, settings)
      .map((completion) => ({ ...completion, start: completion.start - shift }))
      .filter(({ start }) => start >= mended);
    if (found.length > 0) return found;
  }
  return [];
}
