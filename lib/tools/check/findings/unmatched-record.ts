// `unmatched-record`: a record that the transform leaves as it is, although no later stage has a use for it. The inferred
// types say where to look, and the tree of a real input confirms each finding.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { RECOVERED } from '../../../engine/tape.js';
import { nearest } from '../../../text/nearest.js';
import { quietly } from '../../../text/quietly.js';
import { quote } from '../../../text/quote.js';
import { corePattern, showPattern } from '../../../transform/pattern.js';
import type { RuleSet } from '../../../transform/rules.js';
import { type Finding, withExample } from '../finding.js';
import type { Application } from '../patterns/applications.js';
import { laterUse } from '../patterns/later-stages.js';
import { rulesFor } from '../patterns/may-match.js';
import { type Suspect, suspectsAmong } from '../patterns/suspects.js';
import { type Leftover, LeftoverFinder } from '../patterns/unmatched-in-tree.js';
import type { ExampleSearch } from '../proofs/example-search.js';
import { shrink } from '../proofs/shrink.js';
import { pipedTrees } from '../proofs/trees.js';
import type { Inference } from '../values/inference.js';
import { isRecord, keysOf, type RecordType, showKeys } from '../values/value-type.js';

/** How many ordinary inputs are tried besides those for the suspects. They catch what only two fields together do. */
const SAMPLES = 20;
/** A grammar with many optional keys has a record type for each choice of them. */
const MAX_PER_SEQ = 5;
const MAX_SHRUNK = 30;

const nameOf = (keys: readonly string[]): string => JSON.stringify(keys.toSorted());

/** The input with one stray character, at each of several places. */
const corruptions = (input: string): string[] =>
  Array.from({ length: Math.min(input.length, 12) + 1 }, (_, at) => `${input.slice(0, at)}§${input.slice(at)}`);

/** @param given every key that the grammar gives */
function advise(keys: readonly string[], { rules }: RuleSet, given: ReadonlySet<string>): string {
  if (nameOf(keys) === nameOf([RECOVERED])) return `, which recover() gives. Add a rule for { ${RECOVERED}: text() }`;
  for (const rule of rules) {
    const pattern = corePattern(rule.pattern);
    if (pattern.kind !== 'record') continue;
    const missing = pattern.keys.filter((key, i) => !keys.includes(key) && pattern.fields[i].kind !== 'optional');
    const extra = keys.filter((key) => !pattern.keys.includes(key));
    const near = `the rule ${showPattern(pattern)}`;
    if (missing.length === 1 && extra.length === 1 && !given.has(missing[0]) && nearest(missing[0], extra)) {
      return `: ${near} has ${quote(missing[0])} where the grammar has ${quote(extra[0])}`;
    }
    // A key that the grammar never gives is the rule's own mistake, which `dead-rule` reports.
    if (missing.some((key) => !given.has(key))) continue;
    if (missing.length + extra.length !== 1 || extra.length === keys.length) continue;
    if (missing.length === 1) return `. Add a rule for it, or make ${quote(missing[0])} optional() in ${near}`;
    return `. Add a rule for it, or add ${quote(extra[0])} to ${near} with optional()`;
  }
  return '. Add a rule for it';
}

interface FoundLeftover extends Leftover {
  readonly maker: Facts | undefined;
  readonly example: string | undefined;
}

/** Collects the records that are left over, each with the shortest input seen to give it. */
class LeftoverSearch {
  readonly #found = new Map<string, FoundLeftover>();
  readonly #leftovers: LeftoverFinder;

  constructor(
    private readonly records: readonly RecordType[],
    private readonly inference: Inference,
    private readonly application: Application,
    private readonly examples: ExampleSearch,
  ) {
    this.#leftovers = new LeftoverFinder(application.transform, application.later);
  }

