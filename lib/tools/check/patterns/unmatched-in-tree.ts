// Finds the records of one real tree that a transform is sure to leave over, without running a handler.
import type { SingleStage } from '../../../pipeline/stages.js';
import { mayAcceptRecord } from '../../../schema/outline.js';
import { cached } from '../../../text/cached.js';
import { quote } from '../../../text/quote.js';
import { corePattern, type PatternData, type RecordPattern, showPattern } from '../../../transform/pattern.js';
import type { RuleSet } from '../../../transform/rules.js';
import { PipedValue } from '../proofs/trees.js';
import {
  FINISHED,
  type Field,
  isRecord,
  keysOf,
  NULL,
  type RecordType,
  showKeys,
  type ValueType,
} from '../values/value-type.js';
import { laterUse } from './later-stages.js';
import { type ContentTypes, mayAdmit, mayMatch, mismatchedKey, rulesFor } from './may-match.js';

export interface Leftover {
  readonly keys: readonly string[];
  /** Why the rule that has these keys does not match, if there is one. */
  readonly mismatch: string | undefined;
}

/** A field of a real record. It has one value, and was made by no node. */
interface RealField extends Field {
  readonly value: ValueType;
}

function typeOf(tree: unknown): ValueType {
  if (typeof tree === 'string') return { kind: 'text', text: tree };
  if (Array.isArray(tree)) return { kind: 'list', items: new Set(tree.map(typeOf)) };
  if (tree instanceof PipedValue) return FINISHED;
  if (!tree) return NULL;
  const fields = Object.entries(tree).map(([key, value]) => ({ key, value: typeOf(value) }) as RealField);
  return { kind: 'record', fields, partial: false };
}

const valueAt = ({ fields }: RecordType, key: string): ValueType | undefined =>
  (fields.find((field) => field.key === key) as RealField | undefined)?.value;

const childrenOf = (type: ValueType): ValueType[] =>
  type.kind === 'list' ? [...type.items] : isRecord(type) ? type.fields.map((field) => (field as RealField).value) : [];

/** The parts of `value` that the pattern takes only if they are simple or finished. */
function mustBeFinished(written: PatternData, value: ValueType | undefined): ValueType[] {
  const pattern = corePattern(written);
  if (!value) return [];
  if (pattern.kind === 'node' || pattern.kind === 'simple') return [value];
  if (pattern.kind === 'record' && isRecord(value) && mayAdmit(pattern, value)) {
    return pattern.keys.flatMap((key, index) => mustBeFinished(pattern.fields[index], valueAt(value, key)));
  }
  if (value.kind !== 'list') return [];
  if (pattern.kind === 'each') return childrenOf(value).flatMap((item) => mustBeFinished(pattern.item.pattern, item));
  return pattern.kind === 'nodes' || pattern.kind === 'sequence' ? childrenOf(value) : [];
}

function describe(type: ValueType): string {
  if (type.kind === 'text') return `the text ${quote(type.text ?? '')}`;
  if (type.kind === 'finished') return "a pipeline's value";
  if (type.kind !== 'list') return isRecord(type) ? `the record ${showKeys(keysOf(type))}` : 'null';
  const kinds = new Set(childrenOf(type).map(({ kind }) => kind));
  return kinds.size === 1 && kinds.has('text') ? 'a list of text' : 'a list';
}

