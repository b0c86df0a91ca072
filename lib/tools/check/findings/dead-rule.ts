// `dead-rule`: a rule of the transform that matches nothing that the grammar can give.
import { Analysis } from '../../../atoms/analysis/analysis.js';
import type { Node } from '../../../atoms/node.js';
import { nearest } from '../../../text/nearest.js';
import { quietly } from '../../../text/quietly.js';
import { listOf, quote } from '../../../text/quote.js';
import { corePattern, type PatternData, type RecordPattern, showPattern } from '../../../transform/pattern.js';
import type { Rule, RuleSet } from '../../../transform/rules.js';
import type { Finding } from '../finding.js';
import type { Application } from '../patterns/applications.js';
import { type ContentTypes, contentsOf, mayAdmit, mayMatch, mismatchedKey, rulesFor } from '../patterns/may-match.js';
import { Inference } from '../values/inference.js';
import { isRecord, keysOf, type RecordType, showKeys, UNKNOWN, type ValueType } from '../values/value-type.js';

/** The analysis of all the rules of each grammar that is used, since one transform often serves several of a grammar's rules. */
function withSiblingRules(analysis: Analysis): Analysis {
  const used = new Set(analysis.all.map(({ node }) => node));
  const grammars = new Set([...used].map((node) => (node.kind === 'rule' ? node.siblings : undefined)));
  const others = [...grammars].flatMap((siblings) => siblings?.() ?? []).filter((rule) => !used.has(rule));
  const whole: Node = { kind: 'alt', options: [analysis.root.node, ...others], longest: false };
  return (others.length > 0 && quietly(() => new Analysis(whole))) || analysis;
}

const needsFinishedValue = ({ kind }: PatternData): boolean => kind === 'node' || kind === 'simple';

function describeValues(values: readonly ValueType[]): string {
  const names = values.map((value) => {
    if (value.kind === 'finished') return "a pipeline's value";
    if (value.kind === 'text') return value.text === undefined ? 'text' : quote(value.text);
    return value.kind === 'record' ? showKeys(keysOf(value)) : value.kind === 'list' ? 'a list' : 'null';
  });
  return listOf([...new Set(names)], 'or');
}

/** A key of the pattern that the grammar never gives, and the one that was probably meant. */
function misspelling(pattern: RecordPattern, records: readonly RecordType[]): [string, string?] | undefined {
  const given = new Set(records.flatMap(keysOf));
  const key = pattern.keys.find((each, index) => !given.has(each) && pattern.fields[index].kind !== 'optional');
  if (key === undefined) return undefined;
  for (const own of pattern.keys) given.delete(own);
  return [key, nearest(key, given)];
}

function whyNot(pattern: PatternData, records: readonly RecordType[], contents: ContentTypes): string {
  if (pattern.kind !== 'record') return 'the grammar gives no such value';
  const [unknown, meant] = misspelling(pattern, records) ?? [];
  if (unknown !== undefined) {
    return `the grammar gives no key ${quote(unknown)}${meant === undefined ? '' : `; did you mean ${quote(meant)}?`}`;
  }
  const admitted = records.filter((record) => mayAdmit(pattern, record));
  if (admitted.length === 0) {
    const distance = (keys: readonly string[]): number =>
      keys.length + pattern.keys.length - 2.5 * keys.filter((key) => pattern.keys.includes(key)).length;
    const [closest] = records.map(keysOf).sort((a, b) => distance(a) - distance(b));
    return `no record has exactly these keys${closest ? `; the nearest is ${showKeys(closest)}` : ''}`;
  }
  // The key to name is that of the record which came closest to matching.
  const keys = admitted.map((record) => mismatchedKey(pattern, record, contents) as string);
  const key = keys.toSorted((a, b) => pattern.keys.indexOf(b) - pattern.keys.indexOf(a))[0];
  const values = admitted
    .filter((_, index) => keys[index] === key)
    .flatMap(({ fields }) => fields.flatMap((field) => (field.key === key ? contents.valuesOf(field) : [])));
  const part = corePattern(pattern.fields[pattern.keys.indexOf(key)]);
  const texts = values.flatMap((value) => (value.kind === 'text' ? (value.text ?? []) : []));
  const likely = part.kind === 'equal' && `${part.value}`.length > 2 ? nearest(`${part.value}`, texts) : undefined;
  const hint = likely === undefined ? '' : `; did you mean ${quote(likely)}?`;
  return `the key ${quote(key)} holds ${describeValues(values)}, which ${showPattern(part)} does not match${hint}`;
}

/** One transform may serve several pipelines of a grammar, and a rule is dead only if it is so in all of them. */
export function deadRules(applications: readonly Application[], analysis: Analysis, known: Inference): Finding[] {
  return [...new Set(applications.map(({ transform }) => transform))].flatMap((transform) => {
    const roots = applications
      .filter((application) => application.transform === transform)
      .map(({ root }) => root.node);
    const isWhole = roots.length === 1 && roots[0] === analysis.root.node;
    const parts = isWhole ? analysis : quietly(() => new Analysis({ kind: 'alt', options: roots, longest: false }));
    if (!parts) return [];
    const whole = withSiblingRules(parts);
    return deadRulesOf(transform, whole, whole === analysis ? known : new Inference(whole.root, whole.all));
  });
}

function deadRulesOf(transform: RuleSet, whole: Analysis, inference: Inference): Finding[] {
  const tree = inference.typesInTree(whole.root);
  const open = tree.delete(UNKNOWN);
  const plain = contentsOf(inference, transform);
  // A record that lacks its rule is reported as that, and not once more for each rule that waits for it.
  const contents: ContentTypes = {
    ...plain,
    mayBeFinished: (type, pattern) =>
      plain.mayBeFinished(type, pattern) || (isRecord(type) && needsFinishedValue(corePattern(pattern))),
  };
  const dead = new Set<Rule>(transform.rules);
  for (const type of tree) {
    for (const rule of rulesFor(transform, type)) {
      if (dead.has(rule) && mayMatch(rule.pattern, type, contents)) dead.delete(rule);
    }
  }
  const records = [...tree].filter(isRecord);
  const unclaimed = records.filter((record) => rulesFor(transform, record).length === 0);
  return [...dead].flatMap(({ pattern }): Finding[] => {
    const core = corePattern(pattern);
    // A `dynamic` may give any record, which leaves only a likely misspelling worth reporting. Very short keys
    // all resemble each other.
    const meant = core.kind === 'record' ? misspelling(core, records)?.[1] : undefined;
    if (open && !unclaimed.some((record) => record.fields.some(({ key }) => key === meant && key.length > 2)))
      return [];
    const rule = showPattern(pattern);
    const message = `the transform's rule ${rule} can never fire: ${whyNot(core, records, contents)}`;
    return [{ code: 'dead-rule', severity: 'warning', rule, message }];
  });
}
