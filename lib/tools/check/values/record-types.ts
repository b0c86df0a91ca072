// Makes and merges record types. Equal types are one object, so that sets of them can be compared by identity.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { cached } from '../../../text/cached.js';
import type { Field, RecordType, ValueType } from './value-type.js';

/** A `seq` that would have more record types than this gets one partial type for them all. */
const MAX_PRODUCT = 512;

export class RecordTypes {
  /** The node that first made each record. */
  readonly makers = new Map<RecordType, Facts>();
  readonly #ids = new Map<Facts, number>();
  readonly #byMaker = new Map<Facts, RecordType>();
  readonly #byFields = new Map<string, RecordType>();
  #fields = 0;

  idOf(facts: Facts): number {
    return cached(this.#ids, facts, () => this.#ids.size);
  }

  /** The record that `maker` makes by itself. */
  ownRecordOf(
    maker: Facts,
    entries: readonly (readonly [key: string, source?: Facts | undefined, value?: ValueType])[],
  ): RecordType {
    return cached(this.#byMaker, maker, () => {
      const fields = entries.map(([key, source, value]) => ({ id: this.#fields++, key, maker, source, value }));
      return this.merged(maker, fields);
    });
  }

  /** The record with these fields. Each `seq` has its own empty record, so that a finding can name the right rule. */
  merged(maker: Facts, fields: readonly Field[], partial = false): RecordType {
    const ids = fields.map(({ id }) => id).sort((a, b) => a - b);
    const name = fields.length > 0 ? `${partial} ${ids}` : `${this.idOf(maker)}`;
    return cached(this.#byFields, name, () => {
      const record: RecordType = { kind: 'record', fields, partial };
      this.makers.set(record, maker);
      return record;
    });
  }

  /** Each of `left` merged with each of `right`, except pairs that share a key. Those go to `collide`. */
  product(
    seq: Facts,
    left: readonly RecordType[],
    right: readonly RecordType[],
    collide: (fields: [Field, Field]) => void,
  ): RecordType[] {
    if (left.length === 0 || right.length === 0) return [];
    const [ours, theirs] = [left, right].map((records) => new Set(records.flatMap(({ fields }) => fields)));
    const byKey = new Map<string, Field[]>();
    for (const field of ours) if (!byKey.get(field.key)?.push(field)) byKey.set(field.key, [field]);
    for (const field of theirs) for (const rival of byKey.get(field.key)?.slice(0, 4) ?? []) collide([rival, field]);

    const tooMany = left.length > 1 && right.length > 1 && left.length * right.length > MAX_PRODUCT;
    if (tooMany || [...left, ...right].some(({ partial }) => partial)) {
      return [this.merged(seq, [...new Set([...ours, ...theirs])], true)];
    }
    return left.flatMap((a) =>
      right.flatMap((b) => {
        if (a.fields.length === 0 || b.fields.length === 0) return a.fields.length === 0 ? b : a;
        const clash = b.fields.some(({ key }) => a.fields.some((field) => field.key === key));
        return clash ? [] : this.merged(seq, [...a.fields, ...b.fields]);
      }),
    );
  }
}
