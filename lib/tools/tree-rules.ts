// The tree rules, for the tools that have to know a record's keys; atoms/analysis/yields.ts knows only text from records
// and lists. Each tool supplies a `Domain`, which holds sets of values in its own way: `check` keeps every record type
// apart, and a module's declarations keep them compact.
import type { Facts } from '../atoms/analysis/facts.js';
import {
  ANYTHING,
  EMPTY_RECORD,
  FINISHED,
  LIST,
  NO_LIST,
  NO_RECORD,
  NOTHING,
  RECORD,
  TEXT,
  valueChildren,
} from '../atoms/analysis/yields.js';
import { kindIn, type RuleNode, type YieldsAsBody } from '../atoms/node.js';

/** Whether the node merges the values of its parts from the left. */
export const isSequence = kindIn('seq', 'anyOrder');

/** Keys, each with the node whose value it holds. Referring to nodes keeps a recursive grammar's sets finite. */
type KeySources = readonly (readonly [key: string, source: Facts])[];

/** One way to hold sets of values. A set may be too large, but never too small. */
export interface Domain<Values> {
  /** What is known so far of a part of the node. */
  of(part: Facts): Values;
  /** This text, or with none any text. */
  text(text?: string): Values;
  /** @param sort NOTHING, NO_RECORD, NO_LIST or FINISHED */
  nothing(sort: number): Values;
  record(maker: Facts, entries: KeySources): Values;
  /** A list whose entry is the value of `source`, kept whole. */
  item(maker: Facts, source: Facts): Values;
  /** A list whose entry is `{ rule, option, text, children }`, with the items of the maker's body as its children. */
  ruleNode(maker: Facts, node: RuleNode): Values;
  /** Those of the values that have one of these sorts, unless there are none. Records, empty or not, go together. */
  ofSorts(values: Values, sorts: number): Values | undefined;
  /** Each text of `left`, followed by each of `right`. */
  joined(left: Values, right: Values): Values;
  /** The records that `seq` takes these for: an absent one is empty. */
  asRecords(seq: Facts, values: Values): Values;
  /** Each record of `left`, with the keys of each of `right`. */
  merged(seq: Facts, left: Values, right: Values): Values;
  /** A list of the items of the lists in `sets`, and of their records that are not empty. */
  listed(maker: Facts, sets: readonly Values[]): Values;
  repeated(repeat: Facts, body: Values): Values;
  /** What a `dynamic` or a pipeline yields, or a `recover` in place of its body. */
  unforeseen(maker: Facts): Values;
  union(sets: readonly Values[]): Values;
}

/** The records of a `precedence`, from the tightest level. An operator's own body may hold other expressions. */
export function operationsOf(expression: Facts): { maker: Facts; entries: KeySources }[] {
  const parts = new Set([expression.children[0]]);
  const operations: { maker: Facts; entries: KeySources }[] = [];
  for (const part of parts) {
    const { kind } = part.node;
    if (kind === 'seq' || kind === 'alt' || kind === 'repeat') for (const child of part.children) parts.add(child);
    if (part.node.kind !== 'operator') continue;
    const { fixity, level } = part.node;
    const entries: KeySources = [
      ['left', expression],
      ['op', part.children[0].children[0]],
      ['right', expression],
    ];
    operations[level] = {
      maker: part,
      entries: entries.slice(fixity === 'prefix' ? 1 : 0, fixity === 'postfix' ? 2 : 3),
    };
  }
  return operations;
}

const RECORDS = RECORD | EMPTY_RECORD;

/** What `seq` has after one more part. `left` is never absent. */
function fold<Values>(domain: Domain<Values>, seq: Facts, left: Values, right: Values): Values {
  const cases: Values[] = [];
  const when = (leftSorts: number, rightSorts: number, gives: (left: Values, right: Values) => Values): void => {
    const [before, after] = [domain.ofSorts(left, leftSorts), domain.ofSorts(right, rightSorts)];
    if (before && after) cases.push(gives(before, after));
  };
  when(ANYTHING, NOTHING, (kept) => kept);
  when(TEXT, TEXT, domain.joined);
  when(RECORDS | LIST | FINISHED, TEXT, (kept) => kept);
  when(TEXT, FINISHED, (_, kept) => kept);
  when(TEXT, RECORDS | NO_RECORD, (_, records) => domain.asRecords(seq, records));
  when(RECORDS, RECORDS | NO_RECORD, (first, second) => domain.merged(seq, first, domain.asRecords(seq, second)));
  when(LIST, RECORDS | NO_RECORD, (list, records) => domain.listed(seq, [list, records]));
  when(ANYTHING, LIST | NO_LIST, (first, list) => domain.listed(seq, [first, list]));
  return domain.union(cases);
}

/** All that the node may yield, going by what `domain` knows of its parts. */
export function yieldsIn<Values>(domain: Domain<Values>, facts: Facts): Values {
  const { node, children } = facts;
  switch (node.kind) {
    case 'str':
      return domain.text(node.ignoreCase ? undefined : node.text);
    case 'match':
    case 'set':
    case 'backref':
      return domain.text();
    case 'probe':
    case 'look':
    case 'skip':
      return domain.nothing(NOTHING);
    case 'yield':
      if (node.gives === 'nothing') return domain.nothing(NOTHING);
      return domain.text(typeof node.gives === 'object' ? node.gives.text : undefined);
    case 'as':
      return domain.record(facts, [[node.name, children[0]]]);
    case 'item':
      return node.ruleNode ? domain.ruleNode(facts, node.ruleNode) : domain.item(facts, children[0]);
    case 'seq':
    case 'anyOrder':
      return children.reduce((left, child) => fold(domain, facts, left, domain.of(child)), domain.text(''));
    case 'repeat':
      return domain.repeated(facts, domain.of(children[0]));
    case 'maybe':
      return domain.union([domain.of(children[0]), domain.nothing(facts.absent)]);
    case 'precedence': {
      const records = operationsOf(facts).map(({ maker, entries }) => domain.record(maker, entries));
      return domain.union([domain.of(children[1]), ...records]);
    }
    case 'dynamic':
    case 'piped':
      return domain.unforeseen(facts);
    case 'recover':
      return domain.union([domain.of(children[0]), domain.unforeseen(facts)]);
    default:
      node.kind satisfies YieldsAsBody | 'nested' | 'fail' | 'alt';
      return domain.union(valueChildren(facts).map((child) => domain.of(child)));
  }
}
