// What a module from `toModule` runs. It is bundled apart from the library, by scripts/embed-engine.mjs.

import { Attempt } from '../../engine/attempt.js';
import { TAIL, VALUE } from '../../engine/lower/modes.js';
import { Program } from '../../engine/program.js';
import { makersBy, recordMakers } from '../../engine/values/makers.js';
import { Builder } from '../../engine/values/values.js';
import { checked } from '../../pipeline/options.js';
import { decode, type Input } from '../../text/decode.js';
import { Source } from '../../text/source.js';
import { fromTable, type Row } from './table.js';

export { fingerprint } from './fingerprint.js';

interface Options {
  source?: string;
  encoding?: string;
  maxDepth?: number;
}

const OPTIONS = ['source', 'encoding', 'maxDepth'];
const WAY = VALUE | TAIL;

/** Thrown by an `evaluate` that has no function for a source. */
export const MISSING: unique symbol = Symbol();

function unlessMissing<Result>(make: () => Result): Result | undefined {
  try {
    return make();
  } catch (thrown) {
    if (thrown === MISSING) return undefined;
    throw thrown;
  }
}

/** Has the engine evaluate all that `parserFor` will want for this grammar and for records with these keys. */
export function rehearse(rows: readonly Row[], shapes: readonly (readonly string[])[]): void {
  const program = new Program(fromTable(rows));
  const attempt = new Attempt(program, new Source(''), WAY, {});
  attempt.finish();
  program.compiled(WAY);
  for (const keys of shapes) program.tables.layout(keys);
  const makers = recordMakers(true);
  for (const shape of program.tables.layouts) makers.make(shape);
}

/** Where a function was not written ahead, the engine's slower way without generated code gives the same result. */
export function parserFor(rows: readonly Row[]): (input: Input, options?: Options) => unknown {
  const program = new Program(fromTable(rows));
  const engine = unlessMissing(() => program.compiled(WAY)) ? undefined : 'interpreted';
  const [fast, general] = [recordMakers(true), recordMakers(false)];
  const makers = makersBy((shape) => unlessMissing(() => fast.make(shape)) ?? general.make(shape));
  return (input, options) => {
    const { source: name, encoding, maxDepth } = checked(options, 'parse', OPTIONS);
    const source = new Source(decode(input, encoding, name), name);
    const attempt = new Attempt(program, source, WAY, { engine, maxDepth });
    try {
      if (attempt.match(source.start) < 0) throw attempt.error();
      return new Builder(attempt.resolve(), program.tables).build(makers);
    } finally {
      attempt.finish();
    }
  };
}
