// Finds the records of one real tree that a transform is sure to leave over, without running a handler.

import type { SingleStage } from '../../pipeline/stages.js';
import { quote } from '../../text/quote.js';
import { corePattern, type PatternData, type RecordPattern, showPattern } from '../../transform/pattern.js';
import type { RuleSet } from '../../transform/rules.js';
import { type Contents, mayAdmit, mayFit, misfit, rulesFor } from './fitting.js';
import { fateOf, schemaMayTake } from './later-stages.js';
import { type Field, isRecord, keysOf, NULL, type RecordShape, type Shape, showKeys } from './shape.js';

export interface Leftover {
  readonly keys: readonly string[];
  /** Why the rule that has these keys does not match, if there is one. */
  readonly mismatch: string | undefined;
}

/** A field of a real record. It has one value, and was made by no node. */
interface Known extends Field {
  readonly value: Shape;
}

function shapeOf(tree: unknown): Shape {
  if (typeof tree === 'string') return { kind: 'text', text: tree };
  if (Array.isArray(tree)) return { kind: 'list', items: new Set(tree.map(shapeOf)) };
  if (!tree) return NULL;
  const fields = Object.entries(tree).map(([key, value]) => ({ key, value: shapeOf(value) }) as Known);
  return { kind: 'record', fields, loose: false };
}

const valueAt = ({ fields }: RecordShape, key: string): Shape | undefined =>
  (fields.find((field) => field.key === key) as Known | undefined)?.value;

const partsOf = (shape: Shape): Shape[] =>
  shape.kind === 'list' ? [...shape.items] : isRecord(shape) ? shape.fields.map((field) => (field as Known).value) : [];

/** The parts of `value` that the pattern takes only if they are simple or finished. */
function awaited(written: PatternData, value: Shape | undefined): Shape[] {
  const pattern = corePattern(written);
  if (!value) return [];
  if (pattern.kind === 'node' || pattern.kind === 'simple') return [value];
  if (pattern.kind === 'record' && isRecord(value) && mayAdmit(pattern, value)) {
    return pattern.keys.flatMap((key, index) => awaited(pattern.fields[index], valueAt(value, key)));
  }
  if (value.kind !== 'list') return [];
  if (pattern.kind === 'each') return partsOf(value).flatMap((item) => awaited(pattern.item.pattern, item));
  return pattern.kind === 'nodes' || pattern.kind === 'sequence' ? partsOf(value) : [];
}

function describe(shape: Shape): string {
  if (shape.kind === 'text') return `the text ${quote(shape.text ?? '')}`;
  if (shape.kind !== 'list') return isRecord(shape) ? `the record ${showKeys(keysOf(shape))}` : 'null';
  const kinds = new Set(partsOf(shape).map(({ kind }) => kind));
  return kinds.size === 1 && kinds.has('text') ? 'a list of text' : 'a list';
}