  run(): FoundLeftover[] {
    const { inference, examples } = this;
    const { transform, later, piped } = this.application;
    // A record's own examples are shorter than those of the records around it.
    const suspects = [...suspectsAmong(this.records, inference, transform)];
    for (const suspect of suspects.sort((a, b) => Number(!!a.inner) - Number(!!b.inner))) {
      const { record } = suspect;
      const passedOn = !transform.strict && !record.partial && rulesFor(transform, record).length === 0;
      if (passedOn && laterUse(keysOf(record), later) !== 'unwanted') continue;
      if (!this.#isFound(suspect) && !this.#isFull(inference.makers.get(record))) this.#follow(suspect);
    }
    for (let size = 0; size < SAMPLES; size++) {
      const input = examples.sampler.sample({ size, aims: piped ? [{ goal: piped }] : [], effort: 2000 });
      if (input !== undefined) this.#examine(input, examples.trees.of(input));
    }
    for (const [name, { example }] of [...this.#found].slice(0, MAX_SHRUNK)) {
      // Each input that is examined takes the place of a longer one.
      shrink(example ?? '', (input) => {
        if (examples.sampler.accepts(input)) this.#examine(input, examples.trees.of(input));
        return this.#found.get(name)?.example === input;
      });
    }
    return [...this.#found.values()];
  }

  #isFound({ record, inner = record }: Suspect): boolean {
    return [record, inner].some((each) => this.#found.has(nameOf(keysOf(each))));
  }

  #isFull(maker: Facts | undefined): boolean {
    return [...this.#found.values()].filter((found) => found.maker === maker).length >= MAX_PER_SEQ;
  }

  #makerOf(keys: readonly string[], likely: readonly RecordType[]): Facts | undefined {
    const matches = (record: RecordType): boolean =>
      (record.partial || record.fields.length === keys.length) && keys.every((key) => keysOf(record).includes(key));
    const record = likely.find(matches) ?? this.records.find(matches);
    return record && this.inference.makers.get(record);
  }

  /** Notes what is left over of `tree`, and says whether that confirms the suspect. */
  #examine(example: string, tree: unknown, suspect?: Suspect): boolean {
    const { piped } = this.application;
    const trees = piped ? pipedTrees(tree, this.examples.analysis.all.indexOf(piped)) : [tree];
    const leftovers = trees.flatMap((each) => quietly(() => this.#leftovers.of(each)) ?? []);
    for (const leftover of leftovers) {
      const known = this.#found.get(nameOf(leftover.keys));
      if (known?.example !== undefined && known.example.length <= example.length) continue;
      const maker = this.#makerOf(leftover.keys, suspect ? [suspect.inner ?? suspect.record, suspect.record] : []);
      if (known || !this.#isFull(maker)) this.#found.set(nameOf(leftover.keys), { ...leftover, example, maker });
    }
    return leftovers.length > 0 && suspect !== undefined && (suspect.record.partial || this.#isFound(suspect));
  }

  #follow(suspect: Suspect): void {
    const { inference, examples } = this;
    const { transform, later, piped } = this.application;
    const { record, inner = record } = suspect;
    const aim = piped ? { goal: piped, next: [suspect.aim] } : suspect.aim;
    const recovered = inner.fields.some(({ source }) => !source);
    const { unreached } = examples.find(aim, (input) =>
      recovered
        ? corruptions(input).find((text) => this.#examine(text, examples.trees.recovered(text), suspect))
        : [input].find(() => this.#examine(input, examples.trees.of(input), suspect)),
    );
    // With no input to go by, a record is reported only if nothing at all is written for it.
    if (!unreached || recovered || record.partial) return;
    const keys = keysOf(record);
    const maker = inference.makers.get(record) as Facts;
    const unclaimed = rulesFor(transform, record).length === 0 && laterUse(keys, [transform, ...later]) === 'unwanted';
    if (unclaimed && !examples.reaches({ goal: maker })) {
      this.#found.set(nameOf(keys), { keys, mismatch: undefined, maker, example: undefined });
    }
  }
}

export function unmatchedRecords(application: Application, inference: Inference, examples: ExampleSearch): Finding[] {
  const { transform } = application;
  const severity = transform.strict ? 'error' : 'warning';
  const records = [...inference.typesInTree(application.root)].filter(isRecord);
  const given = new Set(records.flatMap(keysOf));
  return new LeftoverSearch(records, inference, application, examples)
    .run()
    .map(({ keys, mismatch, maker, example }) => {
      const detail = mismatch ? `: ${mismatch}` : advise(keys, transform, given);
      const message = `no rule of the transform matches the record ${showKeys(keys)}${detail}`;
      return withExample({ code: 'unmatched-record', severity, rule: maker?.rule, message }, example);
    });
}
