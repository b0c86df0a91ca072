import { evaluate } from '../evaluate.js';
import type { Layout } from '../tables.js';
import { recordOf } from './cells.js';
import type { Maker, Makers } from './values.js';

/** An object literal. Keys are quoted, and `__proto__` is computed, so that each is only ever a key. */
export function objectLiteral(fields: readonly (readonly [key: string, code: string])[]): string {
  const entries = fields.map(([key, code]) => `${key === '__proto__' ? '["__proto__"]' : JSON.stringify(key)}:${code}`);
  return `{${entries.join(',')}}`;
}

/** Makers that are made, by `create`, when their shape is first met. */
export function makersBy(create: (layout: Layout) => Maker): Makers {
  const known: Maker[] = [];
  return {
    known,
    make(layout) {
      while (known.length <= layout.id) known.push(undefined as never);
      known[layout.id] = create(layout);
      return known[layout.id];
    },
  };
}

/** Makers of plain records. */
export function recordMakers(generated: boolean): Makers {
  return makersBy(({ keys }) => {
    if (!generated) return (_builder, values, _sorts, base) => recordOf(keys, values, base);
    const record = objectLiteral(keys.map((key, index) => [key, `v[i+${index}]`]));
    return evaluate(`return(b,v,s,i)=>(${record})`, []);
  });
}
