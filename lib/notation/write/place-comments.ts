// Finds the rule, and the term in it, that each comment of a grammar's text belongs to.
import { subterms, type Term } from '../plan/terms.js';
import type { GrammarText } from '../read/read-text.js';
import type { Definition, Extent, GrammarComment } from '../syntax.js';

interface RuleComments {
  /** Those that lead up to the rule. */
  readonly above: GrammarComment[];
  /** Those inside it, after it on its last line, or indented on the lines straight after. */
  readonly within: GrammarComment[];
}

/** The comments of each definition, and those that are left after the last. */
export function commentsByRule({
  source,
  definitions,
  comments,
}: GrammarText): [Map<Definition, RuleComments>, GrammarComment[]] {
  const byRule = new Map(definitions.map((rule): [Definition, RuleComments] => [rule, { above: [], within: [] }]));
  const last: GrammarComment[] = [];
  let next = 0;
  let end = 0;
  for (const comment of comments()) {
    for (; next < definitions.length && definitions[next].from < comment.from; next++) end = definitions[next].to;
    const rule = definitions[next - 1];
    const { line, column } = source.position(comment.from);
    const linesOn = line - source.position(end).line;
    if (rule && (linesOn <= 0 || (linesOn === 1 && column > source.position(rule.from).column))) {
      byRule.get(rule)?.within.push(comment);
      end = Math.max(end, comment.to);
    } else (byRule.get(definitions[next])?.above ?? last).push(comment);
  }
  return [byRule, last];
}

/** The text that a term stands for, if it stands for any. */
function extentOfTerm(term: Term): Extent | undefined {
  const extents = term.expressions ?? subterms(term).flatMap((part) => extentOfTerm(part) ?? []);
  if (extents.length === 0) return undefined;
  return extents.reduce((a, b) => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) }));
}

/** Gives each comment to the innermost term that it follows, or else to `term` itself. */
export function attach(term: Term, comments: readonly GrammarComment[], attached: Map<Term, GrammarComment[]>): void {
  if (comments.length === 0) return;
  const parts = subterms(term)
    .flatMap((part) => {
      const extent = extentOfTerm(part);
      return extent ? { part, ...extent, comments: [] as GrammarComment[] } : [];
    })
    .sort((a, b) => a.from - b.from);
  const end = parts.reduce((furthest, { to }) => Math.max(furthest, to), 0);
  // What follows the last part is about that part only if the others have comments too, as a list of options does.
  const staysWhole = parts.length === 0 || comments[0].from >= end;
  const own: GrammarComment[] = [];
  let next = 0;
  for (const comment of comments) {
    while (next < parts.length && parts[next].from <= comment.from) next++;
    (staysWhole || next === 0 ? own : parts[next - 1].comments).push(comment);
  }
  attached.set(term, own);
  for (const each of parts) attach(each.part, each.comments, attached);
}