export class Leftovers {
  readonly #finished = new WeakMap<Shape, boolean>();
  readonly #contents: Contents = {
    valuesOf: (field) => [(field as Known).value],
    mayAllFit: (items, fits) => items.every(fits),
    mayBeFinished: (shape) => this.#mayBeFinished(shape),
  };

  constructor(
    private readonly transform: RuleSet,
    private readonly later: readonly SingleStage[],
  ) {}

  /** The innermost records that no rule matches and that nothing else has a use for. */
  of(tree: unknown): Leftover[] {
    const isUnwanted = (record: RecordShape): boolean => {
      const fate = this.transform.strict ? 'unwanted' : fateOf(keysOf(record), this.later);
      return fate === 'unwanted' || (fate === 'opaque' && this.#blockers(record).length > 0);
    };
    return this.#within(shapeOf(tree), isUnwanted).map((record) => ({
      keys: keysOf(record),
      mismatch: this.#mismatch(record),
    }));
  }

  #matching(shape: Shape): PatternData[] {
    const patterns = rulesFor(this.transform, shape).map(({ pattern }) => pattern);
    return patterns.filter((pattern) => mayFit(pattern, shape, this.#contents));
  }

  #mayBeFinished(shape: Shape): boolean {
    if (!this.#finished.has(shape)) this.#finished.set(shape, this.#matching(shape).length > 0);
    return this.#finished.get(shape) as boolean;
  }

  /** The record patterns that have the record's keys, each with the first key at which it does not match. */
  #nearMisses(record: RecordShape): { pattern: RecordPattern; key: string; part: PatternData; value: Shape }[] {
    return rulesFor(this.transform, record).flatMap((rule) => {
      const pattern = corePattern(rule.pattern);
      const key = pattern.kind === 'record' ? misfit(pattern, record, this.#contents) : undefined;
      if (pattern.kind !== 'record' || key === undefined) return [];
      const part = corePattern(pattern.fields[pattern.keys.indexOf(key)]);
      return { pattern, key, part, value: valueAt(record, key) as Shape };
    });
  }

  /** The records inside it that lack a rule, where one of its own rules waits for a finished value. */
  #blockers(record: RecordShape): RecordShape[] {
    return this.#nearMisses(record)
      .flatMap(({ part, value }) => awaited(part, value))
      .filter((value): value is RecordShape => isRecord(value) && !this.#mayBeFinished(value));
  }

  #cause(record: RecordShape): RecordShape {
    const [blocker] = this.#blockers(record);
    return blocker ? this.#cause(blocker) : record;
  }

  #within(shape: Shape, isUnwanted: (record: RecordShape) => boolean): RecordShape[] {
    const patterns = this.#matching(shape);
    if (patterns.length > 0) return this.#underSchemas(patterns, shape);
    const unwanted = isRecord(shape) && isUnwanted(shape);
    // A rule that has its keys may be written for the records inside it, which are then not to blame.
    if (unwanted && this.#nearMisses(shape).length > 0) return [this.#culprit(shape, isUnwanted)];
    const inner = partsOf(shape).flatMap((part) => this.#within(part, isUnwanted));
    return unwanted && inner.length === 0 ? [shape] : inner;
  }

  /** Of a record that a rule nearly matches: the unmatched record at the key that does not fit, or else itself. */
  #culprit(record: RecordShape, isUnwanted: (record: RecordShape) => boolean): RecordShape {
    if (this.#blockers(record).length > 0) return this.#cause(record);
    const [{ part, value }] = this.#nearMisses(record);
    return (part.kind === 'each' && this.#unfitItem(part.item.pattern, value, isUnwanted)) || record;
  }

  #unfitItem(item: PatternData, list: Shape, isUnwanted: (record: RecordShape) => boolean): RecordShape | undefined {
    const unfit = list.kind === 'list' ? partsOf(list).filter((each) => !mayFit(item, each, this.#contents)) : [];
    return unfit.flatMap((each) => this.#within(each, isUnwanted))[0];
  }

  /** A rule takes all that it matches, except what a schema in its pattern is sure to refuse. */
  #underSchemas([pattern, ...others]: readonly PatternData[], shape: Shape): RecordShape[] {
    const core = corePattern(pattern);
    if (others.length > 0 || core.kind !== 'record' || !isRecord(shape)) return [];
    return core.keys.flatMap((key, index) => {
      const value = valueAt(shape, key);
      const field = corePattern(core.fields[index]);
      const part = field.kind === 'each' ? field.item.pattern : field;
      if (!value) return [];
      const refused = (record: RecordShape): boolean =>
        part.kind === 'schema' && !schemaMayTake(part.schema, keysOf(record));
      return this.#within(value, refused);
    });
  }

  #mismatch(record: RecordShape): string | undefined {
    const reach = ({ pattern, key }: { pattern: RecordPattern; key: string }): number => pattern.keys.indexOf(key);
    const [miss] = this.#nearMisses(record).sort((a, b) => reach(b) - reach(a));
    if (!miss) return undefined;
    return `the rule ${showPattern(miss.pattern)} has its keys, but ${quote(miss.key)} holds ${describe(miss.value)}`;
  }
}