export class LeftoverFinder {
  readonly #finished = new WeakMap<ValueType, boolean>();
  readonly #contents: ContentTypes = {
    valuesOf: (field) => [(field as RealField).value],
    mayAllMatch: (items, matches) => items.every(matches),
    mayBeFinished: (type) => this.#mayBeFinished(type),
  };

  constructor(
    private readonly transform: RuleSet,
    private readonly later: readonly SingleStage[],
  ) {}

  /** The innermost records that no rule matches and that nothing else has a use for. */
  of(tree: unknown): Leftover[] {
    const isUnwanted = (record: RecordType): boolean => {
      const use = this.transform.strict ? 'unwanted' : laterUse(keysOf(record), this.later);
      return use === 'unwanted' || (use === 'opaque' && this.#blockers(record).length > 0);
    };
    return this.#within(typeOf(tree), isUnwanted).map((record) => ({
      keys: keysOf(record),
      mismatch: this.#mismatch(record),
    }));
  }

  #matching(type: ValueType): PatternData[] {
    const patterns = rulesFor(this.transform, type).map(({ pattern }) => pattern);
    return patterns.filter((pattern) => mayMatch(pattern, type, this.#contents));
  }

  #mayBeFinished(type: ValueType): boolean {
    return cached(this.#finished, type, () => this.#matching(type).length > 0);
  }

  /** The record patterns that have the record's keys, each with the first key at which it does not match. */
  #nearMisses(record: RecordType): { pattern: RecordPattern; key: string; part: PatternData; value: ValueType }[] {
    return rulesFor(this.transform, record).flatMap((rule) => {
      const pattern = corePattern(rule.pattern);
      const key = pattern.kind === 'record' ? mismatchedKey(pattern, record, this.#contents) : undefined;
      if (pattern.kind !== 'record' || key === undefined) return [];
      const part = corePattern(pattern.fields[pattern.keys.indexOf(key)]);
      return { pattern, key, part, value: valueAt(record, key) as ValueType };
    });
  }

  /** The records inside it that lack a rule, where one of its own rules waits for a finished value. */
  #blockers(record: RecordType): RecordType[] {
    return this.#nearMisses(record)
      .flatMap(({ part, value }) => mustBeFinished(part, value))
      .filter((value): value is RecordType => isRecord(value) && !this.#mayBeFinished(value));
  }

  /** The innermost record that keeps this one from being rewritten. */
  #cause(record: RecordType): RecordType {
    const [blocker] = this.#blockers(record);
    return blocker ? this.#cause(blocker) : record;
  }

  /** The records to report, in or under a value. */
  #within(type: ValueType, isUnwanted: (record: RecordType) => boolean): RecordType[] {
    const patterns = this.#matching(type);
    if (patterns.length > 0) return this.#underSchemas(patterns, type);
    const unwanted = isRecord(type) && isUnwanted(type);
    // A rule that has its keys may be written for the records inside it, which are then not to blame.
    if (unwanted && this.#nearMisses(type).length > 0) return [this.#recordToBlame(type, isUnwanted)];
    const inner = childrenOf(type).flatMap((part) => this.#within(part, isUnwanted));
    return unwanted && inner.length === 0 ? [type] : inner;
  }

  /** Of a record that a rule nearly matches: the unmatched record at the key that does not fit, or else itself. */
  #recordToBlame(record: RecordType, isUnwanted: (record: RecordType) => boolean): RecordType {
    if (this.#blockers(record).length > 0) return this.#cause(record);
    const [{ part, value }] = this.#nearMisses(record);
    return (part.kind === 'each' && this.#unmatchedItem(part.item.pattern, value, isUnwanted)) || record;
  }

  #unmatchedItem(
    item: PatternData,
    list: ValueType,
    isUnwanted: (record: RecordType) => boolean,
  ): RecordType | undefined {
    const unfit = list.kind === 'list' ? childrenOf(list).filter((each) => !mayMatch(item, each, this.#contents)) : [];
    return unfit.flatMap((each) => this.#within(each, isUnwanted))[0];
  }

  /** A rule takes all that it matches, except what a schema in its pattern is sure to refuse. */
  #underSchemas([pattern, ...others]: readonly PatternData[], type: ValueType): RecordType[] {
    const core = corePattern(pattern);
    if (others.length > 0 || core.kind !== 'record' || !isRecord(type)) return [];
    return core.keys.flatMap((key, index) => {
      const value = valueAt(type, key);
      const field = corePattern(core.fields[index]);
      const part = field.kind === 'each' ? field.item.pattern : field;
      if (!value) return [];
      const refused = (record: RecordType): boolean =>
        part.kind === 'schema' && !mayAcceptRecord(part.schema, keysOf(record));
      return this.#within(value, refused);
    });
  }

  #mismatch(record: RecordType): string | undefined {
    const reach = ({ pattern, key }: { pattern: RecordPattern; key: string }): number => pattern.keys.indexOf(key);
    const [miss] = this.#nearMisses(record).sort((a, b) => reach(b) - reach(a));
    if (!miss) return undefined;
    return `the rule ${showPattern(miss.pattern)} has its keys, but ${quote(miss.key)} holds ${describe(miss.value)}`;
  }
}
