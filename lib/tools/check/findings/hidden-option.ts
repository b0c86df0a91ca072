import type { Facts } from '../../../atoms/analysis/facts.js';
import { viable } from '../../../atoms/analysis/first.js';
import { brief } from '../../../atoms/describe.js';
import { NONE } from '../../../atoms/mask.js';
import type { Alt, Node } from '../../../atoms/node.js';
import { type Finding, withExample } from '../finding.js';
import { type Covering, matchSameText } from '../matching/covering.js';
import type { PrefixChar } from '../matching/prefixes.js';
import type { Uses } from '../matching/uses.js';
import type { ExampleSearch } from '../proofs/example-search.js';

/** Each option is held against at most this many earlier ones that start as it does. */
const MAX_RIVALS = 100;

/** The letter in lower case, if it is one character but for its case. */
function spelling({ code, set }: PrefixChar): string | undefined {
  if (code !== undefined) return String.fromCodePoint(code).toLowerCase();
  const highest = String.fromCharCode(set.ascii.toString(2).length - 1);
  const forms = new Set([highest, highest.toUpperCase()].map((form) => 1n << BigInt(form.charCodeAt(0))));
  return !set.wide && set.ascii === [...forms].reduce((a, b) => a | b) ? highest.toLowerCase() : undefined;
}

/** The text, in lower case, that every match of the option starts with. */
function commonPrefix(option: Facts, covering: Covering): string {
  const [first, ...others] = covering.prefixes.of([option]).map(({ chars }) => chars.map(spelling));
  const end = first?.findIndex((char, i) => char === undefined || others.some((other) => other[i] !== char));
  return first?.slice(0, end < 0 ? undefined : end).join('') ?? '';
}

/** Each hidden option, with the one that hides it. Left-recursive options may stand in any order, so none counts. */
function* hiddenIn({ children }: Facts, covering: Covering, hides: (earlier: Facts, later: Facts) => boolean) {
  const byPrefix = new Map<string, number[]>();
  for (const [index, option] of children.entries()) {
    if (option.cycle || viable(option) === NONE) continue;
    const prefix = commonPrefix(option, covering);
    const rivals = Array.from(
      { length: prefix.length + 1 },
      (_, length) => byPrefix.get(prefix.slice(0, length)) ?? [],
    );
    const earlier = rivals
      .flatMap((group) => group.slice(0, MAX_RIVALS))
      .find((rival) => (viable(children[rival]) & viable(option)) !== NONE && hides(children[rival], option));
    if (earlier !== undefined) yield { earlier, later: index };
    else if (!byPrefix.get(prefix)?.push(index)) byPrefix.set(prefix, [index]);
  }
}

const moved = (choice: Alt, from: number, to: number): Node => ({
  ...choice,
  options: choice.options.toSpliced(from, 1).toSpliced(to, 0, choice.options[from]),
});

/** For one of the options that `precedence` makes, the operator in it. */
function operatorIn({ node, children }: Facts): Node | undefined {
  const first = node.kind === 'seq' ? children[0]?.node : node;
  return first?.kind === 'operator' ? first : undefined;
}

function explain(earlier: Facts, later: Facts, everywhere: boolean): string {
  const [first, second] = [earlier, later].map((option) => brief(operatorIn(option) ?? option.node));
  const never = everywhere ? 'can never match' : 'can match only at the very end of the input';
  if (operatorIn(later)) {
    const fix = matchSameText(earlier, later)
      ? 'Remove one of them'
      : `Follow ${first} with absent(...) of what tells them apart`;
    return `the operator ${second} ${never}, because ${first} is tried before it and matches its start. ${fix}`;
  }
  const fix = matchSameText(earlier, later)
    ? 'They match the same text, so remove one or tell them apart'
    : 'Put the longer or narrower option first, or use longest()';
  return `the option ${second} ${never}, because the earlier option ${first} matches wherever it would. ${fix}`;
}

/** Options that an earlier one always gets ahead of. */
export function hiddenOptions(uses: Uses, covering: Covering, examples: ExampleSearch): Finding[] {
  const findings: Finding[] = [];
  for (const facts of examples.sampler.program.analysis.all) {
    const { node, children, rule } = facts;
    if (node.kind !== 'alt' || !(uses.inner.has(facts) || uses.last.has(facts))) continue;
    const ordered = !node.longest && uses.inner.has(facts);
    const hides = (a: Facts, b: Facts): boolean => matchSameText(a, b) || (ordered && covering.covers(a, [b]));
    for (const { earlier, later } of hiddenIn(facts, covering, hides)) {
      const same = matchSameText(children[earlier], children[later]);
      const patch = (copy: Node): Node => moved(copy as Alt, later, earlier);
      const example = same ? undefined : examples.refused(facts, patch, [facts, children[later]]);
      // A choice that also ends the grammar does reach the option there, so only a refused input shows a mistake.
      const everywhere = same || !uses.last.has(facts);
      if (!everywhere && example === undefined) continue;
      const message = explain(children[earlier], children[later], everywhere);
      findings.push(withExample({ code: 'hidden-option', severity: 'warning', rule, message }, example));
    }
  }
  return findings;
}
