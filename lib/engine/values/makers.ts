// The functions that make a plain record from the builder's stack, one for each layout.
import { recordOf } from '../../text/objects.js';
import { evaluate } from '../evaluate.js';
import type { Layout } from '../tables.js';
import type { Builder, Maker, Makers } from './builder.js';

/** Whether to generate code for a layout. */
export type Generates = boolean | ((layout: Layout) => boolean);

export const isGenerated = (generates: Generates, layout: Layout): boolean =>
  layout.id >= 0 && (typeof generates === 'function' ? generates(layout) : generates);

/** An object literal. Keys are quoted, and `__proto__` is computed, so that each is only ever a key. */
export function objectLiteral(fields: readonly (readonly [key: string, code: string])[]): string {
  const entries = fields.map(([key, code]) => `${key === '__proto__' ? '["__proto__"]' : JSON.stringify(key)}:${code}`);
  return `{${entries.join(',')}}`;
}

/** Makers that are made, by `create`, when their layout is first met. That of a rare layout is not kept. */
export function makersBy<B = Builder>(create: (layout: Layout) => Maker<B>): Makers<B> {
  const known: Maker<B>[] = [];
  return {
    known,
    make(layout) {
      if (layout.id < 0) return create(layout);
      while (known.length <= layout.id) known.push(undefined as never);
      known[layout.id] = create(layout);
      return known[layout.id];
    },
  };
}

/** Makers of plain records. They leave the builder's `state` alone. */
export function recordMakers(generates: Generates): Makers {
  return makersBy((layout) => {
    const { keys } = layout;
    if (!isGenerated(generates, layout)) return (_builder, values, _states, base) => recordOf(keys, values, base);
    const record = objectLiteral(keys.map((key, index) => [key, `v[i+${index}]`]));
    return evaluate(`return(b,v,s,i)=>(${record})`, []);
  });
}
