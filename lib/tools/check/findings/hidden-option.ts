// `hidden-option`: an option that an earlier one gets ahead of, for all of its texts or for some. An `alt` gets one
// finding for each kind of fix, however many of its options are hidden.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { brief } from '../../../atoms/describe.js';
import type { Alt, Node } from '../../../atoms/node.js';
import { listOf, quote } from '../../../text/quote.js';
import { type Finding, withExample } from '../finding.js';
import { type Covering, matchSameText } from '../matching/covering.js';
import { type Rivalry, rivalriesIn } from '../matching/rivals.js';
import type { Uses } from '../matching/uses.js';
import { ADVICE } from '../notation-advice.js';
import type { CutShort } from '../phrases/cut-short.js';
import type { ExampleSearch } from '../proofs/example-search.js';
import { shrink } from '../proofs/shrink.js';

/** For this many of an `alt`'s hidden options, an example is looked for. */
const MAX_TRIED = 3;
/** The most copies of the grammar that are made to try `longest`. */
const MAX_COPIES = 25;

const moved = (choice: Alt, from: number, to: number): Node => ({
  ...choice,
  options: choice.options.toSpliced(from, 1).toSpliced(to, 0, choice.options[from]),
});

/** For one of the options that `precedence` makes, the operator in it. */
function operatorIn({ node, children }: Facts): Node | undefined {
  const first = node.kind === 'seq' ? children[0]?.node : node;
  return first?.kind === 'operator' ? first : undefined;
}

const show = (option: Facts): string => brief(operatorIn(option) ?? option.node);

function andOthers(others: readonly Rivalry[]): string {
  if (others.length === 0) return '';
  const shown = listOf(
    others.slice(0, 3).map(({ later }) => show(later)),
    'and',
  );
  return `. The same goes for ${others.length > 3 ? `${others.length} more, such as ` : ''}${shown}`;
}

function explain({ earlier, later }: Rivalry, others: readonly Rivalry[], everywhere: boolean, inText = false): string {
  const [first, second] = [show(earlier), show(later)];
  const never = everywhere ? 'can never match' : 'can match only at the very end of the input';
  const same = matchSameText(earlier, later);
  if (operatorIn(later)) {
    const fix = same ? 'Remove one of them' : `Follow ${first} with absent(...) of what tells them apart`;
    return `the operator ${second} ${never}, because ${first} is tried before it and matches its start${andOthers(others)}. ${fix}`;
  }
  const fix = same
    ? 'They match the same text, so remove one or tell them apart'
    : `${ADVICE.reorder}${inText ? '' : ', or use longest()'}`;
  return `the option ${second} ${never}, because the earlier option ${first} matches wherever it would${andOthers(others)}. ${fix}`;
}

class HiddenOptions {
  readonly findings: Finding[] = [];
  #copies = 0;
  /** For each option that was reported, those that hide it. An `alt` in an `alt` is merged into it, and so comes up again. */
  readonly #reported = new Map<Facts, Set<Facts>>();

  constructor(
    private readonly uses: Uses,
    private readonly covering: Covering,
    private readonly cutShort: CutShort,
    private readonly examples: ExampleSearch,
  ) {}

  inspect(choice: Facts, longest: boolean): void {
    const ordered = !longest && this.uses.inner.has(choice);
    const hides = (a: Facts, b: Facts): boolean => matchSameText(a, b) || (ordered && this.covering.covers(a, [b]));
    const { hidden, overlapping } = rivalriesIn(choice, this.covering.prefixes, hides);
    const isNew = ({ earlier, later }: Rivalry): boolean => !this.#reported.get(later)?.has(earlier);
    const isRepeated = ({ earlier, later }: Rivalry): boolean => matchSameText(earlier, later);
    const repeated = hidden.filter(isNew).filter(isRepeated);
    if (repeated.length > 0) this.#report(choice, repeated, explain(repeated[0], repeated.slice(1), true));
    const misplaced = hidden.filter((each) => !isRepeated(each));
    if (misplaced.length > 0) this.#reportMisplaced(choice, misplaced.filter(isNew));
    else if (ordered) this.#reportCutShort(choice, overlapping.filter(isNew));
  }

  #reportMisplaced(choice: Facts, rivalries: readonly Rivalry[]): void {
    let [shown] = rivalries;
    let example: string | undefined;
    for (const rivalry of rivalries.slice(0, MAX_TRIED)) {
      const [from, to] = [rivalry.later, rivalry.earlier].map((option) => choice.children.indexOf(option));
      example = this.examples.refused(choice, (copy) => moved(copy as Alt, from, to), [choice, rivalry.later]);
      if (example === undefined) continue;
      shown = rivalry;
      break;
    }
    // A choice that also ends the grammar does reach the option there, so only a refused input shows a mistake.
    const everywhere = !this.uses.last.has(choice);
    if (!shown || (!everywhere && example === undefined)) return;
    const others = rivalries.filter((each) => each !== shown);
    this.#report(
      choice,
      rivalries,
      explain(shown, others, everywhere, this.examples.textOf(choice.rule) !== undefined),
      example,
    );
  }

  /** An option that loses only some of its texts is reported if an input is refused that `longest` would accept. */
  #reportCutShort(choice: Facts, rivalries: readonly Rivalry[]): void {
    const { examples } = this;
    let tried = 0;
    for (const rivalry of rivalries) {
      const found = this.cutShort.find(choice, rivalry.earlier, rivalry.later);
      if (!found) continue;
      if (this.#copies++ >= MAX_COPIES) return;
      const fixed = examples.treesWith(choice, (copy) => ({ ...(copy as Alt), longest: true }));
      const proves = (input: string): boolean => !examples.trees.accepts(input) && fixed.accepts(input);
      for (const around of examples.affixes(choice)) {
        if (!proves(around.before + found.text + around.after)) continue;
        const before = shrink(around.before, (text) => proves(text + found.text + around.after));
        const after = shrink(around.after, (text) => proves(before + found.text + text));
        const fix = examples.textOf(choice.rule)
          ? ADVICE.cutShort
          : 'Use longest(), or end the earlier option with absent(...) of what must not follow it';
        const message = `the option ${show(rivalry.later)} cannot match ${quote(found.text)}, because the earlier option ${show(rivalry.earlier)} matches its start, ${quote(found.start)}. ${fix}`;
        this.#report(choice, [rivalry], message, before + found.text + after);
        return;
      }
      if (++tried === MAX_TRIED) return;
    }
  }

  #report({ rule }: Facts, rivalries: readonly Rivalry[], problem: string, example?: string): void {
    for (const { earlier, later } of rivalries) {
      this.#reported.set(later, (this.#reported.get(later) ?? new Set<Facts>()).add(earlier));
    }
    const message = problem + this.examples.adviseBacktracking(example, rule);
    this.findings.push(withExample({ code: 'hidden-option', severity: 'warning', rule, message }, example));
  }
}

export function hiddenOptions(uses: Uses, covering: Covering, cutShort: CutShort, examples: ExampleSearch): Finding[] {
  const hidden = new HiddenOptions(uses, covering, cutShort, examples);
  for (const facts of examples.analysis.all) {
    const { node } = facts;
    if (node.kind === 'alt' && (uses.inner.has(facts) || uses.last.has(facts))) hidden.inspect(facts, node.longest);
  }
  return hidden.findings;
}
