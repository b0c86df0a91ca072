// The errors for what a grammar uses but neither its text nor the user defines.
import type { GrammarError } from '../text/errors.js';
import { nearest } from '../text/nearest.js';
import { listOf, quote, shorten } from '../text/quote.js';
import type { Linked } from './link.js';
import { mistake } from './mistake.js';
import { type Definition, descendants, type ExpressionOf, PASS } from './syntax.js';

type Prose = ExpressionOf<'prose'>;

/**
 * The rules that must be free of mistakes when the grammar is read. A specification's text often has rules that lean
 * on other documents, so there only those count that the root reaches; the others fail when they are used.
 */
export function rulesInUse({ rules, root, reader }: Linked): Definition[] {
  if (reader.choice !== 'any') return [...rules.values()];
  const reached = new Set([root, PASS].flatMap((name) => rules.get(name) ?? []));
  for (const { body } of reached) {
    for (const part of descendants(body))
      if (part.kind === 'reference') reached.add(rules.get(part.name) as Definition);
  }
  return [...reached];
}

/** The prose values and missing rules in `rules` that nobody has supplied, in the order of the text. */
export const gapsIn = (rules: readonly Definition[], linked: Linked): Prose[] =>
  rules
    .flatMap(({ body }) => descendants(body))
    .filter((part): part is Prose => part.kind === 'prose' && linked.supplied(part.text) === undefined)
    .sort((a, b) => a.from - b.from);

const shown = ({ text, isRule }: Prose): string => (isRule ? quote(text) : `<${shorten(text, 60)}>`);

/** The error for the first gap, which names the others too. */
export function gapError([first, ...others]: readonly Prose[], { rules, source }: Linked): GrammarError {
  const all = [...rules.values()];
  const defined = all.filter(({ body }) => !(body.kind === 'prose' && body.isRule));
  const owner = defined.find(({ body }) => descendants(body).some(({ from }) => from === first.from));
  // Comparing two long names takes time with the product of their lengths.
  const likely =
    first.isRule &&
    first.text.length > 2 &&
    first.text.length < 100 &&
    nearest(
      first.text,
      defined.map(({ name }) => name),
    );
  const key = owner?.body === first ? owner.name : first.text;
  const problem = first.isRule ? `the rule ${shown(first)} is not defined` : `${shown(first)} is described in words`;
  const guess = likely ? ` (did you mean ${quote(likely)}?)` : '';
  const advice = `${guess}; supply it with the option rules: { ${quote(key)}: atom }`;
  const rest = [...new Set(others.map(shown))].filter((name) => name !== shown(first));
  const more = rest.length > 0 ? `. Also missing: ${listOf(rest, 'and')}` : '';
  return mistake(source, first.from, problem + advice + more, owner?.name);
}
